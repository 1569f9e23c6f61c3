from datetime import timedelta

import pytest
from django.utils import timezone

from boats.errors import Refused
from boats.evidence import attach
from compliance.events.actions import certifying, deciding
from compliance.events.models import Entry
from reports.certificates import issuing
from reports.models import Certificate, SigningKey
from tests.cast import PDF, fresh, orc_row
from tests.compliance.events.browser import Browser, url
from tests.compliance.events.samples import (
    CANTING,
    WITH_TWO_ROUTES,
    change,
    imported,
    notice,
    verify,
)
from tests.reports.pdfs import text_of


def status_of(certificate):
    """As the public sees it."""
    return Browser().open(certificate.verify_url).context["status"]


@pytest.mark.laid_out
def test_the_pdf_shows_the_entry_its_grounds_and_who_vouched(cast, secretary, owner):
    entry = cast.accepted()
    serial = f"TBYC-{cast.event.starts_on.year}-0001"
    assert f"Certificate {serial} is issued" in secretary.review(entry).press("issue")
    text = text_of(owner.download(url("certificate", entry, serial)))
    last_day = cast.event.ends_on
    for words in (
        *(serial, "Tern Bay Yacht Club", "Kestrel", "AUS 101", "Island Race", "Offshore"),
        *("Category 1", "1 July 2005", "IMS Stability Index", "118.2", "115"),
        *("Oscar Official", "Sam Secretary", f"{last_day.day} {last_day:%B %Y}"),
    ):
        assert words in text
    assert "ispensation" not in text
    assert cast.owner.email not in text
    assert (fresh(entry).stage, status_of(fresh(entry).certificate)) == ("certified", "valid")


@pytest.mark.laid_out
def test_the_pdf_names_the_listing_that_a_figure_came_from(cast):
    cast.upload(orc_row())
    certificate = certifying.issue(cast.decide(imported(cast)), by=cast.secretary)
    source = "Certificate REF-KESTREL of 1 Mar 2026, in the ORC listing orc.json"
    assert source in text_of(certificate.read_pdf())


@pytest.mark.laid_out
def test_the_pdf_shows_a_dispensation(cast):
    entry = cast.entered(CANTING)
    letter = {"letter": PDF, "letter_name": "a.pdf", "revision": entry.revision_id}
    deciding.dispense(
        entry, authority="Island Sailing", reference="04/17", by=cast.official, **letter
    )
    certificate = certifying.issue(cast.decide(cast.verify(entry)), by=cast.secretary)
    text = text_of(certificate.read_pdf())
    assert "with a dispensation" in text
    assert "Island Sailing waives the knockdown recovery check (D.7.2.2)" in text
    assert "04/17" in text


@pytest.mark.laid_out
def test_the_pdf_names_the_clubs_own_rulebook(cast):
    rules = notice(cast, 'limits = [{ name = "stability_index", category = "1", value = 117 }]')
    entry = cast.certified(division=cast.add_division("Ocean", "1", own_rules=rules))
    text = text_of(entry.certificate.read_pdf())
    assert "Notice (version 1" in text
    assert "117" in text


def test_only_a_secretary_issues_and_only_for_an_accepted_entry(cast, official, secretary):
    entry = cast.verify(cast.entered())
    assert "is not accepted" in secretary.post(url("review", entry), action="issue")
    cast.decide(entry)
    assert official.post(url("review", entry), action="issue").status == 403
    assert not Certificate.objects.exists()


def test_pressing_issue_twice_gives_one_certificate(cast, secretary):
    page = secretary.review(cast.accepted())
    page.press("issue")
    page.press("issue")
    assert Certificate.objects.count() == 1


def test_a_reissue_supersedes_the_certificate_once(cast, secretary):
    entry = cast.certified()
    page = secretary.review(entry)
    page.press("issue")
    page.press("issue")
    second = fresh(entry).certificate
    assert (Certificate.objects.count(), second.serial[-4:]) == (2, "0002")
    assert (status_of(entry.certificate), status_of(second)) == ("superseded", "valid")


