from dataclasses import replace

import pytest

from compliance.cli.main import main
from compliance.demo import class_boats
from reports.certificates.recompute import recompute
from reports.charts.exhibit import drawing_of
from rules.core.exhibits import Chart, Mark, Series
from rules.standards.a_class_2016.checklist import CERTIFICATION
from tests.reports.pdfs import pages_of, text_of
from tests.reports.samples import content_for

PASSING = [example for example in class_boats.EXAMPLES if example.verdict == "eligible"]


def measured():
    return content_for(class_boats.RADIO_YACHT, "a-class-2016", "certification")


@pytest.mark.parametrize("example", PASSING, ids=lambda each: f"{each.rulebook}-{each.category}")
def test_each_is_issued_on_two_pages_at_most_and_recomputed(issued, example, tmp_path, capsys):
    content = content_for(example.document, example.rulebook, example.category)
    pdf = issued(content).read_pdf()
    pages = pages_of(pdf)
    assert len(pages) <= 2
    if example.category == "stability":
        assert "2004" in pages[0]
        assert "summary" in pages[0]
    (tmp_path / "issued.pdf").write_bytes(pdf)
    assert main(["verify", str(tmp_path / "issued.pdf")]) == 0
    assert content.category_label in capsys.readouterr().out


def test_the_checklist_is_printed_once_and_an_unverified_answer_is_marked(issued):
    content = measured()
    verified = [key for key in content.verified_facts if not key.endswith("G.3.2.a")]
    text = text_of(issued(replace(content, verified_facts=verified)).read_pdf())
    assert text.count(CERTIFICATION["G.3.2.b"]) == 1
    assert f"{CERTIFICATION['G.3.2.a']} Declared" in text
    assert f"{CERTIFICATION['G.3.2.b']} Declared" not in text


def test_the_room_within_the_rating_is_recomputed_too():
    content = measured()
    assert recompute(content).same_figures
    content.assessment["figures"]["a_class.spare_b_mm"] += 1
    assert not recompute(content).same_figures


def test_a_chart_puts_its_marks_and_shading_where_the_data_says():
    line = Series("Righting arm", ((0, 0), (60, 1), (120, 0)), shaded_to=30)
    drawing = drawing_of(Chart("c", "C", (line,), (Mark("Peak", (60, 1)),)), 480, 200)
    x, y = drawing.x, drawing.y
    assert drawing.spots[0].at == ((x.start + x.end) / 2, y.end)
    quarter, half = x.start + (x.end - x.start) / 4, (y.start + y.end) / 2
    assert f"{quarter},{half} {quarter},{y.start:.1f}" in drawing.lines[0].shaded


def test_a_flat_curve_still_has_a_scale():
    drawing = drawing_of(Chart("c", "C", (Series("Flat", ((0, 0), (90, 0))),)), 480, 200)
    assert drawing.y.low == 0 < drawing.y.high
