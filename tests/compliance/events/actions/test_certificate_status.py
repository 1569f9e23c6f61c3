"""Every place that shows a certificate tells its present state."""

import json
from io import BytesIO
from zipfile import ZipFile

import pytest
from django.urls import reverse
from django.utils import timezone

from compliance.events.actions import (
    certificate_batches,
    certifying,
    signing_keys,
    verifying,
)
from compliance.events.entries.certificate_content import why_outdated
from compliance.events.entries.readiness import Readiness
from compliance.events.setup import clubs, events
from compliance.jobs.runner import run_job
from tests.cast import KESTREL, days_from_now, fresh, orc_row
from tests.compliance.api.caller import Caller
from tests.compliance.events.browser import Browser, url
from tests.compliance.events.samples import boat_named, change, imported, notice, verify
from tests.reports.pdfs import text_of

ONLY = "stability only, and is no clearance for anything else, such as the boat’s structure"


def change_event(cast, **fields):
    events.save_event(cast.club, fields, by=cast.official, event=cast.event)


def change_division(cast, **fields):
    events.save_division(cast.event, fields, by=cast.official, division=cast.division)


def postpone(cast):
    change_event(cast, starts_on=days_from_now(60), ends_on=days_from_now(63))


def batch_of(cast, *entries):
    job = certificate_batches.start_batch(cast.event, entries, by=cast.secretary)
    run_job(job.pk)
    return job


def wait(monkeypatch, days):
    later = days_from_now(days)
    localdate = timezone.localdate
    monkeypatch.setattr(
        timezone, "localdate", lambda value=None: localdate(value) if value else later
    )


def links_on(page):
    return page.root.xpath("//a/@href")


CHANGES = {
    "The event’s dates": postpone,
    "The event’s name": lambda cast: change_event(cast, name="Two Islands Race"),
    "The category": lambda cast: change_division(cast, category="2"),
    "The division’s name": lambda cast: change_division(cast, name="Ocean"),
    "The rulebook": lambda cast: change_division(cast, own_rules=notice(cast, "")),
    "The terms of entry": lambda cast: change_division(cast, accept_screening_value=True),
    "The club’s name": lambda cast: clubs.change_details(
        cast.club, "Royal Tern", "", by=cast.administrator
    ),
}


@pytest.mark.parametrize("what", CHANGES)
def test_the_public_page_says_what_put_a_certificate_out_of_date(cast, what):
    entry = cast.certified()
    CHANGES[what](cast)
    page = Browser().open(entry.certificate.verify_url)
    assert f"Out of date {what} changed after it was issued. Do not rely on it" in page
    assert "Valid" not in page


FALLS = {
    "outdated": ("out of date", postpone),
    "key_leaked": (
        "signed with a leaked key",
        lambda cast: signing_keys.mark_leaked(
            cast.club, cast.club.signing_key, by=cast.administrator
        ),
    ),
}


@pytest.mark.parametrize("status", FALLS)
def test_nothing_offers_a_fallen_certificate_as_good(cast, owner, secretary, status):
    entry = cast.certified()
    serial, job, (words, fall) = entry.certificate.serial, batch_of(cast, entry), FALLS[status]
    download = url("certificate", entry, serial)
    assert download in links_on(owner.open(url("entry", entry)))
    fall(cast)

    page = owner.open(url("entry", entry))
    assert f"has no valid certificate Certificate {serial} is {words}" in page
    assert download not in links_on(page)
    assert f"Certificate {words}" in owner.open("/")
    assert f"Certificate {words}" in owner.open(entry.boat.get_absolute_url())
    review = secretary.review(entry)
    assert f"Certificate {serial} is {words}" in review
    assert "Open to print" not in review
    board = secretary.open(url("board", cast.event))
    assert f"{serial} ({words})" in board
    assert download not in links_on(board)
    exported = secretary.download(url("export", cast.event, "entries.csv")).decode()
    assert f"{serial} ({words})" in exported
    register = text_of(secretary.download(url("export", cast.event, "register.pdf")))
    assert f"{serial} ({words})" in register
    saved_as = owner.client.get(download).filename
    assert saved_as.startswith(f"{words.upper().replace(' ', '-')}-{serial}")
    with ZipFile(BytesIO(owner.download(reverse("leaving:export")))) as archive:
        (name,) = (name for name in archive.namelist() if name.endswith("entry.json"))
        assert json.loads(archive.read(name))["certificates"][0]["status"] == status

    for held in job.files.all():
        address = url("batch_file", cast.event, job, held.name)
        page = secretary.open(address)
        assert "These files are out of date" in page
        assert address not in links_on(page)
    api = Caller(cast.secretary)
    assert api.get(f"certificates/{serial}/")["status"] == status
    assert api.listed("certificates/", "status") == [status]
    assert api.get(f"entries/{entry.pk}/")["certificate_status"] == status
    assert api.listed("entries/", "certificate_status") == [status]
    assert api.get(f"jobs/{job.pk}/")["outdated"] == [entry.pk]
    refusal = api.get(f"jobs/{job.pk}/files/{job.files.first().name}", status=409)
    assert "no longer valid for Kestrel" in refusal["detail"]


def test_the_batch_page_leads_to_a_new_batch_that_reissues(cast, secretary):
    entry = cast.certified()
    job = batch_of(cast, entry)
    postpone(cast)
    page = secretary.open(url("batch", cast.event, job)).press("print")
    run_job(page.context["job"].pk)
    assert "1 of 1 ready" in secretary.open(page.address)
    held = fresh(entry).certificate
    assert (held.status, held.valid_until) == ("valid", days_from_now(63))
    assert f"Kestrel {entry.certificate} Superseded" in secretary.open(
        url("batch", cast.event, job)
    )


