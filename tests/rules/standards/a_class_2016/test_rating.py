"""Section H of the A Class rules."""

from decimal import ROUND_CEILING, ROUND_HALF_UP, Decimal
from random import Random

import pytest

import rules
from compliance.demo.class_boats import RADIO_YACHT
from rules.document.keys import flatten
from rules.standards.a_class_2016 import formulas
from tests.rules.boats import assess, check, document

A_CLASS, BOAT = "a-class-2016", flatten(RADIO_YACHT)


def run(**changes):
    facts = BOAT | {f"a_class.{name}": value for name, value in changes.items()}
    return assess(facts, A_CLASS, "certification")


def rating(**changes):
    return run(**changes).figures["a_class.rating_mm"]


@pytest.mark.parametrize(
    ("formula", "arguments", "expected"),
    [
        (formulas.measured, (1300,), 1300),
        (formulas.measured, (1300.01,), 1301),
        (formulas.calculated, (2.5,), 3),
        (formulas.calculated, (2.499,), 2),
        (formulas.weighed_kg, (22.35, 0.1), 22.4),
        (formulas.weighed_kg, (22.349, 0.1), 22.3),
        (formulas.weighed_kg, (22.41, 0.02), 22.42),
        (formulas.weighed_kg, (22.409, 0.02), 22.4),
        (formulas.mean, (1250, 1251), 1251),
        (formulas.sail_area_mm2, (2001, 601, 1600, 500), 941_301),  # 601 300.5 + 340 000
        (formulas.displacement_root, (27,), 300),
        # At an MLWL of 1300, ∛D runs free from 270 to 285.
        (formulas.rated_displacement_root, (286, 1300), 285),
        (formulas.rated_displacement_root, (285, 1300), 285),
        (formulas.rated_displacement_root, (270, 1300), 270),
        (formulas.rated_displacement_root, (269, 1300), 268),
        (formulas.rated_displacement_root, (130, 1300), 0),
        (formulas.draught_penalty, (297, 1300), 0),
        (formulas.draught_penalty, (298, 1300), 3),
        (formulas.freeboard_penalty, (107, 300), 0),
        (formulas.freeboard_penalty, (106, 300), 1),
        # At 1250, 100 − √25 = 95%, which is 1187.5.
        (formulas.qbl_excess, (1188, 1250), 0),
        (formulas.qbl_excess, (1189, 1250), 1),
        (formulas.free_qbl, (1352,), 1282),  # 94.8%; a rounded 95% would give 1284.
        (formulas.measured_length, (1250, 1), 1251),
        (formulas.rating, (1200, 1000, 250, 7), 957),  # 550 + 400 + 7
    ],
)
def test_formula(formula, arguments, expected):
    assert formula(*arguments) == expected


def _in_decimals(given):
    """Section H again, in exact decimal arithmetic."""

    def whole(value):
        return Decimal(value).quantize(1, ROUND_HALF_UP)

    m = {name: Decimal(str(value)).quantize(1, ROUND_CEILING) for name, value in given.items()}
    kg = Decimal(str(given["weight_kg"])).quantize(Decimal("0.1"), ROUND_HALF_UP)
    mlwl = m["mlwl_mm"]
    area = whole(m["a_mm"] * m["b_mm"] / 2 + Decimal("0.85") * m["i_mm"] * m["j_mm"] / 2)
    actual = whole((kg * 10**6) ** (Decimal(1) / 3))
    low, high = whole(mlwl / 5 + 10), whole(mlwl / 5 + 25)
    root = high if actual > high else 2 * actual - low if actual < low else actual
    qbl = whole((m["qbl_port_mm"] + m["qbl_starboard_mm"]) / 2)
    length = whole(mlwl + Decimal(max(qbl - whole(mlwl - mlwl * (mlwl / 50).sqrt() / 100), 0)) / 2)
    freeboard = whole(sum(value for name, value in m.items() if "freeboard" in name) / 3)
    penalties = 3 * max(m["draught_mm"] - whole(mlwl * 4 / 25 + 89), 0)
    penalties += max(whole(actual * 7 / 25 + 23) - freeboard, 0)
    sail = whole(area.sqrt())
    return whole((length + sail) / 4 + length * sail / (12 * root) + penalties)


