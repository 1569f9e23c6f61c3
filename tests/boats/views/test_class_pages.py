"""The pages of boats under the USL Code, the class screens and the A Class rules."""

import pytest
from django.urls import reverse

from boats.glossary import terms_in
from compliance.demo import class_boats
from tests.boats.pages import visit
from tests.cast import KESTREL

pytestmark = pytest.mark.django_db

USUAL = {"orc", "irc", "plate", "report", "rmi", "hsf"}


@pytest.fixture
def page_of(browser, own):
    return lambda document: visit(browser, own(document).get_absolute_url())


def chart_titles(page):
    labels = page.main.xpath(".//div[@class='on-wide']/svg[@class='exhibit-chart']/@aria-label")
    return [label.partition(".")[0] for label in labels]


def test_the_picker_shows_the_usual_papers_and_folds_the_others(client):
    picker = visit(client, "/check/").main
    folded = set(picker.xpath(".//details[not(@open)]//input[@name='papers']/@value"))
    assert folded >= {"usl-large", "imoca", "volvo", "mca", "a-class"}
    assert set(picker.xpath(".//input[@name='papers']/@value")) - folded >= USUAL


def test_neither_size_of_yacht_is_offered_the_others_papers(page_of, own, edit_form):
    def kinds(document):
        return set(page_of(document).field("kind").value_options)

    assert kinds(class_boats.RADIO_YACHT) == {
        *("a-class", "a-class-inspection", "a-class-full", "other")
    }
    assert kinds(KESTREL) >= USUAL
    assert "a-class" not in kinds(KESTREL)
    assert "A Class" not in edit_form(own(KESTREL)).text
    assert "ORC" not in edit_form(own(class_boats.RADIO_YACHT)).text


def test_a_tall_ship_has_a_chart_of_each_balance_and_its_largest_sail_area(page_of):
    page = page_of(class_boats.BRIGANTINE)
    assert {title.partition(":")[0] for title in chart_titles(page)} == {
        "Balance at the deck edge",
        "Balance to downflooding",
        "Balance over the whole range",
    }
    assert "Largest sail area" in page.text


@pytest.mark.parametrize("boat", [class_boats.OPEN_60, class_boats.VOLVO_70, class_boats.KETCH])
def test_a_screens_answer_is_dated_and_called_a_summary(page_of, boat):
    (answer,) = page_of(boat).main.find_class("answer")
    assert "2004" in answer.text_content()
    assert "summary" in answer.text_content()


def test_only_a_boat_whose_ballast_moves_is_led_to_the_ballast_page(page_of):
    assert "ballast page" not in page_of(KESTREL).text
    page = page_of(class_boats.OPEN_60).follow("Open the ballast page")
    for words in ("Ballast to windward", "Ballast centred", "Ballast to leeward", "Areas to 90°"):
        assert words in page.text
    assert "At rest, the boat leans" in page.text


def test_the_ballast_page_asks_for_the_curves_that_it_lacks(page_of):
    page = page_of(KESTREL | {"ballast": "moveable"}).follow("Open the ballast page")
    assert page.follow("Add the curves").has_field("moveable_ballast.deployed.gz")


def estimate(client, name, **figures):
    typed = {f"{name}-{field}": text for field, text in figures.items()}
    return visit(client, "/estimates/", estimate=name, **typed).text


def test_the_calculator_works_out_each_estimate(client):
    assert "7500 kg" in estimate(
        client, "moment", displacement="10,000", lever="1,5", new_lever="2"
    )
    # 10000² / (π × 1025 × 5.1444² × 2²)
    assert "293.4 N" in estimate(client, "drag", force="10000", speed="10", draught="2")
    foils = {"force": "10000", "speed": "10", "first_span": "2", "second_span": "2", "gap": "0.5"}
    assert "second foil 50%" in estimate(client, "foils", **foils)
    assert "span must be more than 0" in estimate(client, "foils", **foils | {"first_span": "0"})
    assert "from 0 to 100" in estimate(client, "foils", **foils, share="120")


def test_a_result_explains_the_terms_that_it_uses_and_no_others(page_of):
    (answer,) = page_of(KESTREL).main.find_class("answer")
    assert answer.xpath(".//details[@class='terms']//dt/text()") == ["Stability Index", "IMS"]
    assert list(terms_in("GZ90 and the AVS of PERMIT, with HZ_A")) == ["GZ", "AVS", "HZ"]


@pytest.mark.parametrize(
    ("book", "category", "words"),
    [
        ("usl-sailing", "catamaran-2c", "For catamarans"),
        ("a-class-2016", "certification", "at most 1000 mm"),
    ],
)
def test_a_divisions_page_states_its_limits(cast, client, book, category, words):
    division = cast.add_division("Class", category, built_in=book)
    assert words in visit(client, reverse("rulebooks:of_division", args=[division.pk])).text
