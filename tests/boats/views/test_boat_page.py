import pytest

from boats.overview import overview
from compliance.demo.fleet import ENTERED_BY_OWNERS
from compliance.demo.iso_boats import CATAMARAN
from rules import RULEBOOKS
from tests.boats.pages import visit
from tests.cast import KESTREL

FIXED = {"name": "Tern", "hull": "monohull", "ballast": "fixed"}


@pytest.fixture
def page_of(own, browser):
    return lambda document: visit(browser, own(document).get_absolute_url())


def test_the_page_shows_every_category_of_every_general_rulebook(page_of):
    page = page_of(KESTREL)
    rows = [" ".join(row.itertext()) for row in page.main.xpath(".//details/summary")]
    for rulebook in RULEBOOKS.values():
        assert (rulebook.title in page.text) == (rulebook.concerns is None)
        for label in () if rulebook.concerns else rulebook.categories.values():
            assert any(label in row for row in rows)


def test_the_page_gives_margins_and_clauses(page_of):
    # Appendix D, D.2 asks for 115 in Category 1 and 110 in Category 2.
    text = page_of(FIXED | {"ims": {"stability_index": 112.5}}).text
    for words in ("Margin −2.5", "Margin +2.5", "D.2"):
        assert words in text


def test_only_a_boat_with_a_curve_has_a_chart(page_of):
    curve = {"conditions": {"minimum_operating": {"gz": [[0, 0], [60, 0.8], [180, -0.1]]}}}
    assert "Righting lever (GZ)" in page_of(FIXED | {"iso": curve}).text
    assert "Righting lever (GZ)" not in page_of(KESTREL).text


@pytest.mark.parametrize(
    ("document", "verdict", "headline", "reason"),
    [
        (KESTREL, "eligible", "Eligible for Categories 1, 2, 3, 4, 5 and 6", "Stability Index"),
        (KESTREL | {"ballast": None}, "incomplete", "Not enough is known yet", "ballast is fixed"),
        (FIXED, "incomplete", "Not enough is known yet", "No evidence yet"),
        (
            FIXED | {"ims": {"stability_index": 90}},
            "ineligible",
            "Not eligible for Categories 1, 2, 3, 4, 5 and 6",
            "Category 6: Stability Index: 90",
        ),
        (
            FIXED | {"irc": {"sss": 5}},
            "ineligible",
            "Not eligible for Categories 2, 3, 4, 5 and 6",
            "SSS numeral: 5",
        ),
        (
            {"ims": {"stability_index": 112}},
            "incomplete",
            "Not enough is known yet",
            "Category 2: More facts are needed",
        ),
        (
            KESTREL | {"hull": "catamaran"},
            "incomplete",
            "Not enough is known yet",
            "Category A: No evidence yet",
        ),
        (CATAMARAN, "eligible", "ISO 12217-2 category A", "option 8"),
    ],
)
def test_the_answer_leads_with_what_the_figures_show(document, verdict, headline, reason):
    answer = overview(document).answer
    assert (answer["verdict"], answer["headline"]) == (verdict, headline)
    assert reason in answer["reason"]


def test_the_page_and_home_show_every_kind_of_boat(page_of, browser):
    for demo in ENTERED_BY_OWNERS:
        assert demo.document["design"] in page_of(demo.document).text
    home = visit(browser, "/").text
    assert all(demo.document["name"] in home for demo in ENTERED_BY_OWNERS)


def test_home_without_a_boat_gives_the_next_step(browser):
    assert visit(browser, "/").follow("Add a boat").path == "/boats/add/"


def test_the_page_leads_with_facts_that_disagree_and_names_both(page_of):
    text = page_of(FIXED | {"ims": {"stability_index": 120}, "iso": {"fkr_leeward": 0.55}}).text
    assert "Some figures disagree" in text
    assert (
        "“Ballast” (Fixed keel) and “FKR, ballast to leeward” (0.55) cannot both be right" in text
    )
    assert "Correct the figures" in text
    assert "Still needed: Ballast" not in text
