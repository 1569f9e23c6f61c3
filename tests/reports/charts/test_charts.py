from xml.etree import ElementTree

import pytest
from django.template import Context, Template

from rules.core.bounds import Bounds
from rules.core.checks import compare

SVG = "{http://www.w3.org/2000/svg}"
TRIANGLE = [[0, 0], [60, 1], [120, 0], [150, -0.5], [180, 0]]


def draw(tag, value):
    markup = Template(f"{{% load charts %}}{{% {tag} value %}}").render(Context({"value": value}))
    assert "style" not in markup
    return ElementTree.fromstring(markup.strip()) if markup else None


def chart(gz, **condition):
    return draw("gz_chart", {"iso": {"conditions": {"minimum_operating": {"gz": gz, **condition}}}})


def marks(svg, kind):
    return svg.findall(f".//*[@data-mark='{kind}']")


def tick(svg, label):
    return next(text for text in svg.iter(f"{SVG}text") if text.text == label)


@pytest.mark.parametrize("document", [None, "", {}, {"iso": {"stix": 40, "conditions": None}}])
def test_no_curve_draws_nothing(document):
    assert draw("gz_chart", document) is None


def test_the_marks_sit_at_the_vanishing_and_first_downflooding_angles():
    svg = chart(TRIANGLE, downflooding_deg={"any": 60, "hatch": 100})
    (avs,), (flooding,) = marks(svg, "avs"), marks(svg, "downflooding")
    assert (avs.get("cx"), avs.get("cy")) == (tick(svg, "120°").get("x"), tick(svg, "0").get("y"))
    assert flooding.get("d").startswith(f"M{tick(svg, '60°').get('x')} {tick(svg, '1').get('y')}l")
    assert "Minimum operating condition: AVS 120°, floods at 60°" in svg.get("aria-label")


def test_both_conditions_are_drawn_and_differ_in_more_than_colour():
    conditions = {name: {"gz": TRIANGLE} for name in ("minimum_operating", "loaded_arrival")}
    svg = draw("gz_chart", {"iso": {"conditions": conditions}})
    pens = svg.findall(f".//{SVG}polyline/..")
    assert len({pen.get("stroke-dasharray") for pen in pens}) == 2


def test_a_curve_that_stops_early_claims_no_vanishing_angle():
    svg = chart([[0, 0], [45, 0.8], [90, 0.5]], downflooding_deg={"any": 110})
    assert "AVS 90° or more" in svg.get("aria-label")
    assert not marks(svg, "avs") + marks(svg, "downflooding")


def test_a_lopsided_curve_shows_both_sides_and_names_the_worse():
    svg = chart([[-180, 0], [-150, 0.3], [-110, 0], [-60, -0.6], [0, 0.3], *TRIANGLE[1:]])
    assert len(marks(svg, "avs")) == 2
    assert tick(svg, "−180°") is not None
    assert "AVS 110°" in svg.get("aria-label")


def test_half_of_a_lopsided_curve_leaves_the_angle_unknown():
    assert "AVS unknown" in chart([[0, 0.3], *TRIANGLE[1:]]).get("aria-label")


def test_a_flat_curve_still_draws():
    assert chart([[0, 0], [5, 0], [10, 0]]) is not None


@pytest.mark.parametrize(
    ("actual", "comparison", "required", "word", "side"),
    [
        (115.01, ">=", 115, "Passes", 1),
        (114.99, ">=", 115, "Fails", -1),
        (115, ">=", 115, "Passes", 0),
        (12, "<=", 24, "Passes", -1),
        (900, ">", 0, "Passes", 1),
        (-3, ">=", 1, "Fails", -1),
    ],
)
def test_a_bar_ends_on_the_right_side_of_the_limit(actual, comparison, required, word, side):
    svg = draw(
        "margin_bar", compare("1", "Index", Bounds.exactly(actual), comparison, required).to_dict()
    )
    track, bar, limit = svg
    end, limit_x = float(bar.get("width")), float(limit.get("d")[1:].split()[0])
    assert (end > limit_x) - (end < limit_x) == side
    assert 0 <= end <= float(track.get("width"))
    assert svg.get("aria-label").startswith(word)


def test_an_unknown_figure_has_no_bar():
    assert draw("margin_bar", compare("1", "Index", Bounds(), ">=", 115).to_dict()) is None
