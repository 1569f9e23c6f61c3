"""Sections C to G of the A Class rules, at certification and at an event."""

import pytest

from compliance.demo.class_boats import INSPECTED_RADIO_YACHT, RADIO_YACHT
from rules.document.keys import flatten
from rules.standards.a_class_2016.checklist import AFLOAT, AT_AN_EVENT, CERTIFICATION
from tests.rules.boats import assess

MEASURED, INSPECTED = flatten(RADIO_YACHT), flatten(INSPECTED_RADIO_YACHT)
FREEBOARDS = ("forward", "mid", "aft")


def run(category, changes):
    boat = MEASURED if category == "certification" else INSPECTED
    facts = boat | {f"a_class.{name}": value for name, value in changes.items()}
    return assess(facts, "a-class-2016", category)


def failures(category, changes):
    return {c.clause for c in run(category, changes).routes[0].checks if c.status == "fail"}


# The measurement, the last value that passes, one that fails, and the clause that fails it.
# The boat has a B of 630, a J of 560, a port QBL of 1257 and a deck beam of 350.
DIMENSIONS = [
    ("mainsail.luff_mm", 1389.1, 1389, "C.8.2(b)"),
    ("hull.datum_line_mm", 50, 49.9, "D.1.3"),
    ("hull.soft_bow_mm", 20, 19.9, "D.2.1(a)"),
    ("qbl_starboard_mm", 1282, 1282.1, "D.2.2(d)"),
    ("qbl_starboard_mm", 1231.1, 1231, "D.2.2(d)"),
    ("hull.section_dip_mm", 3, 3.1, "D.2.3(b)"),
    ("hull.long_hollow_mm", 2, 2.1, "D.2.3(d)(2)"),
    ("hull.short_hollow_mm", 0.5, 0.6, "D.2.3(d)(3)"),
    ("hull.deck_round_mm", 15, 15.1, "D.2.3(e)"),
    ("hull.deck_round_mm", -15, -15.1, "D.2.3(e)"),
    ("hull.narrowest_hull_mark_mm", 2, 1.9, "D.2.4(a)(2)"),
    ("hull.widest_hull_mark_mm", 6, 6.1, "D.2.4(a)(2)"),
    ("hull.appendage_offset_mm", 25, 25.1, "E.1(a)"),
    ("spars.mast_curvature_mm", 10, 10.1, "F.3.2"),
    ("spars.mast_curvature_mm", -10, -10.1, "F.3.2"),
    ("h_mm", 2167, 2167.1, "F.3.2"),
    ("i_mm", 1625, 1625.1, "F.3.2"),
    ("spars.narrowest_mast_mark_mm", 1.1, 1, "F.3.2"),
    ("spars.widest_mast_mark_mm", 6, 6.1, "F.3.2"),
    ("spars.boom_depth_mm", 25, 25.1, "F.4.3"),
    ("spars.boom_width_mm", 25, 25.1, "F.4.3"),
    ("mainsail.battens", 4, 5, "G.3.2(c)"),
    ("mainsail.leech_round_mm", 10, 10.1, "G.3.2(e)"),
    ("mainsail.foot_round_mm", 25, 25.1, "G.3.2(f)"),
    ("mainsail.quarter_width_mm", 563, 563.1, "G.3.3"),
    ("mainsail.half_width_mm", 425, 425.1, "G.3.3"),
    ("mainsail.three_quarter_width_mm", 263, 263.1, "G.3.3"),
    ("mainsail.aft_head_mm", 10, 10.1, "G.3.3"),
    ("mainsail.top_batten_mm", 150, 150.1, "G.3.3"),
    ("mainsail.other_batten_mm", 200, 200.1, "G.3.3"),
    ("mainsail.batten_spacing_variation_mm", 40, 40.1, "G.3.3"),
    ("headsail_half_width_mm", 330, 330.1, "G.4.2"),
    ("flwl_mm", 1320, 1320.1, "H.5.18"),
]
# The certificate has 22.4 kg, waterlines of 1320, a draught of 300 and a K of 410.
AT_EVENT = [
    ("markings.registration_height_mm", 20, 19.9, "C.5.2"),
    ("inspection.mast_offset_mm", 13, 13.1, "C.7.3"),
    ("inspection.mast_offset_mm", -13, -13.1, "C.7.3"),
    ("inspection.mainsail.luff_mm", 1390, 1389, "C.8.2(b)"),
    ("markings.insignia_height_mm", 25, 24.9, "C.8.3(a)(2)"),
    ("markings.insignia_height_mm", 30, 30.1, "C.8.3(a)(2)"),
    ("markings.insignia_width_mm", 20, 19.9, "C.8.3(a)(2)"),
    ("markings.insignia_width_mm", 25, 25.1, "C.8.3(a)(2)"),
    ("markings.insignia_thickness_mm", 5, 4.9, "C.8.3(a)(2)"),
    ("markings.insignia_thickness_mm", 7, 7.1, "C.8.3(a)(2)"),
    ("markings.flag_width_mm", 70, 69.9, "C.9.3"),
    ("markings.flag_height_mm", 60, 59.9, "C.9.3"),
    ("inspection.weight_kg", 22.509, 22.51, "C.10.1(a)"),
    ("inspection.weight_kg", 22.29, 22.289, "C.10.1(a)"),
    ("inspection.flwl_mm", 1317, 1316, "C.10.1(a)"),
    ("inspection.mlwl_mm", 1323, 1323.1, "C.10.1(a)"),
    ("inspection.draught_to_marks_mm", 302, 302.1, "C.10.1(a)"),
    ("inspection.k_mm", 411, 411.1, "C.10.1(a)"),
    ("inspection.k_mm", 409, 408, "C.10.1(a)"),
    ("inspection.h_mm", 2160, 2160.1, "C.10.1(a)"),
    ("inspection.a_mm", 2040, 2040.1, "C.10.1(a)"),
    ("inspection.i_mm", 1600, 1600.1, "C.10.1(a)"),
    ("inspection.j_mm", 560, 560.1, "C.10.1(a)"),
    ("inspection.spars.boom_depth_mm", 25, 25.1, "F.4.3"),
    ("inspection.mainsail.half_width_mm", 425, 425.1, "G.3.3"),
    ("inspection.mainsail.top_batten_mm", 150, 150.1, "G.3.3"),
    ("inspection.headsail_half_width_mm", 330, 330.1, "G.4.2"),
]


