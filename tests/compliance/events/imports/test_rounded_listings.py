"""The same figure with fewer decimals is no change, unless the decimals decide."""

import pytest

from boats.importers.listings import read_listing
from boats.models import ListedBoat
from boats.ratings.rounding import same_figure
from compliance.events.actions import deciding, entering, verifying
from compliance.events.entries import matching
from compliance.events.entries.previews import preview
from compliance.events.entries.readiness import Readiness
from compliance.events.imports.listings import delete_listing, entries_of, import_listing
from rules.document.keys import flatten, nest
from tests.cast import KESTREL, fresh, orc_row
from tests.compliance.events.samples import imported, verify
from tests.shared import real_file

EXACT = orc_row(index=118.24, MB=3.706, Dspl_Measurement=6500.4)
SHORT = orc_row(index=118.2, MB=3.71, Dspl_Measurement=6500)
MIXED = orc_row(index=118.24, MB=3.71, Dspl_Measurement=6500)
OTHERWISE_MIXED = orc_row(index=118.2, MB=3.706, Dspl_Measurement=6500)


@pytest.mark.parametrize(
    ("key", "one", "other", "is_same"),
    [
        ("beam_m", 3.706, 3.71, True),
        ("beam_m", 4.395, 4.4, True),
        ("beam_m", 4.395, 4.39, True),
        ("beam_m", 3.998, 4, True),
        ("beam_m", 3.706, 3.7, False),
        ("beam_m", 3.74, 3.7, False),
        ("beam_m", 3.706, 3.707, False),
        ("displacement_kg", 6500.4, 6500, True),
        ("displacement_kg", 6504, 6500, False),
        ("ims.stability_index", 114.96, 115, True),
        ("ims.stability_index", 114.6, 115, False),
        ("ims.stability_index", 115, None, False),
    ],
)
def test_what_counts_as_the_same_figure(key, one, other, is_same):
    assert same_figure(key, one, other) is same_figure(key, other, one) is is_same


@pytest.fixture(params=["unclaimed", "claimed"])
def enter(request, cast):
    def with_listing(row):
        listing = cast.upload(row)
        entry = imported(cast)
        if request.param == "claimed":
            entering.claim(entry, by=cast.owner)
        return fresh(entry), listing

    return with_listing


def offered(entry):
    entry = fresh(entry)
    facts = matching.facts_with_listed_figures(entry)
    return {key: value for key, value in facts.items() if entry.revision.facts.get(key) != value}


@pytest.mark.parametrize(
    ("first", "second"), [(EXACT, SHORT), (SHORT, EXACT), (MIXED, OTHERWISE_MIXED)]
)
def test_other_decimals_change_nothing(cast, enter, official, first, second):
    entry, listing = enter(first)
    entry = cast.decide(entry)
    assert preview(entries_of(cast.club), lambda: cast.upload(second)) == []
    cast.upload(second)
    assert "listing gives" not in official.review(entry)
    delete_listing(listing, by=cast.official)
    now = fresh(entry)
    assert (now.status, now.revision, now.flags, offered(now)) == (
        "accepted",
        entry.revision,
        entry.flags,
        {},
    )


def test_an_officials_verification_outlasts_other_decimals(cast):
    entry = cast.accepted()
    cast.upload(EXACT)
    assert (fresh(entry).status, entry.verifications.count()) == ("accepted", 3)


def test_a_real_change_beside_a_rounding_is_still_a_change(cast, enter):
    entry = cast.decide(enter(EXACT)[0])
    cast.upload(SHORT | {"Stability_Index": 118.1})
    entry = fresh(entry)
    assert entry.status == "open"
    assert offered(entry) == ({"ims.stability_index": 118.1} if entry.boat.owner else {})
    assert entry.revision.facts["ims.max_beam_m"] == 3.706


def test_decimals_that_fail_the_boat_end_its_acceptance(cast, enter):
    # Appendix D, D.2: Category 1 needs an index of 115.
    entry = cast.decide(verify(cast, enter(orc_row(index=115))[0], "ims.stability_index"))
    cast.upload(orc_row(index=114.96))
    entry = fresh(entry)
    assert (entry.status, entry.stage) == ("open", "chase")
    if entry.boat.owner:
        assert offered(entry) == {"ims.stability_index": 114.96}
        entering.take_listed_figures(entry, by=cast.owner)
    assert fresh(entry).verdict == "ineligible"


def test_a_rounded_listing_does_not_lift_a_boat_over_the_limit(cast, enter):
    entry, _ = enter(orc_row(index=114.96))
    cast.upload(orc_row(index=115))
    assert (fresh(entry).verdict, offered(entry)) == ("ineligible", {})


def test_a_rounded_listing_can_still_withdraw_an_index(cast, enter):
    entry = cast.decide(enter(EXACT)[0])
    cast.upload(SHORT | {"Stability_Index": 0})
    assert fresh(entry).status == "open"


@pytest.mark.parametrize("lacking", [{}, {"MB": None}], ids=["same columns", "fewer columns"])
def test_an_owner_cannot_round_up_to_the_limit(cast, lacking):
    cast.upload(orc_row(index=114.96))
    cast.upload(orc_row(index=115, **lacking))
    entry = verify(cast, cast.entered(KESTREL | {"ims": {"stability_index": 115}}), "ballast")
    assert not Readiness(entry).is_ready
    assert "114.96" in entry.flags[0]["reason"]


def test_decimals_come_to_count_in_a_division_where_they_decide(cast):
    easier = cast.add_division("Coastal", "2")
    entry = cast.accepted(KESTREL | {"ims": {"stability_index": 115}}, division=easier)
    cast.upload(orc_row(index=114.96))
    assert fresh(entry).status == "accepted"
    deciding.move(entry, cast.division, by=cast.official)
    assert fresh(entry).stage == "chase"


def test_choosing_the_rounded_row_by_hand_gives_the_exact_one(cast):
    cast.upload(EXACT)
    rounded = ListedBoat.objects.get(listing=cast.upload(SHORT))
    entry = imported(cast, "Boat,Sail No\nKestrel,AUS 101\n")
    matching.settle(entry, "orc", rounded, by=cast.official)
    assert fresh(entry).revision.facts["beam_m"] == 3.706


@pytest.mark.parametrize("order", [("json", "csv"), ("csv", "json")])
def test_the_australian_listing_in_its_other_form_cancels_no_acceptance(cast, order):
    first, second = (real_file(f"orc/AUS_2026.{form}") for form in order)
    import_listing(cast.club, first.read_bytes(), first.name, by=cast.official)
    passing = [
        one
        for one in read_listing(first.read_bytes(), first.name).certificates
        if flatten(one.document).get("ims.stability_index", 0) >= 115
    ][:12]
    rows = (f"{one.name}\t{one.sail_number}\t{one.design}\n" for one in passing[:8])
    cast.import_list("Boat\tSail No\tDesign\n" + "".join(rows))
    for one in passing[8:]:
        cast.entered(nest(flatten(one.document)), evidence=False)
    for entry in entries_of(cast.club):
        verifying.set_ballast(entry, "fixed", by=cast.official, revision=entry.revision_id)
        if fresh(entry).stage == "ready":
            cast.decide(entry)
    state = entries_of(cast.club).order_by("pk").values_list("status", "revision", "flags")
    before = list(state.all())
    assert [status for status, _, _ in before].count("accepted") >= 10
    import_listing(cast.club, second.read_bytes(), second.name, by=cast.official)
    assert list(state.all()) == before
    assert not any(map(offered, entries_of(cast.club)))
