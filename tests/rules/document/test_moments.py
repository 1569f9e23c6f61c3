"""A curve that was given as righting moments keeps them, whatever then happens to the mass."""

import pytest

from rules import DocumentError, assess, clean_document
from rules.advice import Case, Layout
from rules.advice.adjustments import altered
from rules.advice.alteration import Alteration
from rules.document.keys import MOMENTS, flatten, nest
from rules.document.moments import mass_key

CONDITION = "iso.conditions.minimum_operating"
GZ, TABLE, MASS = (f"{CONDITION}.{name}" for name in ("gz", "moments", "mass_kg"))
KG_M = [[-180, 0], [-130, 0], [-90, -1084], [-45, -900], [0, 1500], [45, 5000], [90, 3000]]
KG_M += [[140, 0], [180, 0]]
BOAT = {
    "hull": "monohull",
    "ballast": "moveable",
    "ims.stability_index": 125,
    "iso.sail_area_m2": 60,
    f"{CONDITION}.sail_centre_height_m": 8,
    "iso.cockpit_quick_draining": True,
    MASS: 6000,
    TABLE: {"unit": "kg.m", "points": KG_M},
}
# ISO 6.6.4: 0.5 + 0.333 × 1084 / (2 × 60 × 8).
FKR = 0.876


def stored(changes=None, boat=BOAT):
    facts = flatten(clean_document(nest(boat))) | (changes or {})
    return flatten(clean_document(nest({k: v for k, v in facts.items() if v is not None})))


@pytest.mark.parametrize("mass", [5000, 6000, 6500])
def test_a_corrected_mass_leaves_the_fkr_as_it_was(mass):
    facts = stored({MASS: mass})
    result = assess(nest(facts), "ya-2005", "1")
    assert result.figures["ya.fkr"] == pytest.approx(FKR, abs=1e-4)
    assert result.verdict != "eligible"
    assert dict(facts[GZ])[-90] == pytest.approx(-1084 / mass)
    assert facts[TABLE]["points"] == KG_M


@pytest.mark.parametrize(("key", "curve"), MOMENTS.items())
@pytest.mark.parametrize(
    ("unit", "moment"),
    [("kg.m", 2000), ("t.m", 2), ("N.m", 19613.3), ("kN.m", 19.6133), ("lb.ft", 14466.0277)],
)
def test_every_curve_takes_every_unit(key, curve, unit, moment):
    table = {"unit": unit, "points": [[0, 0], [60, moment], [120, 0]]}
    facts = stored({mass_key(curve): 5000}, {key: table, mass_key(curve): 4000})
    assert facts[curve][1] == pytest.approx([60, 0.4])


def test_reading_a_stored_document_again_changes_nothing():
    assert stored(boat=stored()) == stored()


def test_levers_given_as_levers_do_not_follow_the_mass():
    levers = stored()[GZ]
    assert stored({MASS: 6500}, {MASS: 6000, GZ: levers}) == {MASS: 6500, GZ: levers}


@pytest.mark.parametrize("levers", [[[0, 0], [60, 0.5], [120, 0]], None])
def test_a_program_that_replaces_or_removes_gz_is_obeyed(levers):
    facts = stored({GZ: levers})
    assert facts.get(GZ) == levers
    assert TABLE not in facts


def test_edited_moments_give_new_levers():
    table = stored()[TABLE] | {"points": [[0, 0], [60, 3000], [120, 0]]}
    assert stored({TABLE: table})[GZ] == [[0, 0], [60, 0.5], [120, 0]]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({MASS: None}, "mass is needed"),
        ({MASS: 100}, "mass of 100 kg: GZ is 50 m"),
        ({GZ: [[0, 0], [60, 0.5], [120, 0]]}, "Leave out one of the two"),
        ({TABLE: {"unit": "m", "points": KG_M}}, "Enter one of kg.m"),
        ({TABLE: {"points": KG_M}}, "moments.unit: This is needed"),
        ({TABLE: {"unit": "kg.m", "points": [[0, 0], [1]]}}, "Point 2 must be two numbers"),
        ({TABLE: {"unit": "kg.m", "points": []}}, "needs 3 to"),
    ],
)
def test_a_table_that_gives_no_levers_is_refused_with_the_cause(changes, message):
    with pytest.raises(DocumentError, match=message):
        clean_document(nest({k: v for k, v in (BOAT | changes).items() if v is not None}))


def test_advice_tries_another_mass_on_the_same_moments():
    case = Case.of(nest(BOAT), "ya-2005", "1")
    assert case.tried({MASS: 6500}).figures["ya.fkr"] == pytest.approx(FKR, abs=1e-4)


def test_a_real_change_to_the_boat_still_moves_the_curve():
    case = Case.of(nest(BOAT), "ya-2005", "1")
    result = case.tried(altered(case.facts, Alteration(lower_m=0.02), Layout()).changes)
    assert result.figures["ya.fkr"] == pytest.approx(0.5 + 0.333 * (1084 + 120) / 960, abs=1e-4)