def test_undoing_the_change_makes_the_certificate_good_again(cast, secretary):
    entry = cast.certified()
    job = batch_of(cast, entry)
    postpone(cast)
    change_event(cast, starts_on=days_from_now(30), ends_on=days_from_now(33))
    assert (fresh(entry).stage, fresh(entry).certificate.status) == ("certified", "valid")
    assert "1 of 1 ready" in secretary.open(url("batch", cast.event, job))


def test_a_preview_marks_nothing(cast, official):
    entry = cast.certified()
    page = official.open(url("settings", cast.event)).submit(name="Two Islands Race")
    assert "is not valid until then" in page
    assert fresh(entry).certificate.status == "valid"


def test_an_event_brought_forward_leaves_no_valid_certificate_once_it_is_over(cast, monkeypatch):
    entry = cast.certified()
    change_event(cast, starts_on=days_from_now(1), ends_on=days_from_now(2))
    wait(monkeypatch, 10)
    assert fresh(entry).certificate.status == "outdated"


def test_a_term_that_an_older_certificate_lacks_is_no_change(cast):
    entry = cast.certified()
    held = entry.certificate.content
    del held.terms["declared"]
    assert why_outdated(Readiness(entry), held) == ""


def test_the_owner_is_told_of_a_revocation_and_its_reason(cast, owner):
    entry = cast.certified()
    certifying.revoke(entry, entry.certificate.serial, by=cast.secretary, reason="Wrong boat")
    answer = owner.open(url("entry", entry)).root.find_class("answer")[0].text_content()
    assert f"Certificate {entry.certificate} is revoked" in answer
    assert "The reason: Wrong boat" in answer
    assert "Wrong boat" not in Browser().open(entry.certificate.verify_url)


def test_the_owner_of_a_reopened_entry_is_told_that_its_certificate_fell(cast, owner):
    entry = cast.certified()
    change(entry, {"ims.stability_index": 125})
    page = owner.open(url("entry", entry))
    assert f"Certificate {entry.certificate} is revoked" in page
    assert "The reason: The entry was reopened" in page


def test_an_expired_certificate_is_called_so_and_can_still_be_kept(
    cast, owner, secretary, monkeypatch
):
    entry = cast.certified()
    job, last_day = batch_of(cast, entry), cast.event.ends_on
    wait(monkeypatch, 33)
    assert "is valid until" in owner.open(url("entry", entry))
    wait(monkeypatch, 1)
    page = owner.open(url("entry", entry))
    assert f"is expired. This certificate ran out on {last_day.day} {last_day:%B %Y}" in page
    assert "is valid until" not in page
    assert "Certificate expired" in owner.open("/")
    assert "These certificates have expired" in secretary.open(url("batch", cast.event, job))
    assert secretary.download(url("batch_file", cast.event, job, job.files.first().name))


def test_a_reissues_email_names_the_superseded_certificate_and_says_why(cast, emails):
    entry = cast.certified()
    assert "superseded" not in emails()[-1].body
    postpone(cast)
    new = certifying.issue(entry, by=cast.secretary)
    (email,) = emails()
    assert f"Certificate {new} for Kestrel is ready" in email.body
    assert f"Certificate {entry.certificate} is superseded" in email.body
    assert "The event’s dates changed" in email.body
    assert f"If you printed {entry.certificate}, destroy that copy" in email.body


def test_the_email_after_a_revocation_does_not_say_superseded(cast, emails):
    entry = cast.certified()
    certifying.revoke(entry, entry.certificate.serial, by=cast.secretary, reason="Wrong boat")
    certifying.issue(entry, by=cast.secretary)
    body = emails()[-1].body
    assert f"certificate {entry.certificate}, which was revoked" in body
    assert "superseded" not in body


def test_lists_pages_and_emails_say_that_only_stability_is_covered(cast, owner, secretary, emails):
    change_event(cast, publishes_accepted=True)
    entry = cast.certified()
    accepted, certified = emails()
    for shown in (
        accepted.body,
        certified.body,
        owner.open(url("entry", entry)),
        Browser().open(entry.certificate.verify_url),
        Browser().open(url("accepted", cast.event)),
        text_of(secretary.download(url("export", cast.event, "register.pdf"))),
    ):
        assert ONLY in shown


def test_a_list_of_radio_yachts_does_not_speak_of_stability(cast):
    change_event(cast, publishes_accepted=True)
    change_division(cast, built_in="a-class-2016", category="certification")
    shown = Browser().open(url("accepted", cast.event))
    assert "accepted for class measurement" in shown
    assert "class measurement only, and is no clearance for anything else." in shown
    cast.add_division("Offshore too", "1")
    assert f"class measurement or {ONLY}" in Browser().open(url("accepted", cast.event))


@pytest.mark.laid_out
def test_a_listed_boats_size_is_verified_and_its_ballast_is_the_committees_word(cast):
    cast.upload(orc_row())
    text = text_of(certifying.issue(cast.decide(imported(cast)), by=cast.secretary).read_pdf())
    assert "12 m (verified)" in text
    assert "Fixed keel is the committee’s word" in text


@pytest.mark.laid_out
def test_a_size_is_declared_until_verified_and_outdates_the_certificate_if_unverified(cast):
    declared = cast.certified(KESTREL | {"loa_m": 12})
    assert "12 m (declared)" in text_of(declared.certificate.read_pdf())
    assert "committee’s word" not in text_of(declared.certificate.read_pdf())
    entry = verify(cast, cast.accepted(boat_named("Auk", "AUS 3", loa_m=12)), "loa_m")
    assert "12 m (verified)" in text_of(certifying.issue(entry, by=cast.secretary).read_pdf())
    verifying.unverify(entry, ["loa_m"], by=cast.official, revision=entry.revision_id)
    assert fresh(entry).certificate.status == "outdated"
