"""Stored flags stay true as entries, listings and dates change, and keep to their own club."""

import pytest

from boats.evidence import attach
from compliance.events.actions import deciding, entering
from compliance.events.entries import flags
from compliance.events.entries.previews import preview
from compliance.events.imports.listings import delete_listing, import_listing
from compliance.events.models import bulk
from compliance.events.setup import events
from tests.cast import KESTREL, PDF, days_from_now, fresh, orc_listing, orc_row
from tests.compliance.events.samples import boat_named, change, imported, notice, verify

RECENT = {"IssueDate": f"{days_from_now(-20)}T00:00:00"}
SISTER = orc_row("Auk", "AUS 3", index=135, **RECENT)


def kinds(entry):
    return [flag["kind"] for flag in fresh(entry).flags]


def reason(entry):
    (flag,) = fresh(entry).flags
    return flag["reason"]


def holding(cast, name, sail, number="A12", **options):
    ims = {"stability_index": 118.2, "certificate_number": number}
    return cast.entered(boat_named(name, sail, ims=ims), evidence=False, **options)


def division_of(club, by, days=60):
    dates = dict.fromkeys(("starts_on", "ends_on"), days_from_now(days))
    event = events.save_event(club, {"name": "Cape Race", **dates}, by=by)
    fields = {"name": "All", "built_in": "ya-2005", "category": "1"}
    return events.save_division(event, fields, by=by)


def move_event(cast, event, days):
    dates = dict.fromkeys(("starts_on", "ends_on"), days_from_now(days))
    events.save_event(cast.club, dates, by=cast.official, event=event)


def test_a_flag_changes_no_verdict_stage_acceptance_or_certificate(cast):
    entry = cast.certified()
    history = entry.history.count()
    cast.upload(SISTER)
    cast.entered(boat_named("Brant", "AUS 4"))
    assert kinds(entry) == ["shared", "sisters"]
    for name in ("verdict", "stage", "status", "summary", "certificate", "assessment"):
        assert getattr(fresh(entry), name) == getattr(entry, name)
    assert entry.history.count() == history
    assert cast.decide(cast.verify(cast.entry_named("Brant"))).status == "accepted"


def test_both_users_of_a_certificate_are_flagged_until_one_gives_it_up(cast):
    first, second = holding(cast, "Auk", "AUS 3"), holding(cast, "Brant", "AUS 4", "a 12")
    assert reason(first) == "The same certificate is used by Brant (AUS 4)."
    assert reason(second) == "The same certificate is used by Auk (AUS 3)."
    change(second, {"name": "Coot"})
    assert "Coot" in reason(first)
    entering.withdraw(second, by=cast.owner)
    assert kinds(first) == kinds(second) == []
    deciding.reinstate(second, by=cast.official)
    assert kinds(first) == kinds(second) == ["shared"]
    change(second, {"ims.certificate_number": "B7"})
    assert kinds(first) == kinds(second) == []
    assert fresh(first).risk == 0


def test_giving_up_one_shared_certificate_leaves_the_flag_for_another(cast):
    first, second = holding(cast, "Auk", "AUS 3"), holding(cast, "Brant", "AUS 4")
    for entry in (first, holding(cast, "Coot", "AUS 5", "B7")):
        change(entry, {"irc.certificate_number": "7001"})
    entering.withdraw(second, by=cast.owner)
    assert "Coot" in reason(first)


def test_one_file_or_one_listed_certificate_for_two_entries_is_shared_too(cast):
    first, second = holding(cast, "Auk", "AUS 3", None), holding(cast, "Brant", "AUS 4", None)
    for entry in (first, second):
        attach(entry.boat, PDF, f"{entry}.pdf", kind="orc", by=cast.owner)
    assert reason(first) == "The same file is attached for Brant (AUS 4)."
    twins = [imported(cast), cast.entered(evidence=False)]
    cast.upload(orc_row(**RECENT))
    assert list(map(kinds, twins)) == [["shared"], ["shared"]]


def test_many_users_of_one_certificate_are_flagged_across_batches(cast, monkeypatch):
    monkeypatch.setattr(bulk, "BATCH_SIZE", 2)
    rows = [orc_row(f"Boat {n}", f"AUS {n}", RefNo="A12", **RECENT) for n in range(1, 6)]
    cast.upload(*rows)
    cast.import_list(
        "Boat,Sail,Design\n" + "".join(f"Boat {n},AUS {n},Tern 40\n" for n in range(1, 6))
    )
    assert all(reason(entry).endswith("and others.") for entry in cast.event.entries.all())


