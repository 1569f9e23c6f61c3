import tomllib

import pytest

from compliance.demo.iso_boats import CATAMARAN, TRIMARAN
from rules import assess
from rules.club import FIGURES, build
from tests.cast import KESTREL

# Says things in ways that the editor itself would not write them.
ROUNDABOUT = r"""
title = "Cape <b>Race</b>\n& Return"
version = 4
base = "ya-2005"
notice = "First line\n\n\tthen “more”"
require_measured = true
accept_screening_value = true
max_certificate_age_days = 1095
categories = [{ id = "Bay", title = "Bay: inshore" }, { id = "x.1", title = "Harbour" }]
limits = [
    { name = "stability_index", category = "2", value = 110 },
    { name = "stability_index", value = 112.123456789012 },
    { name = "iso_category", category = "4", value = "b" },
    { name = "screening_internal_ballast_percent.most", value = 0 },
]
closed_routes = [{ route = "hsf" }, { route = "sss", category = "2" }]
routes = [
    { id = "b", title = "Canting", categories = ["x.1", "1", "Bay"], moveable_ballast = true },
    { id = "a", title = "Index", categories = ["2"] },
]
requirements = [
    { route = "a", figure = "stability_index", minimum = 111, strict = true },
    { route = "b", figure = "avs_by_mass_deg", minimum = 130, per_kg = 0.00001, floor = 100 },
    { route = "a", figure = "iso_category", minimum = "A" },
    { route = "b", category = "Bay", figure = "fkr", minimum = 0.9 },
]
declarations = [{ id = "NoR-5.2", text = "Keel checked\nthis year", category = "Bay" }]
"""


def saved(office):
    return tomllib.loads(office.version.source)


def with_figure(page, label, route="routes-0"):
    return page.fill({f"{route}-next": label}).press("Add the figure")


def with_route(page, *figures, title="Our route", categories=("Category 1",)):
    page = page.press("Add a route")
    page.fill({"routes-0-title": title, "routes-0-categories": list(categories)})
    for figure in figures:
        page = with_figure(page, figure)
    return page


@pytest.mark.parametrize("start", ["Yachting", "IMS", "ISO", "World Sailing", "A blank", None])
def test_opening_and_saving_changes_nothing(office, cast, start):
    office.start(start) if start else office.upload(ROUNDABOUT)
    before, records = office.version, cast.club.audit.count()
    assert "Nothing was changed." in office.editor().press("Save").text
    after = office.version
    assert (after.pk, after.source, after.saved_at) == (before.pk, before.source, before.saved_at)
    assert cast.club.audit.count() == records


def test_one_change_leaves_the_rest_as_it_was_written(office):
    office.upload(ROUNDABOUT)
    before = saved(office)
    office.editor().fill({"max_certificate_age_days": "30"}).press("Save")
    assert saved(office) == before | {"max_certificate_age_days": 30}


def test_changing_one_cell_of_a_limit_for_all_categories_keeps_the_others(office):
    office.upload(ROUNDABOUT)
    office.editor().fill({"limit-stability_index-3": "105"}).press("Save")
    rows = [row for row in saved(office)["limits"] if row["name"] == "stability_index"]
    assert {row["category"]: row["value"] for row in rows} == {
        **dict.fromkeys("1456", 112.123456789012),
        "3": 105,
    }


def test_limits_closures_and_settings_are_saved(office):
    typed = {
        "title": "Lighthouse Race",
        "limit-stability_index-1": "118",
        "limit-iso_category-3": "A",
        "limit-stix-2": "32",
        "close-sss-2": True,
        "require_measured": True,
        "max_certificate_age_days": "365",
        "accept_screening_value": True,
    }
    page = office.start().fill(typed).press("Save")
    assert saved(office) == {
        "format": 1,
        "title": "Lighthouse Race",
        "version": 1,
        "base": "ya-2005",
        "limits": [
            {"name": "stability_index", "category": "1", "value": 118},
            {"name": "iso_category", "category": "3", "value": "A"},
            {"name": "stix", "category": "2", "value": 32},
        ],
        "closed_routes": [{"route": "sss", "category": "2"}],
        "require_measured": True,
        "max_certificate_age_days": 365,
        "accept_screening_value": True,
    }
    assert "Category 1: “Stability Index” is 118, in place of 115" in page.text
    assert "New: Category 1: “Stability Index” is 118" in office.log


def test_emptying_a_box_or_unticking_returns_to_the_standard(office):
    office.upload()
    office.editor().fill({"close-ims-1": True}).press("Save")
    office.editor().fill({"limit-stability_index-1": "", "close-ims-1": False}).press("Save")
    assert (office.book.limits, office.book.closed_routes) == ((), ())


