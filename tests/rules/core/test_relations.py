"""The table of relations, and what a broken one does to a route."""

import json

import pytest

import rules
from compliance.cli.main import main
from compliance.demo import class_boats, iso_boats
from rules.advice import Case, advise
from rules.core.contradictions.quantities import sources
from rules.core.contradictions.reasoning import Knowledge
from rules.core.contradictions.table import relations
from rules.document.keys import FACTS, flatten
from rules.document.parse import read_facts
from tests.rules.boats import (
    CANTING,
    FIXED,
    GOOD_FKR,
    IMS,
    ISO,
    LA,
    MO,
    REPORT,
    RMI_RIG,
    YA,
    assess,
    both,
    document,
    route,
    verdict,
)
from tests.rules.class_fleet import CENTRED
from tests.rules.standards.iso_12217_2_2015.boats import (
    CAT,
    KEELBOAT,
    SCHOOL,
    declared,
    option,
    with_cells,
)

INDEXED = FIXED | {"ims.stability_index": 120}
PLATE = FIXED | {"iso.category": "A"}
MISLABELLED = INDEXED | {"iso.fkr_leeward": 0.55}
CHARTER, OPEN_60, VOLVO, RADIO = (
    flatten(getattr(class_boats, name))
    for name in ("CHARTER_CATAMARAN", "OPEN_60", "VOLVO_70", "RADIO_YACHT")
)
USL = "usl-sailing"


def test_every_name_in_the_table_is_a_fact_or_a_quantity():
    names = set()
    for each in relations():
        names.update(name for side in (each.lesser, each.greater) if side for name in side.names)
        names.update(statement.name for statement in (*each.when, *each.unless))
        names.update(each.undermines)
    assert len(names) > 100
    assert names - FACTS.keys() - sources().keys() == set()


@pytest.mark.parametrize(
    "boat", [each.document for each in (*iso_boats.ISO_BOATS, *class_boats.EXAMPLES)]
)
def test_no_example_boat_breaks_a_relation(boat):
    assert Knowledge(read_facts(boat)).contradictions() == []


@pytest.mark.parametrize(
    ("boat", "rulebook", "category", "change", "other"),
    [
        (FIXED | REPORT, ISO, "A", {f"{MO}.waterline_length_m": 13}, "iso.hull_length_m"),
        (FIXED | REPORT, ISO, "A", {f"{LA}.mass_kg": 7000}, "iso.loaded_mass_kg"),
        (FIXED | REPORT, ISO, "A", {"iso.crew_limit": 22}, "iso.loaded_mass_kg"),
        (FIXED | REPORT, ISO, "A", {"displacement_kg": 2500}, f"{MO}.mass_kg"),
        (FIXED | REPORT, ISO, "A", {"iso.multihull.centres_beam_m": 3}, "hull"),
        (PLATE | {"loa_m": 10}, YA, "2", {f"{MO}.waterline_length_m": 13}, "loa_m"),
        (INDEXED, YA, "1", {f"{MO}.gz90_m": -0.15}, "ims.stability_index"),
        (INDEXED, YA, "1", {"iso.avs_deg": 80}, "ims.stability_index"),
        (INDEXED, IMS, "1", {"ims.blri": 0.6}, "ballast"),
        (FIXED | {"irc.sss": 35}, YA, "2", GOOD_FKR, "ballast"),
        (INDEXED | CANTING | GOOD_FKR, YA, "1", {"ims.ra90_m": -0.1}, "iso.fkr_leeward"),
        (
            FIXED | RMI_RIG | {"rmi.test_mass_kg": 60},
            YA,
            "3",
            {f"{MO}.gz90_m": -0.05},
            "rmi.test_mass_kg",
        ),
        # 230 kN·m on 7290 kg is a lever of 3.2 m, and the hulls are 5 m apart.
        (CAT, ISO, "A", {f"{MO}.transverse_moment_knm": 230}, "iso.multihull.centres_beam_m"),
        (CHARTER, USL, "catamaran-2c", {"usl.sail_area_m2": 200}, "usl.windage_area_m2"),
        (VOLVO, "volvo-70-2004", "stability", {"volvo.bulb_mass_kg": 14e3}, "volvo.empty_mass_kg"),
        (
            OPEN_60,
            "imoca-60-2004",
            "stability",
            {"ballast": "fixed"},
            "moveable_ballast.deployed.gz",
        ),
        (
            RADIO,
            "a-class-2016",
            "certification",
            {"a_class.a_mm": 1700},
            "a_class.mainsail.luff_mm",
        ),
    ],
)
def test_facts_that_disagree_leave_the_route_incomplete_and_are_named(
    boat, rulebook, category, change, other
):
    assert verdict(boat, rulebook, category) == "eligible"
    result = assess(boat | change, rulebook, category)
    assert result.verdict == "incomplete"
    begun = result.routes_with("incomplete")
    check = next(c for r in begun for c in r.contradictions if other in c.contradicting)
    assert change.keys() <= set(check.contradicting) <= {key for r in begun for key in r.missing}
    assert all(FACTS[key].label in check.note for key in (*change, other))
    assert result.warnings
    assert rules.clean_document(document(boat | change))


