from datetime import timedelta

import pytest
from django.core import mail
from django.db.models import F

from compliance.events.actions import certifying, contacting, entering
from compliance.events.tasks import remind_before_closing
from compliance.jobs.runner import run_periodic
from compliance.mail.delivery import deliver
from compliance.mail.models import Letter
from tests.cast import fresh, orc_row
from tests.compliance.events.board.test_board import for_all
from tests.compliance.events.browser import url
from tests.compliance.events.samples import change, close_entries_in, imported


@pytest.mark.parametrize(
    ("action", "subject"),
    [("accept", "Kestrel is accepted"), ("reject", "not accepted"), ("ask", "a question about")],
)
def test_a_decision_is_mailed_with_its_reason_and_a_link(cast, official, emails, action, subject):
    entry = cast.verify(cast.entered())
    official.review(entry).press(action, reason="Bolts & <nuts>")
    (email,) = emails()
    assert mail.outbox == []
    deliver(email.pk)
    (sent,) = mail.outbox
    assert (sent.to, subject in sent.subject) == ([cast.owner.email], True)
    assert "Bolts & <nuts>" in sent.body
    assert url("entry", entry) in sent.body


def test_a_refused_decision_mails_nothing(cast, official, emails):
    entry = cast.entered()
    official.post(url("review", entry), action="accept", revision=entry.revision_id)
    assert emails() == []


def test_an_owner_hears_of_each_turn_in_a_certificates_life(cast, emails):
    entry = cast.accepted()
    emails()
    certificate = certifying.issue(entry, by=cast.secretary)
    assert certificate.verify_url in emails()[0].body
    certifying.revoke(entry, certificate.serial, by=cast.secretary, reason="Wrong division")
    assert "Wrong division" in emails()[0].body
    change(entry, {"ims.stability_index": 120})
    assert "118.2 → 120" in emails()[0].body
    entering.withdraw(entry, by=cast.official)
    assert "has withdrawn Kestrel" in emails()[0].body


def test_an_answer_goes_to_whoever_asked_while_they_serve(cast, emails):
    entry = cast.decide(cast.entered(), "ask", "Which keel?")
    emails()
    entering.answer(entry, "The deep one.", by=cast.owner)
    (email,) = emails()
    assert (email.to, email.reply_to) == (cast.official.email, cast.owner.email)
    cast.official.memberships.all().delete()
    entering.answer(entry, "Or the other.", by=cast.owner)
    assert emails() == []


def test_a_reminder_says_what_is_missing_and_how_to_claim_the_boat(cast, secretary, owner, emails):
    entry = imported(cast)
    assert emails() == []
    assert "Mailed the owners of 1 entry" in for_all(secretary, cast, "remind")
    (email,) = emails()
    assert (email.to, entry.summary in email.body) == ("kit@example.org", True)
    (link,) = (word for word in email.body.split() if "/claim/" in word)
    assert "Is Kestrel your boat?" in owner.open(link)


def test_an_owner_who_owes_nothing_is_not_told_that_more_is_needed(cast, secretary, emails):
    cast.upload(orc_row())
    imported(cast)
    cast.verify(cast.entered())
    cast.decide(cast.entered(), "reject", "No")
    emails()
    page = for_all(secretary, cast, "remind")
    assert len(page.context["refused"]) == 2
    (email,) = emails()
    assert email.subject == "Island Race: claim Kestrel"
    assert "needs more" not in email.body


def test_with_no_mail_server_the_pages_give_the_link_to_copy(cast, official, owner):
    entry = imported(cast)
    page = official.review(entry).press("ask", reason="Send the certificate.")
    assert "No mail went" in page
    for link in (*page.links_to_copy, *for_all(official, cast, "remind").links_to_copy):
        assert "Is Kestrel your boat?" in owner.open(link)
    assert (len(page.links_to_copy), Letter.objects.count()) == (1, 0)


def test_so_they_do_for_an_entry_with_no_address(cast, official, emails):
    imported(cast, "Boat\nKestrel\n")
    assert len(for_all(official, cast, "remind").links_to_copy) == 1
    assert emails() == []


def test_an_email_that_failed_shows_on_the_entry(cast, official, emails):
    entry = cast.decide(cast.entered(), "ask", "Which keel?")
    Letter.objects.update(status="failed", last_error="No such mailbox")
    assert "No such mailbox" in official.review(entry)


def age_emails():
    Letter.objects.update(created_at=F("created_at") - timedelta(days=2))


@pytest.fixture
def contacted(cast, emails):
    entry = imported(cast)
    contacting.remind(entry, by=cast.secretary)
    age_emails()
    emails()
    return entry


def test_deadline_reminders_go_seven_and_two_days_before_closing(
    cast, contacted, emails, monkeypatch
):
    close_entries_in(cast, 9)
    closes_on, sent = fresh(contacted).event.closes_on, []
    for days in range(9, -2, -1):
        today = closes_on - timedelta(days=days)
        monkeypatch.setattr("django.utils.timezone.localdate", lambda today=today: today)
        remind_before_closing()
        age_emails()
        remind_before_closing()
        sent += [days for _ in emails()]
    assert sent == [7, 2]


def test_the_worker_sends_them_and_the_history_shows_it(cast, contacted, emails):
    close_entries_in(cast, 7)
    run_periodic()
    assert "Entries close on" in emails()[0].body
    assert contacted.history.first().text == "Deadline reminder sent to kit@example.org."


def test_they_go_only_to_an_address_that_has_been_written_to(cast, contacted, emails):
    contacting.set_contact(contacted, "New Owner", "new@example.org", by=cast.secretary)
    cast.import_list("Boat,Email\nAuk,auk@example.org\n")
    close_entries_in(cast, 7)
    remind_before_closing()
    assert emails() == []


def test_and_only_while_the_owner_owes_something(cast, contacted, emails):
    cast.upload(orc_row())
    close_entries_in(cast, 7)
    remind_before_closing()
    assert emails() == []