def test_in_another_event_only_another_boat_within_a_year_counts(cast):
    entry, later = holding(cast, "Auk", "AUS 3"), division_of(cast.club, cast.official)
    holding(cast, "Auk Insurance", "AUS 3", division=later)
    assert kinds(entry) == []
    holding(cast, "Brant", "AUS 4", division=later)
    assert reason(entry) == "The same certificate is used by Brant (AUS 4) in Cape Race."
    move_event(cast, later.event, 500)
    assert kinds(entry) == []


def test_another_clubs_entries_and_listings_raise_nothing(cast):
    club = cast.rival.memberships.get().club
    import_listing(club, orc_listing(SISTER | {"RefNo": "A12"}), "orc.json", by=cast.rival)
    theirs = holding(cast, "Brant", "AUS 4", division=division_of(club, cast.rival))
    assert kinds(holding(cast, "Coot", "AUS 5")) == []
    assert kinds(theirs) == ["borrowed", "sisters"]


def test_a_figure_taken_from_another_clubs_listing_is_never_quoted(cast):
    club = cast.rival.memberships.get().club
    import_listing(club, orc_listing(orc_row(index=108.7)), "orc.json", by=cast.rival)
    theirs = cast.entered(division=division_of(club, cast.rival))
    entering.take_listed_figures(theirs, by=cast.owner)
    change(theirs, {"ims.stability_index": 118.2})
    ours = entering.enter(theirs.boat, cast.division, by=cast.owner)
    assert "revision 3 gave 108.7" in str(fresh(theirs).flags)
    assert "revision" in kinds(ours)
    assert "108" not in str(fresh(ours).flags)


def test_a_changed_figure_is_flagged_until_it_is_verified(cast):
    entry = cast.entered(KESTREL | {"ims": {"stability_index": 108}})
    change(entry, {"ims.stability_index": 118.2})
    assert (
        reason(change(entry, {"age_date": "2011"})) == "118.2 is declared, but revision 2 gave 108."
    )
    assert kinds(verify(cast, entry, "ims.stability_index")) == []


def test_a_newer_listings_own_figures_raise_nothing(cast):
    cast.upload(orc_row(IssueDate=f"{days_from_now(-90)}T00:00:00"))
    entry = imported(cast)
    cast.upload(orc_row(index=125, RefNo="NEW", **RECENT))
    assert (fresh(entry).revision.facts["ims.stability_index"], kinds(entry)) == (125, [])


@pytest.mark.parametrize(
    ("row", "kind"), [(SISTER, "sisters"), (orc_row(index=119, **RECENT), "listing")]
)
def test_flags_come_and_go_with_a_listing(cast, row, kind):
    entry = cast.entered()
    listing = cast.upload(row)
    assert kinds(entry) == [kind]
    delete_listing(listing, by=cast.official)
    assert kinds(entry) == []


def test_a_previewed_listing_leaves_no_sister_behind(cast):
    entry = cast.entered()
    assert preview(cast.event.entries.all(), lambda: cast.upload(SISTER)) == []
    cast.upload(SISTER | {"Stability_Index": 119})
    assert kinds(entry) == []


def test_the_listings_are_read_once_for_many_decisions(cast):
    cast.upload(SISTER)
    entry = cast.entered()
    before = flags._fleet.cache_info().misses
    cast.decide(cast.verify(entry))
    assert flags._fleet.cache_info().misses == before


def test_a_certificates_age_follows_the_events_date_and_the_notice_of_race(cast):
    dates = {"ims.issued_on": str(days_from_now(-300)), "ims.expires_on": str(days_from_now(200))}
    entry = change(cast.entered(), dates)
    assert kinds(entry) == []
    move_event(cast, cast.event, 100)
    assert "is 400 days before the event. Keelmark flags any over 365 days." in reason(entry)
    fields = {"own_rules": notice(cast, "max_certificate_age_days = 730")}
    events.save_division(cast.event, fields, by=cast.official, division=cast.division)
    assert kinds(entry) == []