def test_a_contradiction_leaves_alone_a_route_that_reads_neither_fact():
    boat = INDEXED | REPORT | {f"{MO}.waterline_length_m": 13}
    result = assess(boat, YA, "2")
    assert (route(result, "ims").status, route(result, "iso").status) == ("pass", "incomplete")


def test_a_boat_whose_facts_disagree_is_graded_in_no_category():
    grading = assess(FIXED | REPORT | {"iso.crew_limit": 20}, ISO, "A").grading
    assert grading.category is None
    assert "“Crew limit (CL)” (20)" in grading.summary


@pytest.mark.parametrize(("length", "expected"), [(12.0, "eligible"), (12.02, "incomplete")])
def test_a_difference_that_rounding_explains_only_warns(length, expected):
    result = assess(FIXED | REPORT | {f"{MO}.waterline_length_m": length}, ISO, "A")
    assert result.verdict == expected
    assert any("is more than “Hull length (LH)”" in warning for warning in result.warnings)


@pytest.mark.parametrize(
    ("facts", "race", "expected"),
    [
        ({}, "2", "eligible"),
        # No condition is heavier than 5000 kg, so category A needs 130 − 10 = 120° or more.
        ({"iso.avs_deg": 120, "iso.loaded_mass_kg": 5000}, "2", "eligible"),
        ({"iso.avs_deg": 119, "iso.loaded_mass_kg": 5000}, "2", "ineligible"),
        ({"iso.avs_deg": 119, "iso.loaded_mass_kg": 5000}, "4", "ineligible"),
        ({"iso.avs_deg": 110, "displacement_kg": 3000}, "2", "ineligible"),
        # 3000 kg × 56 m·deg is short of 172 000.
        ({f"{MO}.gz_area_m_deg": 56, "iso.loaded_mass_kg": 3000}, "2", "ineligible"),
        ({f"{MO}.gz_area_m_deg": 58, "iso.loaded_mass_kg": 3000}, "2", "eligible"),
        # A hull of 18 m needs a height of 18 / 17 m.
        ({"iso.downflooding_height_m": 0.9, f"{MO}.waterline_length_m": 18}, "2", "ineligible"),
        ({"iso.fully_enclosed": False}, "4", "ineligible"),
        ({"iso.category": "B", "iso.stix": 20}, "4", "ineligible"),
        ({"iso.stix": 80, "loa_m": 6.5}, "1", "ineligible"),
        # Clause 6.5.2 asks for 75° of a boat of 11 000 kg or more.
        (
            {"iso.category": "B", "iso.avs_deg": 88, "iso.loaded_mass_kg": 12_000}
            | {"iso.hull_length_m": 14, f"{MO}.gz90_m": -0.03},
            "3",
            "eligible",
        ),
    ],
)
def test_a_declared_category_stands_only_while_the_bounds_allow_it(facts, race, expected):
    assert verdict(PLATE | facts, YA, race) == expected


def test_an_impossible_stix_draws_a_warning_where_the_race_asks_for_the_category_alone():
    result = assess(PLATE | {"iso.stix": 80, "loa_m": 6.5}, YA, "2")
    assert result.verdict == "eligible"
    assert [each for each in result.warnings if each.startswith("“STIX” (80) cannot be right")]


def test_a_bound_gives_the_standards_own_limit():
    result = assess(PLATE | {"iso.avs_deg": 119.95, "iso.loaded_mass_kg": 5000}, YA, "2")
    assert "Declared AVS: 119.95°, needs at least 120°" in result.summary


@pytest.mark.parametrize(("lever", "expected"), [(0.05, "ineligible"), (0.9, "eligible")])
def test_a_canted_curve_bounds_a_declared_fkr_without_the_height_of_the_sails(lever, expected):
    points = [
        [-180, 0],
        [-130, 0],
        [-90, -lever],
        [-50, -1],
        [-10, 0],
        [60, 1.6],
        [140, 0],
        [180, 0],
    ]
    curve = {"moveable_ballast.deployed.gz": points, "moveable_ballast.deployed.mass_kg": 5000}
    boat = INDEXED | CANTING | GOOD_FKR | curve | {"iso.sail_area_m2": 80}
    assert verdict(boat, YA, "1") == expected


def test_own_figures_still_give_a_lower_category_beside_a_disproved_plate():
    # At 5165 kg category A needs 119.67°, and category B 104.2°.
    result = assess(PLATE | REPORT | both({"avs_deg": 115}), YA, "3")
    assert result.verdict == "eligible"
    assert not any(check.title == "ISO design category" for check in route(result, "iso").checks)
    assert any("“ISO design category” (A) cannot be right" in each for each in result.warnings)


