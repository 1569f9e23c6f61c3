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
        tasks.sweep_emails()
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
def test_a_server_that_refuses_and_then_accepts_gets_one_email(smtp, sweep, step, refusal):
    smtp.refuse_next[step] = refusal
    email = sweep(0)
    assert (email.status, email.last_error) == ("queued", f"The mail server answered: {refusal}")
    assert sweep(0.5).attempts == 1
    email = sweep(0.5)
    assert (email.status, email.attempts, email.last_error, email.body) == ("sent", 2, "", "")
    [message] = smtp.messages
    assert (message["Subject"], message.get_content().strip()) == ("Sjøfugl", "A secret link")
    assert message["Message-ID"] == f"<{email.pk}@example.org>"
    assert smtp.logins[-1] == ["office", "p@ss"]


@pytest.mark.parametrize("step", ["RCPT", "BODY"])
def test_a_permanent_refusal_fails_at_once(smtp, sweep, step):
    smtp.refuse_next[step] = "550 No"
    email = sweep(0)
    assert (email.status, email.body) == ("failed", "")
    assert email.last_error == "The mail server answered: 550 No"
    assert (sweep(600).attempts, smtp.messages) == (1, [])


def test_an_unreachable_server_is_tried_for_about_a_day(smtp, sweep):
    smtp.shutdown()
    smtp.server_close()
    email = sweep(0)
    began = timezone.now()
    for minutes in delivery.RETRY_MINUTES:
        assert (email.status, email.body) == ("queued", "A secret link")
        email = sweep(minutes)
    assert (email.status, email.body, email.attempts) == ("failed", "", delivery.MAX_ATTEMPTS)
    assert timedelta(hours=23) < timezone.now() - began < timedelta(hours=25)


def test_an_email_whose_worker_died_goes_when_the_lease_ends(smtp, sweep, monkeypatch):
    def die(email):
        raise SystemExit

    with monkeypatch.context() as patch, pytest.raises(SystemExit):
        patch.setattr(delivery, "_transmit", die)
        sweep(0)
    assert sweep(9).status == "queued"
    assert (sweep(1).status, len(smtp.messages)) == ("sent", 1)