@pytest.mark.parametrize(
    ("category", "name", "passes", "fails", "clause"),
    [
        *(("certification", *row) for row in DIMENSIONS),
        *((category, *row) for row in AT_EVENT for category in ("inspection", "inspection-full")),
    ],
)
def test_each_limit_on_both_sides(category, name, passes, fails, clause):
    assert run(category, {name: passes}).verdict == "eligible"
    assert clause in failures(category, {name: fails})


def _each(names, value):
    return dict.fromkeys((f"inspection.{name}_mm" for name in names), value)


@pytest.mark.parametrize(
    ("names", "passes", "fails", "title"),
    [
        (("flwl", "mlwl"), 1323, 1324, "FLWL, change"),
        (("flwl", "mlwl"), 1317, 1316, "MLWL, change"),
        ([f"freeboard_{at}_to_marks" for at in FREEBOARDS], 99, 98, "Mean freeboard to the marks"),
        ([f"freeboard_{at}" for at in FREEBOARDS], 100, 99, "Mean freeboard afloat"),
        (("draught",), 301, 302, "Draught afloat"),
        # The certified excess is 6, over a free length of 1252.
        (("qbl_port", "qbl_starboard"), 1263, 1264, "QBL excess"),
        (("qbl_starboard",), 1233, 1232, "Difference between the QBLs at the event"),
    ],
)
def test_each_tolerance_on_both_sides(names, passes, fails, title):
    for value, status in ((passes, "pass"), (fails, "fail")):
        checks = run("inspection-full", _each(names, value)).routes[0].checks
        assert [c.status for c in checks if c.title.startswith(title)] == [status]


@pytest.mark.parametrize(("b_mm", "certified"), [(630, 980), (694, 1000)])
def test_a_new_rating_may_be_5_above_the_certificates_even_past_1000(b_mm, certified):
    # The same boat, but for 3 mm of draught penalty, 1 mm of freeboard penalty and a longer QBL.
    found = {"b_mm": b_mm, "inspection.draught_mm": 301, "inspection.i_mm": 1600}
    outcomes = {}
    for qbl in range(1252, 1264):
        result = run("inspection-full", found | _each(("qbl_port", "qbl_starboard"), qbl))
        outcomes[result.figures["a_class.inspection.rating_mm"] - certified] = result.verdict
    assert (outcomes[5], outcomes[6]) == ("eligible", "ineligible")


