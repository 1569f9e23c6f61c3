from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from threading import Barrier

import pytest
from django.db import connections, transaction

from compliance.jobs import broker
from compliance.mail import delivery, outbox
from compliance.mail.models import Letter

pytestmark = pytest.mark.django_db


def send(**fields):
    return outbox.send(**{"to": "owner@example.org", "subject": "Hi", "body": "A link"} | fields)


def test_an_email_is_delivered_and_its_body_forgotten(mailoutbox):
    email = send(reply_to="club@example.org", topic="entry:7")
    assert (email.status, mailoutbox) == ("queued", [])
    delivery.deliver(email.pk)
    [message] = mailoutbox
    assert (message.to, message.reply_to) == (["owner@example.org"], ["club@example.org"])
    assert (message.subject, message.body) == ("Hi", "A link")
    email = Letter.objects.get(topic="entry:7")
    assert (email.status, email.attempts, email.body) == ("sent", 1, "")
    assert email.sent_at >= email.created_at


def test_only_a_committed_email_is_sent(monkeypatch, django_capture_on_commit_callbacks):
    sent = []
    monkeypatch.setattr(broker, "notify", lambda lane, task_name, row_id: sent.append(row_id))
    with django_capture_on_commit_callbacks(execute=True):
        with suppress(KeyError), transaction.atomic():
            send()
            raise KeyError
        kept = send()
        assert sent == []
    assert sent == [str(kept.pk)]
    assert list(Letter.objects.all()) == [kept]


def test_nothing_is_written_without_an_address_or_a_mail_server(settings):
    assert send(to=" ") is None
    settings.MAIL_CONFIGURED = False
    assert not outbox.is_configured()
    assert send() is None
    assert not Letter.objects.exists()


def test_a_repeated_once_key_does_nothing():
    assert send(once="reminder:7")
    assert send(once="reminder:7", subject="Again") is None
    assert send(once="reminder:8") and send() and send()
    assert [email.subject for email in Letter.objects.all()] == ["Hi"] * 4


def test_users_text_cannot_add_a_header(mailoutbox):
    extra = "\r\nBcc: other@example.org"
    delivery.deliver(send(subject=f"Sjøfugl\u2028\0{extra}", reply_to=f"a@example.org{extra}").pk)
    [message] = mailoutbox
    assert message.subject == "Sjøfugl Bcc: other@example.org"
    assert (message.message()["Bcc"], message.reply_to) == (None, [])


@pytest.mark.parametrize("to", ["n/a", "a@example.org, b@example.org", "a@example.org\nBcc: x"])
def test_what_is_not_one_address_fails_at_once(to, mailoutbox):
    delivery.deliver(send(to=to).pk)
    email = Letter.objects.get()
    assert (email.status, email.body, mailoutbox) == ("failed", "", [])
    assert email.last_error == "This is not an email address."


def test_an_email_waits_if_the_mail_server_has_been_unset(settings, mailoutbox):
    email = send()
    settings.MAIL_CONFIGURED = False
    delivery.deliver(email.pk)
    email.refresh_from_db()
    assert (email.status, mailoutbox) == ("queued", [])
    assert "no mail server is set" in email.last_error


@pytest.mark.django_db(transaction=True)
def test_simultaneous_and_late_workers_send_an_email_once(mailoutbox):
    email = send()
    together = Barrier(4)

    def deliver(letter_id):
        together.wait()
        delivery.deliver(letter_id)
        connections.close_all()

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(deliver, [email.pk] * 4))
    delivery.deliver(email.pk)
    assert len(mailoutbox) == 1