@pytest.mark.parametrize(
    ("field", "typed", "value"),
    [
        ("stix-A", "33,5", 33.5),
        ("stix-A", " 33.5 ", 33.5),
        ("avs_deg.per_kg-A", "0,001", 0.001),
        ("avs_deg.per_kg-C", ",001", 0.001),
        ("avs_deg.floor-A", "110°", 110),
        ("downflooding_height_m.most-A", "1,500 m", 1.5),
        ("righting_energy_kg_m_deg-A", "180,000", 180_000),
        ("righting_energy_kg_m_deg-A", "180 000", 180_000),
    ],
)
def test_numbers_are_read_as_people_type_them(office, field, typed, value):
    office.start("ISO").fill({f"limit-{field}": typed}).press("Save")
    assert [row.value for row in office.book.limits] == [value]


def test_every_fault_is_shown_at_its_field_and_nothing_typed_is_lost(office):
    page = with_route(office.start(), "STIX").press("Add a declaration")
    before = office.version.source
    faulty = {
        "title": "",
        "limit-stability_index-1": "11x",
        "limit-sss-2": "3000",
        "max_certificate_age_days": "1,5",
        "routes-0-needs-0-minimum": "",
    }
    sound = {"limit-rmi-3": "0,9", "close-sss-3": True, "declarations-0-text": "Keel\nchecked"}
    page = page.fill(faulty | sound).press("Save")
    assert page.errors == {
        "title": "This is required.",
        "limit-stability_index-1": "“11x” is not a number.",
        "limit-sss-2": "Enter a number from 1 to 999.",
        "max_certificate_age_days": "Enter a whole number.",
        "routes-0-needs-0-minimum": "This is required.",
    }
    assert {name: page.value(name) for name in faulty | sound} == faulty | sound
    assert page.href("Our route › STIX › At least") == "#id_routes-0-needs-0-minimum"
    assert office.version.source == before


def test_a_fault_in_a_folded_section_unfolds_it(office):
    page = office.start().fill({"limit-fkr-1": "9", "max_certificate_age_days": "0"}).press("Save")
    assert len(page.errors) == 2
    assert not page.main.xpath(".//details[not(@open)]//ul[@class='errorlist']")


def test_a_fault_between_two_limits_is_shown(office):
    page = office.start("ISO").fill({"limit-downflooding_height_m.least-A": "2"}).press("Save")
    assert "floor is above its cap" in page.text
    assert office.book.limits == ()


def test_adding_and_removing_rows_keeps_the_typing_and_saves_nothing(office):
    page = office.start().fill({"limit-stability_index-1": "unfinished"})
    before = office.version.source
    page = page.press("Add a declaration").fill({"declarations-0-text": "First"})
    page = page.press("Add a declaration").fill({"declarations-1-text": "Second"})
    page = page.press("Remove declaration 1")
    assert (page.errors, page.fields("declarations-0-text")) == ({}, [])
    assert page.value("declarations-1-text") == "Second"
    assert page.value("limit-stability_index-1") == "unfinished"
    assert office.version.source == before


def test_the_enter_key_saves_and_removes_no_row(office):
    office.upload(ROUNDABOUT)
    before = saved(office)
    office.editor().fill({"title": "Cape Race"}).press("")
    assert saved(office) == before | {"title": "Cape Race"}


def test_a_rulebook_built_from_nothing_decides_verdicts(office):
    page = office.start("A blank").press("Add a category").fill({"categories-0-title": "Océan"})
    page = with_route(page, "Stability Index", categories=["Océan"])
    page.fill({"routes-0-needs-0-minimum": "118,2"}).press("Save")
    assert assess(KESTREL, build(office.book), "ocean").verdict == "eligible"
    office.editor().fill({"routes-0-needs-0-strict": True}).press("Save")
    assert assess(KESTREL, build(office.book), "ocean").verdict == "ineligible"


def test_a_route_can_require_every_known_figure(office):
    limits = {
        "stability_index": 115,
        "lps_deg": 110,
        "iso_category": "B",
        "stix": 32,
        "avs_deg": 120,
        "avs_by_mass_deg": 130,
        "righting_energy_kg_m_deg": 172000,
        "sss": 35,
        "rmi": 0.8,
        "fkr": 0.9,
        "blri": 0.75,
    }
    assert set(limits) == set(FIGURES)
    page = with_route(office.start(), *(FIGURES[name].label for name in limits))
    page.fill({f"routes-0-needs-{n}-minimum": str(v) for n, v in enumerate(limits.values())})
    page.fill({"routes-0-needs-5-per_kg": "0,002", "routes-0-needs-5-floor": "100"})
    page.fill({"routes-0-moveable_ballast": True}).press("Save")
    rows = office.book.requirements
    assert {row.figure: row.minimum for row in rows} == limits
    assert (rows[5].per_kg, rows[5].floor) == (0.002, 100)


