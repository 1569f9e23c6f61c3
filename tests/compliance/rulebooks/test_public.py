import pytest
from django.urls import reverse

from tests.compliance.rulebooks.visitor import Page

RULES = """
title = "Lighthouse Race"
base = "ya-2005"
max_certificate_age_days = 365
limits = [{ name = "stability_index", category = "2", value = 112.25 }]
closed_routes = [{ route = "sss" }]
routes = [{ id = "own", title = "Our <i>STIX</i>", categories = ["2"] }]
requirements = [{ route = "own", figure = "stix", minimum = 33, strict = true }]
declarations = [
    { id = "keel", text = "The keel was inspected" },
    { id = "raft", text = "A raft is aboard", category = "1" },
]
"""


@pytest.fixture
def public(cast, client_of):
    def page(division=cast.division):
        return Page.at(client_of(None), reverse("rulebooks:of_division", args=[division.pk]))

    return page


def test_a_built_in_division_shows_the_standards_routes(public):
    page = public()
    # Appendix D, D.2 and D.7.2.2, for Category 1.
    ways = page.part("ways")
    assert "Stability Index D.2 at least 115" in ways
    assert "ISO design category D.2 A STIX D.2 at least 35" in ways
    assert (
        "Also, with moveable or variable ballast Lesser FKR of the two sides D.7.2.2 at least 0.9"
        in ways
    )
    assert "IRC SSS numeral" in page.part("closed")
    assert "posted aboard Only with moveable ballast" in page.part("declarations")
    assert "Only with variable ballast" in page.part("declarations")
    assert "Download" not in page.text


def test_a_clubs_rules_are_shown_for_the_divisions_own_category(office, public):
    office.upload(RULES)
    office.use("Category 2")
    page = public()
    ways = page.part("ways")
    assert "Lighthouse Race (version 1" in page.text
    assert "Stability Index Notice of race at least 112.25" in ways
    assert "at most 365 days" in ways
    assert "Our <i>STIX</i> STIX Notice of race more than 33 Closed to moveable" in ways
    assert "SSS" not in ways and "IRC SSS numeral" in page.part("closed")
    assert "The keel was inspected" in page.part("declarations")
    assert "raft" not in page.part("declarations")


def test_the_page_and_its_file_keep_to_the_version_in_use(office, public):
    office.upload(RULES)
    office.use("Category 2")
    source = office.version.source
    office.editor().fill({"limit-stability_index-2": "131"}).press("Save as version 2")
    page = public()
    assert "131" not in page.text
    response = page.client.get(page.href("Download the rulebook file"))
    assert b"".join(response.streaming_content).decode() == source


def test_the_screening_value_is_mentioned_only_where_it_is_accepted(cast, public):
    accepting = cast.add_division("Bay", "4", accept_screening_value=True)
    assert "accepts the screening value" in public(accepting).part("ways")
    assert "screening" not in public(cast.add_division("Gulf", "4")).text


def test_a_division_with_no_open_route_says_so(office, public):
    office.start().fill({"close-ims-1": True, "close-iso-1": True}).press("Save")
    office.use()
    assert "No route is open in this division" in public().text


def test_every_built_in_category_has_a_page_with_a_route(cast, public):
    for built_in, categories in {
        "ya-2005": [*"123456", "trailable"],
        "ims-2004": "012",
        "iso-12217-2-2015": "ABCD",
    }.items():
        for category in categories:
            division = cast.add_division(f"{built_in} {category}", category, built_in=built_in)
            assert "For monohulls." in public(division).part("ways")