def test_the_rating_agrees_with_exact_arithmetic_on_random_boats():
    random = Random(6)
    names = "weight_kg mlwl_mm qbl_port_mm qbl_starboard_mm draught_mm a_mm b_mm i_mm j_mm"
    names += " freeboard_forward_mm freeboard_mid_mm freeboard_aft_mm"
    for _ in range(300):
        given = {
            name: round(BOAT[f"a_class.{name}"] * random.uniform(0.85, 1.15), random.choice((0, 2)))
            for name in names.split()
        }
        result = rules.assess({"a_class": given}, A_CLASS, "certification")
        assert result.figures["a_class.rating_mm"] == _in_decimals(given), given


def test_a_rating_of_1000_passes_and_1001_fails():
    # The boat rates 980 with 1 mm of freeboard penalty. Each millimetre less adds one.
    def with_freeboard(mm):
        return run(freeboard_forward_mm=mm, freeboard_mid_mm=mm, freeboard_aft_mm=mm)

    at, over = with_freeboard(81), with_freeboard(80)
    assert (at.figures["a_class.rating_mm"], at.verdict) == (1000, "eligible")
    assert (over.figures["a_class.rating_mm"], over.verdict) == (1001, "ineligible")


def test_the_freeboard_limit_uses_the_actual_displacement():
    # ∛D is 300 but rated as 289. The limit is 107, not 104, and the freeboard is 101.
    assert run(weight_kg=27).figures["a_class.penalties_mm"] == 6


@pytest.mark.parametrize("unknown", [{}, {"qbl_port_mm": None}])
def test_a_boat_too_light_to_have_a_rating_fails(unknown):
    result = run(weight_kg=2, **unknown)
    assert result.verdict == "ineligible"
    assert "a_class.rating_mm" not in result.figures


def test_an_unknown_penalty_blocks_a_pass_but_not_a_fail():
    assert run(draught_mm=None).routes[0].missing == ["a_class.draught_mm"]
    assert check(run(draught_mm=None, b_mm=800), "certification", "Rating").status == "fail"


@pytest.mark.parametrize("name", ["b_mm", "j_mm", "mlwl_mm"])
@pytest.mark.parametrize("changes", [{}, {"b_mm": 698}, {"weight_kg": 20.5}, {"weight_kg": 28}])
def test_the_room_shown_is_the_most_that_rates(name, changes):
    spare = run(**changes).figures[f"a_class.spare_{name}"]
    now = changes.get(name) or -(-BOAT[f"a_class.{name}"] // 1)
    assert rating(**changes | {name: now + spare}) <= 1000
    assert rating(**changes | {name: now + spare + 1}) > 1000


def test_no_length_is_offered_where_no_shorter_waterline_would_rate():
    assert "a_class.spare_mlwl_mm" not in run(b_mm=720).figures


def test_the_spare_sail_area_allows_for_the_rounding_of_its_root():
    # L is 1323 and ∛D is 282, so √S may be 1043, which rounds from at most 1043.5².
    assert run().figures["a_class.spare_sail_area_mm2"] == 1_088_892 - 1_023_400


def table(id, **changes):
    boat = document(BOAT | {f"a_class.{name}": value for name, value in changes.items()})
    tables = rules.exhibits_for(boat, A_CLASS, "certification").tables
    return [value for each in tables if each.id == id for _, value in each.rows]


def test_the_certificate_gives_the_largest_sails():
    assert table("largest-sails") == ["630 mm", "563 mm", "425 mm", "263 mm", "330 mm"]
    assert table("largest-sails", **{"mainsail.certified_before_2016": True})[0] == "640 mm"


def test_with_an_odd_j_the_largest_headsail_shown_is_one_that_passes():
    assert table("largest-sails", j_mm=561)[-1] == "330 mm"
    verdicts = [run(j_mm=561, headsail_half_width_mm=mm).verdict for mm in (330, 331)]
    assert verdicts == ["eligible", "ineligible"]


def test_the_marks_for_the_sails_follow_from_their_widest_parts():
    # 0.5 × 649 + 110 rounds to 435, and 2 × (326 − 50) is 552.
    assert table("sail-marks", **{"mainsail.half_width_mm": 435}) == ["649 mm", "552 mm"]


def test_an_overrated_boat_is_told_what_must_come_off():
    assert table("room", b_mm=720)[1] == "26 mm too much"


@pytest.mark.parametrize("name", ["a_mm", "b_mm", "i_mm", "j_mm", "mlwl_mm", "draught_mm"])
def test_a_length_in_metres_is_refused(name):
    with pytest.raises(rules.DocumentError, match="millimetres"):
        run(**{name: BOAT[f"a_class.{name}"] / 1000})
