from datetime import timedelta

import pytest
from django.utils import timezone

from compliance.jobs import broker
from compliance.mail import delivery, outbox, tasks
from compliance.mail.config import mail_settings
from compliance.mail.models import Letter
from tests.compliance.mail.smtp_server import SmtpServer

pytestmark = pytest.mark.django_db


@pytest.fixture
def smtp(settings):
    with SmtpServer() as server:
        environ = {"KEELMARK_SMTP_URL": server.url, "KEELMARK_MAIL_FROM": "office@example.org"}
        for name, value in mail_settings(environ).items():
            setattr(settings, name, value)
        yield server


@pytest.fixture
def sweep(monkeypatch):
    """Let time pass, then run the periodic sweep over a broker that delivers at once."""
    monkeypatch.setattr(broker, "notify", lambda lane, task_name, row_id: delivery.deliver(row_id))
    clock = [timezone.now() + timedelta(minutes=1)]
    monkeypatch.setattr(timezone, "now", lambda: clock[0])

    def after(minutes):
        clock[0] += timedelta(minutes=minutes)
        tasks.sweep_letters()
        return Letter.objects.get()

    outbox.send(to="owner@example.org", subject="Sjøfugl", body="A secret link")
    return after


@pytest.mark.parametrize(
    ("step", "refusal"),
    [
        ("RCPT", "450 Greylisted"),
        ("BODY", "451 Try later"),
        ("AUTH", "535 Wrong password"),
        ("MAIL", "550 Sender not verified"),
    ],
)
def test_a_server_that_refuses_and_then_accepts_gets_one_letter(smtp, sweep, step, refusal):
    smtp.refuse_next[step] = refusal
    letter = sweep(0)
    assert (letter.status, letter.last_error) == ("queued", f"The mail server answered: {refusal}")
    assert sweep(0.5).attempts == 1
    letter = sweep(0.5)
    assert (letter.status, letter.attempts, letter.last_error, letter.body) == ("sent", 2, "", "")
    [message] = smtp.messages
    assert (message["Subject"], message.get_content().strip()) == ("Sjøfugl", "A secret link")
    assert message["Message-ID"] == f"<{letter.pk}@example.org>"
    assert smtp.logins[-1] == ["office", "p@ss"]


@pytest.mark.parametrize("step", ["RCPT", "BODY"])
def test_a_permanent_refusal_fails_at_once(smtp, sweep, step):
    smtp.refuse_next[step] = "550 No"
    letter = sweep(0)
    assert (letter.status, letter.body) == ("failed", "")
    assert letter.last_error == "The mail server answered: 550 No"
    assert (sweep(600).attempts, smtp.messages) == (1, [])


def test_an_unreachable_server_is_tried_for_about_a_day(smtp, sweep):
    smtp.shutdown()
    smtp.server_close()
    letter = sweep(0)
    began = timezone.now()
    for minutes in delivery.RETRY_MINUTES:
        assert (letter.status, letter.body) == ("queued", "A secret link")
        letter = sweep(minutes)
    assert (letter.status, letter.body, letter.attempts) == ("failed", "", delivery.MAX_ATTEMPTS)
    assert timedelta(hours=23) < timezone.now() - began < timedelta(hours=25)


def test_a_letter_whose_worker_died_goes_when_the_lease_ends(smtp, sweep, monkeypatch):
    def die(letter):
        raise SystemExit

    with monkeypatch.context() as patch, pytest.raises(SystemExit):
        patch.setattr(delivery, "_transmit", die)
        sweep(0)
    assert sweep(9).status == "queued"
    assert (sweep(1).status, len(smtp.messages)) == ("sent", 1)