@pytest.mark.parametrize(("index", "expected"), [(125, "eligible"), (130, "ineligible")])
def test_an_index_that_its_lps_disproves_fails_though_the_ceiling_would_pass(index, expected):
    assert (
        verdict(INDEXED | {"ims.lps_deg": 110, "ims.stability_index": index}, IMS, "1") == expected
    )


@pytest.mark.parametrize(("beam", "warns"), [(4.2, True), (3.2, False)])
def test_the_floor_of_the_capsize_increment_draws_a_warning(beam, warns):
    # 4000 kg gives a root of 5.164 ft, so the floor is reached at 2.267 × 5.164 ft = 3.57 m.
    boat = FIXED | {"ims.lps_deg": 120, "ims.measurement_displacement_kg": 4000, "ims.lsm0_m": 10}
    warnings = assess(boat | {"ims.max_beam_m": beam}, IMS, "2").warnings
    assert any("at its floor" in warning for warning in warnings) == warns


def test_a_curve_that_stops_early_disproves_an_area_ratio():
    # 64 m·deg above the axis, and 31 below it already.
    boat = OPEN_60 | {CENTRED: [[0, 0], [60, 1], [128, 0], [150, -1], [170, -1]]}
    assert verdict(boat | {"imoca.area_ratio": 6}, "imoca-60-2004", "stability") == "ineligible"


def test_a_negative_calculated_lever_outweighs_a_knockdown_test():
    assert option(KEELBOAT | {"iso.knockdown.gz_masthead_m": 0.01}, "C", 3).status == "pass"
    assert option(KEELBOAT | {"iso.knockdown.gz_masthead_m": -0.01}, "C", 3).status == "fail"


def test_a_flooding_test_does_not_outweigh_buoyancy_that_could_not_float_the_boat():
    test = {"iso.flooding_test.stayed_afloat": True, "iso.flooding_test.mass_kg": 1200}
    assert option(SCHOOL | test | declared("6.9.2"), "C", 4).status == "pass"
    assert (
        option(SCHOOL | test | declared("6.9.2") | {"iso.flotation": []}, "C", 4).status == "fail"
    )


@pytest.mark.parametrize(
    ("row", "volume", "expected"),
    [(None, 2.7, "pass"), (None, 2.8, "fail"), (True, 2.8, "incomplete")],
)
def test_a_slow_cockpit_is_one_of_the_listed_recesses(row, volume, expected):
    # 11.9 × 6.6 × 1.4 / 40 = 2.749 m³
    boat = with_cells(CAT, "iso.recesses", 1, quick_draining=row, volume_m3=volume)
    boat |= {"iso.cockpit_quick_draining": False, "iso.freeboard_m": 1.4}
    assert option(boat, "A", 8).status == expected


@pytest.mark.parametrize(
    ("year", "perpendicular", "expected"),
    [("2015", 640, "eligible"), ("2020", 631, "ineligible"), ("2020", 630, "eligible")],
)
def test_only_an_a_class_boat_from_before_2016_has_the_allowance(year, perpendicular, expected):
    sail = {"certified_before_2016": True, "luff_perpendicular_mm": perpendicular}
    boat = RADIO | {"age_date": year} | {f"a_class.mainsail.{k}": v for k, v in sail.items()}
    assert verdict(boat, "a-class-2016", "certification") == expected


@pytest.mark.parametrize(
    ("example", "change", "words"),
    [
        (class_boats.BRIGANTINE, {"usl.displacement_kg": 250}, "Is it in tonnes?"),
        (class_boats.SCHOONER, {"usl.displacement_kg": 1200}, "Is it in tonnes?"),
        (class_boats.CHARTER_CATAMARAN, {"usl.sail_area_m2": 140}, "than “Windage area (A)”"),
    ],
)
def test_a_usl_slip_draws_a_warning(example, change, words):
    for facts, count in (({}, 0), (change, 1)):
        warnings = assess(flatten(example) | facts, USL, "catamaran-2c").warnings
        assert sum(words in warning for warning in warnings) == count


def test_the_advice_is_to_correct_the_figures_and_not_to_give_them():
    first, *rest = advise(Case.of(document(MISLABELLED), YA, "1"))
    assert first.title == "Correct the figures that disagree"
    assert first.missing == ("ballast", "iso.fkr_leeward")
    assert "“FKR, ballast to leeward” (0.55)" in first.detail
    assert [item for item in rest if "ballast" in item.missing] == []


def test_the_command_names_both_facts(tmp_path, capsys):
    path = tmp_path / "boat.json"
    path.write_text(json.dumps(document(MISLABELLED)))
    assert main(["check", str(path), "--rulebook", YA, "--category", "1"]) == 1
    out = capsys.readouterr().out
    assert "“Ballast” (Fixed keel) and “FKR, ballast to leeward” (0.55) cannot both be" in out
    assert "To correct: ballast, iso.fkr_leeward" in out
    assert "Missing" not in out
