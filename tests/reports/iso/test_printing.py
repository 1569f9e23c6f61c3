import re
import subprocess
from datetime import date
from io import BytesIO

import numpy as np
import pytest
from PIL import Image

from boats.revisions import create_boat, revise
from compliance.demo.iso_boats import CATAMARAN, CRUISER, DAYBOAT
from compliance.events.actions import entering
from reports.iso.printing import REPORTS, Source, render_report
from rules.core.calculated.provenance import with_provenance
from rules.document.keys import flatten, nest
from tests.boats.pages import visit
from tests.reports.pdfs import pages_of, text_of
from tests.shared import program

BARE = {"name": "Bare <b>", "hull": "catamaran", "iso": {"hull_length_m": 9}}
PIXELS_A_MM = 20


def printed(paper, document, specimen=False):
    return render_report(paper, document, Source(3, date(2026, 3, 1), specimen))


def with_iso(document, **facts):
    return document | {"iso": document["iso"] | facts}


def runs(marked):
    """The start and end of each stretch of true values."""
    return np.flatnonzero(np.diff(np.r_[0, marked, 0])).reshape(-1, 2)


def black_ink(pdf):
    """Of the first page. Only the signs and the bar are printed in black."""
    command = [program("pdftoppm"), "-r", str(PIXELS_A_MM * 25.4), "-l", "1", "-singlefile", "-"]
    image = subprocess.run(command, input=pdf, capture_output=True, check=True).stdout
    red, _, blue = np.moveaxis(np.asarray(Image.open(BytesIO(image))), 2, 0)
    return (red < 128) & (red == blue)


@pytest.mark.parametrize(
    ("distance_m", "table_10"),
    [
        (0.6, (20, 2.4, 1.7)),
        (1.2, (20, 4.8, 3.4)),
        (1.8, (30, 7.2, 5.1)),
        (2.4, (40, 9.6, 6.9)),
        (None, (50, 12, 8.6)),
    ],
)
def test_a_sign_prints_at_the_sizes_of_table_10(distance_m, table_10):
    ink = black_ink(printed("signs", with_iso(DAYBOAT, sign_viewing_distance_m=distance_m)))
    bar, plate = (ink[top:bottom] for top, bottom in runs(ink.any(1))[:2])
    assert np.ptp(np.flatnonzero(bar.any(0))) / PIXELS_A_MM == pytest.approx(100, abs=0.2)
    left, right = np.flatnonzero(plate.any(0))[[0, -1]]
    inside = plate[22:-22, left + 22 : right - 22]
    symbol, line = (inside[top:bottom] for top, bottom in runs(inside.any(1))[:2])
    # The line begins "Shorten": a capital, and then "o" as its third letter.
    capital, _, small = (line[:, start:end] for start, end in runs(line.any(0))[:3])
    for shape, least in zip((symbol, capital, small), table_10, strict=True):
        assert least - 0.1 <= shape.any(1).sum() / PIXELS_A_MM <= least * 1.15


def test_a_keelboats_report_has_its_worksheets_working_and_chart():
    first, *rest = pages_of(printed("report", CRUISER))
    assert "Design category A" in first
    assert "8 Knockdown recovery 6.7 Not needed" in first
    for words in ("7. Stability index", "FKR =", "GZ (m)", "16. Summary"):
        assert words in " ".join(rest)
    assert all("not a certificate" in page and "Specimen" not in page for page in rest)


def test_a_dayboats_report_charts_the_wind_and_says_what_stops_the_next_category():
    text = text_of(printed("report", DAYBOAT))
    assert "What stops category B" in text
    assert "Wind moment at 11 m/s" in text


def test_the_report_names_the_figures_that_a_hull_study_gave():
    facts = with_provenance(flatten(DAYBOAT), ["iso.downflooding_height_m"], {"study": 1}, {})
    assert "not measured Downflooding height" in pages_of(printed("report", nest(facts)))[0]


def test_a_catamarans_manual_has_a_wind_speed_for_each_sail_combination():
    text = text_of(printed("manual", CATAMARAN))
    for sails in {"Standard sail plan", *(row["combination"] for row in CATAMARAN["iso"]["sails"])}:
        assert re.search(rf"{sails} \d+ knots", text)


@pytest.mark.parametrize("paper", REPORTS)
def test_a_paper_without_a_category_is_a_draft_and_says_what_is_unknown(paper):
    pages = pages_of(printed(paper, BARE, specimen=True))
    assert "Bare <b>" in pages[0]
    assert "Still unknown" in pages[0]
    assert "Design category" not in pages[0]
    assert all("Specimen. Draft: no category is shown." in page for page in pages)


def test_the_race_office_gets_the_report_of_the_entrys_own_revision(cast, client_of):
    boat = create_boat(DAYBOAT, owner=cast.owner, by=cast.owner)
    entry = entering.enter(boat, cast.division, by=cast.owner)
    entering.withdraw(entry, by=cast.owner)
    revise(boat, by=cast.owner, document=DAYBOAT | {"design": "Since rebuilt"})
    office = client_of(cast.secretary)
    (address,) = visit(office, entry.review_url).main.xpath(".//a[contains(., 'report')]/@href")
    text = text_of(office.get(address).getvalue())
    assert "revision 1 of" in text
    assert "Since rebuilt" not in text
