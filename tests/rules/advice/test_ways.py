import json
from datetime import date
from math import ceil, cos, radians, sin

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import rules
from compliance.demo.class_boats import RADIO_YACHT, SCHOONER
from rules.advice import advise, applied
from rules.advice.alteration import STALE_WITH_WEIGHT
from rules.advice.pull_down import targets_for
from rules.core.calculated import provenance
from rules.document.keys import FACTS, flatten, nest
from tests.rules.advice.boats import IMOCA, TRAILER, advice, amount, case, curve, yacht
from tests.rules.boats import (
    CANTING,
    FIXED,
    HSF_RIG,
    IMS,
    ISO,
    MO,
    REPORT,
    RMI_RIG,
    STORM_MASS_KG,
    YA,
    both,
    club,
    one_route,
)

AVS_OF_120 = {"figure": "avs_deg", "minimum": 120}


def changes_in(items):
    return [item for item in items if item.changes]


def test_an_eligible_boat_needs_no_advice():
    assert advice(FIXED | {"ims.stability_index": 118}, YA, "1") == []


def test_one_missing_fact_comes_first_and_no_value_is_invented():
    items = advice({"hull": "monohull", "ims.stability_index": 118}, YA, "2")
    assert items[0].missing == ("ballast",)
    assert "passes if the ballast is fixed" in items[0].text
    assert changes_in(items) == []
    assert [item.effort for item in items] == sorted(item.effort for item in items)


def test_each_untried_route_names_its_paper_and_who_issues_it():
    texts = {item.route: item.text for item in advice(FIXED | RMI_RIG, YA, "3")}
    assert "ORC rating office" in texts["ims"]
    assert "IRC rating office" in texts["sss"]
    assert "builder" in texts["iso"]
    assert f"hold at least {ceil(8.12 * STORM_MASS_KG) / 10} kg" in texts["rmi"]


def test_a_declared_index_alone_supports_no_change():
    size = {"loa_m": 12, "displacement_kg": 6000}
    items = advice(FIXED | size | {"ims.stability_index": 114.9}, YA, "1")
    assert changes_in(items) == []
    assert "does not show how a change would move it" in items[-1].text


def test_the_centre_of_gravity_goes_down_by_the_closed_form_amount():
    # cos 120° = −a / 1.2, so a must rise from 0.5 m to 0.6 m.
    items = advice(yacht(0.5), one_route(AVS_OF_120), "x")
    assert amount(items, "lower_m") == approx(0.1, abs=0.0011)
    assert not next(item for item in items if "lower_m" in item.amounts).assumptions
    assert "This is an estimate" in next(item for item in items if "bulb_kg" in item.amounts).text


def test_the_cant_comes_down_until_the_static_heel_is_ten_degrees():
    def lever_at_ten_degrees(cant_deg):
        radius, heel = 0.7 / sin(radians(40)), radians(10)
        down = radius * (cos(radians(cant_deg)) - cos(radians(40)))
        return (
            (1.2 + down) * sin(heel) + sin(2 * heel) - radius * sin(radians(cant_deg)) * cos(heel)
        )

    cant = 40 - amount(advice(IMOCA, "imoca-60-2004", "stability"), "less_cant_deg")
    assert lever_at_ten_degrees(cant) >= 0 > lever_at_ten_degrees(cant + 0.5)


def test_less_sail_is_the_least_that_gives_the_recovery_index():
    # The minimum is 0.75 + 0.007 × 10, so SA ≤ 0.3 × 8000 × 0.333 / (2 × 10 × 0.32) = 124.875.
    rig = {"ra90_m": 0.3, "sailing_displacement_kg": 8000, "sail_centre_height_m": 10}
    rig |= {"sail_area_m2": 150, "lsm1_m": 15, "stability_index": 125, "blri": 0.766}
    items = advice(CANTING | {f"ims.{key}": value for key, value in rig.items()}, IMS, "1")
    assert amount(items, "less_sail_percent") == 16.8
    # Only this leaves the declared index in force.
    assert [item.changes for item in changes_in(items)] == [
        {"ims.sail_area_m2": 124.8, "ims.blri": None}
    ]