def test_a_smaller_rig_and_more_freeboard_have_no_limit():
    changes = _each(["a", "h"], 1500) | _each(["j", "draught", "draught_to_marks"], 250)
    changes |= _each(["freeboard_mid", "freeboard_mid_to_marks"], 150)
    assert run("inspection-full", changes).verdict == "eligible"


def test_an_inspection_without_equipment_needs_no_figure_taken_afloat():
    afloat = _each(["draught", "qbl_port", *(f"freeboard_{at}" for at in FREEBOARDS)], None)
    afloat |= {f"declarations.{clause}": None for clause in AFLOAT}
    assert run("inspection", afloat).verdict == "eligible"
    assert run("inspection-full", afloat).verdict == "incomplete"


def test_an_inspection_needs_the_certificates_figures_but_not_the_measurement_form():
    form = ("hull.", "spars.", "mainsail.", *(f"declarations.{part}" for part in "DEFGH"))
    names = (key.removeprefix("a_class.") for key in INSPECTED)
    bare = {name: None for name in names if name.startswith(form)}
    assert run("inspection", bare).verdict == "eligible"
    assert run("inspection", {"k_mm": None}).routes[0].missing == ["a_class.k_mm"]


@pytest.mark.parametrize("changes", [{"b_mm": 720}, {"spars.boom_width_mm": 26}])
def test_a_boat_that_could_not_be_certified_fails_its_inspection(changes):
    assert run("inspection", changes).verdict == "ineligible"


@pytest.mark.parametrize(
    ("old", "width", "verdict"),
    [
        *((None, 630, "eligible"), (None, 631, "incomplete"), (None, 641, "ineligible")),
        *((False, 630, "eligible"), (False, 631, "ineligible")),
        *((True, 640, "eligible"), (True, 641, "ineligible")),
    ],
)
def test_only_a_sail_known_to_be_old_may_exceed_b(old, width, verdict):
    changes = {"mainsail.certified_before_2016": old, "mainsail.luff_perpendicular_mm": width}
    assert run("certification", changes).verdict == verdict


@pytest.mark.parametrize(("kind", "most"), [("double", 15), ("rope", 5), ("other", 0)])
def test_the_headboard_zone_depends_on_the_luff(kind, most):
    def verdict(offset):
        changes = {"mainsail.luff_kind": kind, "mainsail.headboard_offset_mm": offset}
        return run("certification", changes).verdict

    assert (verdict(most), verdict(most + 0.1)) == ("eligible", "ineligible")


def test_a_sail_without_battens_needs_no_batten_lengths():
    names = ("top_batten_mm", "other_batten_mm", "batten_spacing_variation_mm")
    unmeasured = {f"mainsail.{name}": None for name in names}
    assert run("certification", unmeasured | {"mainsail.battens": 0}).verdict == "eligible"
    assert len(run("certification", unmeasured).routes[0].missing) == 3


def test_a_headsail_is_optional_but_not_assumed_away():
    none = {"headsail_half_width_mm": None, "declarations.G.4.1": None, "i_mm": 0, "j_mm": 0}
    assert run("certification", none | {"has_headsail": False}).verdict == "eligible"
    assert run("certification", none | {"has_headsail": None}).verdict == "incomplete"
    denied = {"has_headsail": False, "headsail_half_width_mm": 400}
    assert run("certification", denied).verdict == "ineligible"


@pytest.mark.parametrize(
    ("category", "clause"),
    [
        *(("certification", clause) for clause in CERTIFICATION),
        *(("inspection", clause) for clause in AT_AN_EVENT),
        *(("inspection-full", clause) for clause in AFLOAT),
    ],
)
def test_each_item_of_the_checklist_is_needed_and_a_no_fails(category, clause):
    name = f"declarations.{clause}"
    assert run(category, {name: None}).routes[0].missing == [f"a_class.{name}"]
    assert run(category, {name: False}).verdict == "ineligible"


@pytest.mark.parametrize("changes", [{"declarations.C.9.1": False}, {"markings.flag_width_mm": 50}])
def test_a_known_breach_of_section_c_fails_certification(changes):
    assert run("certification", changes).verdict == "ineligible"


@pytest.mark.parametrize(
    "facts", [{"hull": "catamaran"}, {"ballast": "moveable"}, {"ballast": "centreboard"}]
)
def test_the_boat_must_be_a_monohull_with_a_fixed_keel(facts):
    assert assess(MEASURED | facts, "a-class-2016", "certification").verdict == "ineligible"
