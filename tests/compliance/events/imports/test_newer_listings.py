"""What a later listing does to entries that an earlier one verified."""

import pytest

from boats.evidence import attach
from compliance.events.actions import certifying, deciding, entering
from compliance.events.imports.listings import delete_listing, import_listing
from compliance.events.models import bulk
from reports.models import Certificate
from tests.cast import KESTREL, PDF, fresh, orc_listing, orc_row
from tests.compliance.events.browser import upload, url
from tests.compliance.events.entries.test_matching import IN_JUNE, choose, references
from tests.compliance.events.samples import change, imported, irc_listing, verify

LOWER = orc_row(index=108, **IN_JUNE)
ANOTHER_BOAT = orc_row("Auk", "AUS 3")


@pytest.fixture(params=["unclaimed", "claimed"])
def accepted(request, cast):
    cast.upload(orc_row())
    if request.param == "unclaimed":
        return cast.decide(imported(cast))
    return cast.decide(verify(cast, cast.entered(), "ballast"))


def test_the_preview_shows_what_it_changes_and_changes_nothing(cast, accepted, official, emails):
    certifying.issue(accepted, by=cast.secretary)
    emails()
    page = official.open(url("listings", cast.club))
    page = page.submit(file=upload("june.json", orc_listing(LOWER)))
    assert "1 entry would change" in page
    assert "No longer accepted, and its certificate is revoked" in page
    assert "118.2 → 108" in page
    assert (fresh(accepted).stage, cast.club.listings.count(), emails()) == ("certified", 1, [])
    page.submit()
    assert (fresh(accepted).status, Certificate.objects.get().status) == ("open", "revoked")
    assert fresh(accepted).stage != "ready"
    assert len(emails()) == 1


@pytest.mark.parametrize(
    "rows",
    [
        [orc_row(), ANOTHER_BOAT],
        [ANOTHER_BOAT],
        [orc_row(index=108, RefNo="OLD", IssueDate="2025-03-01T00:00:00")],
    ],
    ids=["the same certificate", "other boats", "last year’s"],
)
def test_a_listing_with_no_news_leaves_an_acceptance_alone(cast, accepted, rows):
    cast.upload(*rows)
    assert (fresh(accepted).status, fresh(accepted).revision) == ("accepted", accepted.revision)


def test_a_new_certificate_with_no_index_verifies_none(cast, accepted):
    cast.upload(orc_row(index=0, **IN_JUNE))
    assert fresh(accepted).stage in ("chase", "verify")


@pytest.mark.parametrize(
    "rows",
    [
        [LOWER | {"YachtName": "Kestrel Insurance"}],
        [LOWER | {"SailNo": "NZL 9"}],
        [LOWER | {"Class": "Tern 40 Mod"}],
        [orc_row(), LOWER],
    ],
    ids=["renamed", "renumbered", "modified", "beside the old one"],
)
def test_a_later_certificate_that_may_be_the_boats_stops_it_until_settled(
    cast, accepted, official, rows
):
    cast.upload(*rows)
    assert fresh(accepted).stage == "match"
    choose(official, accepted, "JUNE")
    assert references(accepted) == ["JUNE"]
    assert fresh(accepted).stage != "ready"


def test_a_later_certificate_that_is_ruled_out_leaves_the_match(cast, accepted, official):
    cast.upload(LOWER | {"SailNo": "NZL 9"})
    choose(official, accepted, None)
    cast.upload(ANOTHER_BOAT)
    assert (fresh(accepted).stage, references(accepted)) == ("ready", ["REF-KESTREL"])


def test_withdrawing_does_not_hide_an_entry_from_a_newer_listing(cast, accepted):
    entering.withdraw(accepted, by=cast.official)
    cast.upload(LOWER)
    if accepted.boat.owner:
        entering.enter(accepted.boat, cast.division, by=cast.owner)
    else:
        deciding.reinstate(accepted, by=cast.official)
        assert fresh(accepted).verdict == "ineligible"
    assert references(accepted) == ["JUNE"]
    assert fresh(accepted).stage != "ready"


def test_a_certificate_that_irc_marks_invalid_stops_counting(cast, official):
    import_listing(cast.club, irc_listing(), "march.csv", by=cast.official)
    entry = imported(cast)
    page = official.open(url("matches", cast.event))
    page.submit(agreed=page.values("agreed"))
    cast.decide(entry)
    import_listing(cast.club, irc_listing(valid="No"), "june.csv", by=cast.official)
    assert (fresh(entry).status, fresh(entry).verdict) == ("open", "incomplete")