def test_sealing_the_mast_comes_before_any_work_in_a_yard():
    items = advice(TRAILER, YA, "trailable")
    assert items[0].changes == {"hsf.mast_buoyant": True}
    assert {"hsf.test_mass_kg": 54} in [item.changes for item in items]


def test_a_hopeless_boat_is_told_that_no_reasonable_change_passes():
    (item,) = advice(TRAILER | {"hsf.test_mass_kg": 2}, YA, "trailable")
    assert (item.kind, item.changes) == ("none", {})
    assert "No reasonable change passes" in item.text


def test_changes_are_combined_when_none_is_enough_alone():
    facts = TRAILER | {"hsf.test_mass_kg": 12, "displacement_kg": None}
    (item,) = changes_in(advice(facts, YA, "trailable"))
    assert item.amounts.keys() == {"bulb_kg", "less_aloft_kg"}


def test_withdrawing_a_failing_declared_figure_is_never_offered_as_a_change():
    items = advice(yacht(0.9) | {"iso.stix": 20}, YA, "1")
    assert changes_in(items) == []
    assert "Have a declared figure checked" in [item.title for item in items]


def test_a_change_that_outdates_the_only_proof_is_a_step_and_not_a_pass():
    volvo = {
        "keel_cant_deg": 43,
        "avs_canted_deg": 120,
        "empty_mass_kg": 13000,
        "bulb_mass_kg": 5000,
    }
    facts = CANTING | {f"volvo.{key}": value for key, value in volvo.items()}
    (item,) = advice(facts, "volvo-70-2004", "stability")
    assert (item.kind, item.changes, item.amounts) == ("step", {}, {"less_cant_deg": 3})
    assert item.missing == ("volvo.avs_canted_deg",)


def test_a_boat_that_also_lacks_facts_is_told_the_change_and_what_is_then_needed():
    items = advice(yacht(0.5) | {"iso.cockpit_quick_draining": None}, one_route(AVS_OF_120), "x")
    assert amount(items, "lower_m") == approx(0.1, abs=0.0011)
    assert {(item.kind, item.missing) for item in items} == {
        ("step", ("iso.cockpit_quick_draining",))
    }


def test_a_calculated_curve_does_not_become_a_measured_one_by_being_changed():
    facts = provenance.with_provenance(yacht(0.45), [f"{MO}.gz"], {"study": 1}, {})
    assert changes_in(advice(facts, YA, "2"))
    assert changes_in(advice(facts, club(base=YA, require_measured=True), "2")) == []


def test_consent_is_suggested_only_where_it_would_give_a_pass():
    old = CANTING | {"ims.stability_index": 120, "iso.fkr_windward": 1, "iso.fkr_leeward": 0.6}
    assert "dispensation" in advice(old | {"age_date": "2001"}, YA, "1")[0].text
    assert "dispensation" not in str(advice(old | {"age_date": "2010"}, YA, "1"))
    heavy = FIXED | {"loa_m": 9, "displacement_kg": 4000, "internal_ballast_percent": 0}
    assert "accept the screening value" in str(advice(heavy, YA, "4"))


def test_a_certificate_too_old_for_a_club_needs_only_renewing():
    facts = FIXED | {"ims.stability_index": 120, "ims.issued_on": "2020-01-01"}
    book = club(base=YA, max_certificate_age_days=365)
    items = advice(facts, book, "1", event_date=date(2026, 6, 1))
    assert "Get a new ORC certificate" in [item.title for item in items]
    assert {item.kind for item in items} == {"evidence"}


def test_a_boat_outside_the_rulebook_is_told_so():
    (item,) = advice({"hull": "catamaran"}, YA, "1")
    assert "monohulls only" in item.text