def test_a_route_that_every_boat_would_pass_is_refused(office):
    page = with_route(office.start()).press("Save")
    assert "Any fixed-keel boat would pass" in page.errors["routes-0-categories"]
    assert office.book.routes == ()


def test_a_figure_chosen_but_not_added_is_asked_for(office):
    page = with_route(office.start(), "STIX")
    page.fill({"routes-0-needs-0-minimum": "32", "routes-0-next": "SSS numeral"})
    assert page.press("Save").errors == {"routes-0-needs-1-minimum": "This is required."}


def test_adding_a_figure_needs_a_choice(office):
    page = with_route(office.start()).press("Add the figure")
    assert page.errors == {"routes-0-next": "Choose a figure first."}


@pytest.mark.parametrize(
    ("category", "fault"),
    [
        ("All categories", "The route already has this figure there."),
        ("Category 2", "The route is not open to Category 2."),
    ],
)
def test_a_figure_that_would_do_nothing_is_refused(office, category, fault):
    page = with_route(office.start(), "STIX", "STIX")
    page.fill({"routes-0-needs-0-minimum": "32", "routes-0-needs-1-minimum": "35"})
    page = page.fill({"routes-0-needs-1-category": category}).press("Save")
    assert page.errors == {"routes-0-needs-1-category": fault}


def test_removing_a_route_removes_its_figures(office):
    office.upload(ROUNDABOUT).follow("Edit").press("Remove route").press("Save")
    book = office.book
    assert {route.id for route in book.routes} == {row.route for row in book.requirements} == {"a"}


def test_a_category_renamed_keeps_its_rows(office):
    office.upload(ROUNDABOUT).follow("Edit").fill({"categories-0-id": "gulf"}).press("Save")
    book = office.book
    assert "gulf" in book.routes[0].categories
    assert [row.category for row in book.requirements if row.figure == "fkr"] == ["gulf"]
    assert book.declarations[0].category == "gulf"


def test_the_rows_of_a_removed_category_do_not_pass_to_all_categories(office):
    page = office.upload(ROUNDABOUT).follow("Edit").press("Remove category Bay: inshore")
    page = page.press("Add a category").fill({"categories-2-title": "Gulf"}).press("Save")
    assert set(page.errors) == {"routes-0-needs-1-category", "declarations-0-category"}


def test_two_categories_of_one_name_are_refused_until_mended(office):
    file = 'title = "A"\nbase = "ya-2005"\ncategories = [{ id = "one", title = "category 1" }]'
    page = office.upload(file).follow("Edit").press("Save")
    assert page.errors == {"categories-0-title": "Another category has this name."}
    page.fill({"categories-0-title": "Category 1 plus"}).press("Save")
    assert office.book.categories[0].title == "Category 1 plus"


def test_a_declaration_is_named_by_its_clause_or_its_words(office):
    page = office.start()
    for _ in range(3):
        page = page.press("Add a declaration")
    page.fill({f"declarations-{n}-text": "The keel and rudder are sound" for n in range(3)})
    page.fill({"declarations-0-id": "NoR 5.2", "declarations-2-category": "Category 2"})
    page.press("Save")
    assert [(row.id, row.category) for row in office.book.declarations] == [
        ("NoR-5.2", ""),
        ("keel-rudder", ""),
        ("keel-rudder-2", "2"),
    ]


def test_a_route_can_ask_an_iso_category_of_multihulls_and_keeps_it(office):
    office.start()
    page = with_route(office.editor(), FIGURES["iso_category"].label)
    page.fill({"routes-0-hulls": "Multihulls", "routes-0-needs-0-minimum": "B"}).press("Save")
    assert "Nothing was changed." in office.editor().press("Save").text
    assert saved(office)["routes"][0]["hulls"] == "multihulls"
    verdicts = [assess(boat, build(office.book), "1").verdict for boat in (CATAMARAN, TRIMARAN)]
    assert verdicts == ["eligible", "ineligible"]


def test_a_monohulls_figure_on_a_route_for_multihulls_is_refused(office):
    office.start()
    page = with_route(office.editor(), FIGURES["stix"].label)
    page = page.fill({"routes-0-hulls": "Multihulls", "routes-0-needs-0-minimum": "32"})
    assert "is a figure for monohulls" in " ".join(page.press("Save").errors.values())


def test_a_current_certificate_is_required_with_one_tick_and_the_log_says_so(office, cast):
    office.upload(ROUNDABOUT)
    before = office.version.source
    page = office.editor().fill({"require_current_certificate": "on"}).press("Save")
    assert office.version.book.require_current_certificate
    assert "must be in date on the event's last day" in page.text
    assert "New: An ORC, IMS or IRC certificate must be in date" in cast.club.audit.first().text
    assert "Nothing was changed." in office.editor().press("Save").text
    office.editor().fill({"require_current_certificate": ""}).press("Save")
    assert office.version.source == before
