"""A rating certificate's expiry, from the listing to the flags, the owner and the certificate."""

from dataclasses import replace

import pytest
from django.urls import reverse

from compliance.events.actions import certifying, entering
from compliance.events.entries.certificate_content import why_outdated
from compliance.events.entries.readiness import Readiness
from compliance.events.imports.listings import delete_listing, import_listing
from compliance.events.setup import events
from reports.certificates.recompute import recompute
from tests.boats.pages import visit
from tests.cast import KESTREL, days_from_now, fresh, orc_row
from tests.compliance.events.samples import change, imported, notice, verify

EXPIRY = "ims.expires_on"
ISSUED = str(days_from_now(-20))


def expiring_in(days, **more):
    """The cast's event runs from 30 to 33 days from now."""
    return KESTREL | {"ims": KESTREL["ims"] | {"expires_on": str(days_from_now(days))} | more}


def end_event_in(cast, days):
    fields = {"ends_on": days_from_now(days)}
    events.save_event(cast.club, fields, by=cast.official, event=cast.event)


def flagged(entry):
    return [(flag["kind"], flag["label"]) for flag in fresh(entry).flags]


def upload_irc(cast, issued, year):
    headings = "Boat Name,Sail No,Design,Cert No,Issue Date,Cert Year,SSS Base Value"
    data = f"{headings}\nKestrel,AUS101,Tern 40,7001,{issued},{year},33".encode()
    return import_listing(cast.club, data, "irc.csv", by=cast.official)


@pytest.fixture
def strict(cast):
    rules = notice(cast, "require_current_certificate = true")
    return cast.add_division("Strict", "1", own_rules=rules)


def test_the_flag_and_the_owners_notice_follow_the_events_last_day(cast, owner, official):
    entry = cast.entered(expiring_in(33))
    assert flagged(entry) == []
    assert "does not cover" not in owner.open(entry.get_absolute_url())

    end_event_in(cast, 34)
    assert flagged(entry) == [("expired", "ORC or IMS certificate’s expiry")]
    assert "Expired by the event’s last day" in official.review(entry)
    page = owner.open(entry.get_absolute_url())
    assert "Your ORC or IMS certificate does not cover this event" in page
    assert "The committee may ask for a current one." in page
    assert fresh(entry).verdict == "eligible"

    assert flagged(change(entry, {EXPIRY: str(days_from_now(300))})) == []


def test_the_listings_year_flags_a_certificate_that_was_issued_lately(cast, owner):
    # A certificate issued in February for the year before ends with May.
    year = days_from_now(0).year + 2
    days = {"starts_on": days_from_now(0).replace(year, 8, 1)}
    days["ends_on"] = days["starts_on"]
    events.save_event(cast.club, days, by=cast.official, event=cast.event)
    entry = cast.entered()
    upload_irc(cast, f"10/02/{year}", year - 1)

    assert flagged(entry) == [("expired", "IRC certificate’s date")]
    assert f"It is for {year - 1}," in owner.open(entry.get_absolute_url())
    assert "irc.expires_on" not in fresh(entry).revision.facts


def test_a_required_expiry_is_given_verified_and_certified(cast, strict, owner):
    cast.upload(orc_row(IssueDate=ISSUED))
    entry = cast.entered(division=strict)
    assert entry.verdict == "incomplete"
    assert "Passes if the expiry date of the ORC" in owner.open(entry.get_absolute_url())

    entering.take_listed_figures(entry, by=cast.owner)
    entry = verify(cast, change(entry, {EXPIRY: str(days_from_now(33))}), "ballast")
    assert Readiness(entry).blockers == ["To verify: Expiry date."]
    certifying.issue(cast.decide(verify(cast, entry, EXPIRY)), by=cast.secretary)
    assert recompute(fresh(entry).certificate.content).same_figures