def test_the_test_sheet_gives_each_category_its_mass_and_both_answers_to_an_unknown():
    rmi, hsf = targets_for(case(RMI_RIG | HSF_RIG, YA, "1"), {}).tables
    assert rmi.rows[0] == (
        "Category 3",
        (ceil(8.12 * STORM_MASS_KG) / 10, ceil(8.12 * 1.2 * STORM_MASS_KG) / 10),
    )
    assert hsf.rows[-1] == ("Trailable boat race", (54, 34, 81, 51))


def proved(facts, rulebook, category):
    """The suggestions, each checked by an assessment of its own."""
    subject = case(facts, rulebook, category)
    items = advise(subject)
    assert bool(items) == (subject.assessment.verdict != "eligible")
    for item in items:
        changes = json.loads(json.dumps(item.to_dict()))["changes"]
        assert bool(changes) == (item.kind == "change")
        assert changes.keys() <= FACTS.keys()
        if changes:
            result = rules.assess(applied(nest(subject.facts), changes), rulebook, category)
            assert result.verdict == "eligible", item.text
        if item.amounts.keys() - {"less_sail_percent"} and changes:
            assert set(result.routes_with("pass")[0].facts).isdisjoint(STALE_WITH_WEIGHT)
    return changes_in(items)


LPS = {"ims.max_beam_m": 3.8, "ims.measurement_displacement_kg": 6500, "ims.lsm0_m": 10.5}
OVER_RATED = flatten(RADIO_YACHT) | {"a_class.j_mm": 680, "a_class.headsail_half_width_mm": 386}


@pytest.mark.parametrize(
    ("facts", "rulebook", "category"),
    [
        (yacht(0.45), ISO, "A"),
        (FIXED | REPORT | both({"avs_deg": 115}), YA, "2"),
        (FIXED | LPS | {"ims.lps_deg": 108, "ims.stability_index": 108}, IMS, "1"),
        (FIXED | RMI_RIG | {"rmi.test_mass_kg": 40}, YA, "3"),
        (flatten(SCHOONER), "usl-sailing", "large-open"),
        (IMOCA, "imoca-60-2004", "stability"),
        (
            CANTING
            | {"volvo.keel_cant_deg": 40, "volvo.empty_mass_kg": 12400, "volvo.bulb_mass_kg": 3950}
            | {"moveable_ballast.deployed.gz": curve(1.9, 1, 0.7)},
            "volvo-70-2004",
            "stability",
        ),
        (
            FIXED
            | {
                "mca.gz": curve(0.2, 0.4),
                "mca.downflooding_deg": 68,
                "mca.required_range_deg": 110,
            },
            "mca-sailing",
            "stability",
        ),
        (OVER_RATED, "a-class-2016", "certification"),
    ],
)
def test_every_rulebook_has_changes_that_pass(facts, rulebook, category):
    assert proved(facts, rulebook, category)


DECLARED = st.fixed_dictionaries(
    {},
    optional={
        "iso.stix": st.integers(20, 45),
        "iso.avs_deg": st.integers(100, 135),
        "iso.category": st.sampled_from("ABC"),
        "ims.stability_index": st.integers(100, 116),
        "ims.lps_deg": st.integers(100, 116),
        "irc.sss": st.integers(5, 29),
    },
)
BOATS = st.one_of(
    st.builds(yacht, st.floats(0.05, 0.6), st.floats(0.4, 0.8)),
    st.builds(
        lambda a, y: yacht(0) | CANTING | both({"gz": curve(a, 0.7, y)}), *[st.floats(0.2, 0.7)] * 2
    ),
    st.builds(lambda avs: FIXED | REPORT | both({"avs_deg": avs}), st.integers(92, 118)),
    st.builds(
        lambda kg: TRAILER | RMI_RIG | {"hsf.test_mass_kg": kg, "rmi.test_mass_kg": kg * 0.6},
        st.floats(5, 55),
    ),
)


@settings(max_examples=40, deadline=None)
@given(BOATS, DECLARED, st.sampled_from([(YA, "1"), (YA, "3"), (YA, "5"), (ISO, "A"), (IMS, "1")]))
def test_every_suggestion_passes_when_applied_and_never_on_a_stale_figure(boat, declared, rule):
    proved(boat | declared, *rule)
