"""A figure never looks equal to a limit that it is not, or on the other side of it."""

import re
from decimal import Decimal
from random import Random

import pytest

import rules
from compliance.cli.curve import fixed
from compliance.demo import class_boats
from compliance.hulls.tables import vanishing
from reports.charts.comparison import comparison_chart
from rules.advice.firmness import Spread
from rules.core.bounds import Bounds
from rules.core.checks import compare
from rules.core.curves.self_righting import curve_chart
from rules.core.text.display import plain_apart
from tests.rules.boats import YA, assess, check

FIXED = {"hull": "monohull", "ballast": "fixed"}


def number_in(text):
    return Decimal(re.search(r"[-+]?[\d.]+", text.replace("−", "-"))[0])


def order(first, second):
    return (first > second) - (first < second)


@pytest.mark.parametrize("category", ["1", "2"])
@pytest.mark.parametrize("index", ["115.04", "114.96", "115.0004", "115"])
def test_an_index_near_a_limit_reads_the_same_in_every_category(index, category):
    result = assess(FIXED | {"ims.stability_index": float(index)}, YA, category)
    assert check(result, "ims", "Stability Index").actual_text == index


@pytest.mark.parametrize("comparison", [">=", ">", "<=", "<"])
def test_the_printed_pair_and_margin_compare_as_the_true_ones_do(comparison):
    random = Random(comparison)
    for _ in range(3000):
        limit = round(random.uniform(0.5, 200), random.choice((0, 1, 2, 3, 9)))
        gap = random.choice((-1, 0, 1)) * random.uniform(1, 10) * 10 ** random.randint(-7, 0)
        actual, places = limit + gap, random.randint(0, 3)
        made = compare("1", "Figure", Bounds.exactly(actual), comparison, limit, places=places)
        shown, needed = number_in(made.actual_text), number_in(made.required_text)
        assert order(shown, needed) == order(actual, limit), made
        assert order(number_in(made.margin_text), 0) == order(made.margin, 0), made
        easier = -1 if comparison[0] == ">" else 1
        assert order(needed, Decimal(repr(limit))) != easier, made


@pytest.mark.parametrize(
    ("comparison", "limit", "text"),
    [
        (">=", 42.03, "at least 42.03"),
        (">=", 42.0312, "at least 42.1"),
        ("<=", 9.9876, "at most 9.9"),
    ],
)
def test_a_limit_is_not_eased_while_the_figure_is_unknown(comparison, limit, text):
    assert compare("1", "Mass", Bounds(), comparison, limit).required_text == text


def test_a_bound_is_rounded_outwards():
    assert compare("1", "AVS", Bounds(126.58, 180), ">", 100).actual_text == "126.5 or more"
    assert compare("1", "AVS", Bounds(0, 86.52), ">", 100).actual_text == "86.6 or less"


def test_a_formula_that_rounds_to_the_limit_says_more_for_a_pass_too():
    made = compare("1", "STIX", Bounds.exactly(32.0002), ">", 32, formula="STIX = 32")
    assert made.formula == "STIX = 32; more exactly, 32.0002 where it needs more than 32"


@pytest.mark.parametrize(
    ("value", "limit", "text"),
    [
        (119.96, None, "119.96"),
        (126.87, None, "126.9"),
        (120, None, "120"),
        (127.46, 127.5, "127.46"),
    ],
)
def test_a_figure_takes_more_places_only_beside_a_limit(value, limit, text):
    assert plain_apart(value, 1, limit) == text


def vanishing_at(angle):
    return [[0, 0], [60, 1], [angle, 0], [170, -0.2], [180, 0]]


def test_charts_tables_and_the_command_keep_an_angle_off_its_limit():
    chart = comparison_chart(vanishing_at(119.96), vanishing_at(120.04))
    assert [line.label.partition("AVS ")[2] for line in chart.lines] == ["119.96°", "120.04°"]
    screen = curve_chart("centred", "Centred", rules.GzCurve(vanishing_at(127.46)), 127.5)
    assert screen.marks[0].label == "Capsizes at 127.46°"
    assert (fixed(119.96, 1), fixed(120, 1)) == ("119.96", "120.0")
    assert vanishing({"avs_at_least_deg": 120.04}) == "120.04°"


def test_a_range_that_crosses_its_limit_shows_that_it_does():
    made = compare("D.2", "Stability Index", Bounds.exactly(115.5), ">=", 115)
    spread = Spread("IMS", made, 114.97, 116.03, -0.03, 1.03, True, None, 1)
    assert (spread.range_text, spread.margin_text) == ("114.97 to 116", "−0.03 to 1")


def sail_card(**usl):
    boat = class_boats.SCHOONER | {"usl": class_boats.SCHOONER["usl"] | usl}
    (table,) = rules.exhibits_for(boat, "usl-sailing", "large-smooth").tables
    return table, rules.assess(boat, "usl-sailing", "large-smooth")


@pytest.mark.parametrize("more_m2", [-50, -0.02, -0.0004, 0.0004, 0.02, 50])
def test_the_sail_card_says_whether_the_present_area_passes(more_m2):
    largest = sail_card()[1].figures["usl.largest_windage_area_m2"]
    table, result = sail_card(windage_area_m2=largest + more_m2)
    present, most, *excess = (number_in(text) for _, text in table.rows)
    passes = more_m2 < 0
    assert (result.verdict == "eligible") == passes
    assert order(present, most) == order(more_m2, 0)
    assert table.note.endswith("So does the present area." if passes else "area does not.")
    assert [each > 0 for each in excess] == [True] * (not passes)


def test_the_sail_card_does_not_speak_for_waters_that_the_range_rules_out():
    table, _ = sail_card(gz=[[0, 0], [40, 0.6], [80, 0], [90, -0.1]])
    assert "too short for open waters" in table.note