def test_a_later_last_day_reopens_an_entry_whose_certificate_then_falls_short(cast, strict):
    short = cast.certified(expiring_in(33), division=strict)
    lasting = cast.certified(expiring_in(90) | {"name": "Auk"}, division=strict)
    certificate = short.certificate
    end_event_in(cast, 34)
    certificate.refresh_from_db()
    assert (fresh(short).status, fresh(short).verdict) == ("open", "ineligible")
    assert (certificate.status, fresh(lasting).status) == ("revoked", "accepted")


def test_a_certificate_whose_terms_have_no_last_day_is_still_good(cast):
    """Release 0.1.0 recorded none."""
    entry = cast.certified()
    content = entry.certificate.content
    names = ("accept_screening_value", "fkr_dispensation", "event_date", "declared")
    older = replace(content, terms={name: content.terms[name] for name in names})
    assert not why_outdated(Readiness(entry), older)
    assert recompute(older).same_figures


def test_a_new_last_day_is_one_reason_to_reissue_and_not_two(cast):
    entry = cast.certified()
    end_event_in(cast, 34)
    reason = why_outdated(Readiness(fresh(entry)), entry.certificate.content)
    assert ("dates" in reason, "terms" in reason) == (True, False)


@pytest.mark.parametrize(
    ("newer", "expected"),
    [
        ({"RefNo": "NEW"}, None),
        ({"IssueDate": str(days_from_now(-1))}, None),
        ({"RefNo": "NEW", "Expiry": str(days_from_now(300))}, str(days_from_now(300))),
        ({"RefNo": "NEW", "Expiry": str(days_from_now(40))}, str(days_from_now(40))),
        ({"Class": "TERN 40"}, str(days_from_now(40))),
    ],
)
@pytest.mark.parametrize("is_claimed", [False, True])
def test_a_newer_listing_keeps_an_expiry_only_for_the_same_certificate(
    cast, newer, expected, is_claimed
):
    def take_figures():
        if is_claimed:
            entering.take_listed_figures(fresh(entry), by=cast.owner)

    cast.upload(orc_row(IssueDate=ISSUED))
    entry = cast.entered() if is_claimed else imported(cast)
    take_figures()
    change(entry, {EXPIRY: str(days_from_now(40))})
    cast.upload(orc_row(IssueDate=ISSUED) | newer)
    take_figures()
    assert fresh(entry).revision.facts.get(EXPIRY) == expected


def test_an_irc_renewal_under_the_same_number_drops_the_old_expiry(cast):
    upload_irc(cast, "01/03/2025", 2025)
    entry = change(imported(cast), {"irc.expires_on": "2025-12-31"})
    upload_irc(cast, "01/03/2026", 2026)
    facts = fresh(entry).revision.facts
    assert (facts["irc.issued_on"], facts.get("irc.expires_on")) == ("2026-03-01", None)


def test_an_expiry_leaves_with_a_listing_that_is_removed(cast):
    listing = cast.upload(orc_row(IssueDate=ISSUED))
    entry = change(imported(cast), {EXPIRY: str(days_from_now(40))})
    delete_listing(listing, by=cast.official)
    assert EXPIRY not in fresh(entry).revision.facts


def test_an_expiry_that_stays_beside_a_new_number_must_be_verified_again(cast, strict):
    entry = cast.accepted(expiring_in(40, certificate_number="A1"), division=strict)
    entry = change(entry, {"ims.certificate_number": "A2"})
    assert Readiness(entry).blockers == ["To verify: Expiry date."]


def test_the_form_asks_before_it_keeps_an_expiry_beside_a_new_number(cast, client_of):
    boat = cast.boat(expiring_in(40, certificate_number="A1"))
    form = visit(client_of(cast.owner), reverse("boats:edit", args=[boat.pk]))
    page = form.save({"ims.certificate_number": "A2"})
    assert "still the earlier certificate’s" in page.beside(EXPIRY)
    assert boat.revisions.latest("number").facts["ims.certificate_number"] == "A1"
    page.save({EXPIRY: ""})
    assert boat.revisions.latest("number").document["ims"] == KESTREL["ims"] | {
        "certificate_number": "A2"
    }