@pytest.mark.parametrize(("date_is_verified", "status"), [(False, "open"), (True, "accepted")])
def test_a_verification_yields_to_a_listing_unless_its_paper_is_known_to_be_later(
    cast, date_is_verified, status
):
    entry = cast.accepted(KESTREL | {"ims": {"stability_index": 118.2, "issued_on": "2026-09-01"}})
    if date_is_verified:
        verify(cast, entry, "ims.issued_on")
    cast.upload(LOWER)
    assert fresh(entry).status == status


def test_a_figure_verified_against_the_listing_survives_the_same_certificate(cast):
    cast.upload(orc_row(index=108))
    entry = cast.accepted()
    cast.upload(orc_row(index=108), ANOTHER_BOAT)
    assert fresh(entry).status == "accepted"


def test_a_listing_does_not_overwrite_figures_from_a_later_paper(cast):
    entry = change(imported(cast), {"ims.stability_index": 108, "ims.issued_on": "2026-09-01"})
    cast.upload(orc_row())
    assert fresh(entry).verdict == "ineligible"


def test_an_officials_correction_outlasts_listings_with_no_news(cast, official):
    cast.upload(orc_row())
    entry = change(imported(cast), {"ims.stability_index": 108})
    again = cast.upload(orc_row(), ANOTHER_BOAT)
    official.open(url("remove_listing", cast.club, again)).submit()
    import_listing(cast.club, irc_listing(), "irc.csv", by=cast.official)
    page = official.open(url("matches", cast.event))
    page.submit(agreed=page.values("agreed"))
    facts = fresh(entry).revision.facts
    assert (facts["ims.stability_index"], facts["loa_m"], facts["irc.sss"]) == (108, 12, 33)


def test_removing_a_listing_undoes_what_it_verified(cast, accepted, official):
    page = official.open(url("remove_listing", cast.club, cast.club.listings.get().listing))
    assert "No longer accepted" in page
    assert fresh(accepted).status == "accepted"
    page.submit()
    assert (fresh(accepted).status, references(accepted)) == ("open", [])
    assert fresh(accepted).verdict == ("eligible" if accepted.boat.owner else "incomplete")


def test_removing_the_newer_listing_brings_back_the_earlier_but_not_the_acceptance(
    cast, accepted, official
):
    official.open(url("remove_listing", cast.club, cast.upload(LOWER))).submit()
    assert (fresh(accepted).stage, references(accepted)) == ("ready", ["REF-KESTREL"])


def test_removing_a_listing_keeps_the_design_that_any_entry_list_gave(cast):
    listing = cast.upload(orc_row())
    entry = imported(cast)
    cast.import_list("Boat,Sail No\nKestrel,AUS 101\n")
    delete_listing(listing, by=cast.official)
    assert (fresh(entry).design, fresh(entry).verdict) == ("Tern 40", "incomplete")


def test_a_newer_listing_keeps_a_design_that_an_official_corrected(cast):
    entry = change(imported(cast), {"design": "Tern 41"})
    cast.upload(orc_row(design="Tern 41"))
    cast.upload(LOWER | {"Class": "Tern 41"})
    assert (fresh(entry).design, fresh(entry).verdict) == ("Tern 41", "ineligible")


def test_a_listing_revises_the_clubs_boats_batch_by_batch_and_keeps_their_files(cast, monkeypatch):
    monkeypatch.setattr(bulk, "BATCH_SIZE", 2)
    numbers = range(1, 6)
    cast.upload(*(orc_row(f"Boat {n}", f"AUS {n}") for n in numbers))
    cast.import_list("Boat,Sail,Design\n" + "".join(f"Boat {n},AUS {n},Tern 40\n" for n in numbers))
    attach(cast.entry_named("Boat 2").boat, PDF, "plan.pdf", kind="other", by=cast.official)
    june = {"IssueDate": IN_JUNE["IssueDate"]}
    cast.upload(*(orc_row(f"Boat {n}", f"AUS {n}", index=100 + n, **june) for n in numbers))
    for n in numbers:
        entry = cast.entry_named(f"Boat {n}")
        assert entry.revision == entry.boat.current == entry.boat.revisions.latest("number")
        assert (entry.revision.facts["ims.stability_index"], entry.verdict) == (
            100 + n,
            "ineligible",
        )
        assert (entry.revision.number, entry.revision.evidence.count()) == (
            (3, 1) if n == 2 else (2, 0)
        )
        assert f"Stability Index: 118.2 → {100 + n}" in entry.changes