def test_revoking_needs_a_reason_and_the_present_certificate(cast, secretary):
    entry = cast.certified()
    page = secretary.review(entry).press("revoke", why=" ")
    assert status_of(entry.certificate) == "valid"
    page.press("revoke", why="Issued in error")
    assert (status_of(entry.certificate), fresh(entry).stage) == ("revoked", "accepted")
    secretary.review(entry).press("issue")
    assert "already revoked or replaced" in page.press("revoke", why="Issued in error")
    assert status_of(fresh(entry).certificate) == "valid"


@pytest.mark.parametrize(
    "act",
    [
        lambda entry, official, owner: change(entry, {"ims.stability_index": 125}),
        lambda entry, official, owner: owner.open(url("entry", entry)).press("withdraw"),
        lambda entry, official, owner: official.review(entry).press("reject", reason="No"),
        lambda entry, official, owner: official.review(entry).press("ask", reason="Why?"),
        lambda entry, official, owner: official.review(entry).press("unverify", key="hull"),
    ],
    ids=["revised", "withdrawn", "rejected", "questioned", "unverified"],
)
def test_a_certificate_falls_with_its_acceptance(cast, official, owner, act):
    entry = cast.certified()
    act(entry, official, owner)
    assert (status_of(entry.certificate), fresh(entry).certificate) == ("revoked", None)


def test_more_evidence_leaves_a_certificate_standing(cast):
    entry = cast.certified()
    attach(entry.boat, PDF + b"more", "photo.pdf", kind="other", by=cast.owner)
    assert (fresh(entry).stage, status_of(entry.certificate)) == ("certified", "valid")


def test_a_certificate_falls_with_the_route_that_it_shows(cast, official):
    entry = cast.certified(WITH_TWO_ROUTES)
    assert entry.certificate.content.deciding_route == "ims"
    verify(cast, entry, "iso.category", "iso.stix")
    official.review(entry).press("unverify", key="ims.stability_index")
    assert (fresh(entry).stage, status_of(entry.certificate)) == ("accepted", "revoked")
    assert not certifying.was_revoked_by_hand(fresh(entry))
    assert certifying.issue(entry, by=cast.secretary).content.deciding_route == "iso"


def test_a_renamed_event_or_club_calls_for_a_reissue(cast, administrator):
    entry = cast.certified()
    page = administrator.open(url("settings", cast.event)).submit(name="Two Islands Race")
    assert "will need reissuing" in page
    page.submit()
    assert "out of date" in fresh(entry).summary
    assert certifying.issue(entry, by=cast.secretary).content.event_name == "Two Islands Race"
    administrator.open(url("club_settings", cast.club)).press("details", club_name="Royal Tern")
    assert fresh(entry).stage == "accepted"
    assert certifying.issue(entry, by=cast.secretary).content.club_name == "Royal Tern"


def test_nothing_is_issued_if_the_boat_changes_while_the_pdf_is_made(cast, monkeypatch):
    entry, prepare = cast.accepted(), issuing.prepare

    def slowly(*args, **options):
        change(entry, {"ims.stability_index": 100})
        return prepare(*args, **options)

    monkeypatch.setattr(issuing, "prepare", slowly)
    with pytest.raises(Refused, match="not accepted"):
        certifying.issue(entry, by=cast.secretary)
    assert not Certificate.objects.exists()


def test_issuing_assesses_again_and_does_not_trust_the_stored_status(cast):
    entry = cast.entered()
    Entry.objects.update(status="accepted")
    with pytest.raises(Refused, match="no longer qualifies"):
        certifying.issue(entry, by=cast.secretary)


def test_an_expired_key_is_named_as_the_cause(cast, secretary):
    SigningKey.objects.update(not_after=timezone.now() - timedelta(days=1))
    assert "The signing key expired" in secretary.review(cast.accepted()).press("issue")
