import pytest

from boats.forms.kit.text import text_of
from compliance.demo.iso_boats import CATAMARAN, DAYBOAT
from rules.document.keys import FACTS, cells_of, flatten, spec_of
from tests.boats.iso_steps import answer
from tests.reports.pdfs import text_of as words_in


def give(page, name, text):
    control = page.locator(f'[name="{name}"]').first
    kind, folded = control.evaluate("each => [each.type, !!each.closest('details:not([open])')]")
    if folded:
        control.locator("xpath=ancestor::details[not(@open)][1]/summary").click()
    if kind == "radio":
        page.locator(f'[name="{name}"][value="{text}"]').check()
    elif kind == "checkbox":
        control.check()
    elif kind == "select-one":
        control.select_option(text)
    else:
        control.fill(text)


def fill_step(owner, document):
    page, facts = owner.page, flatten(document)
    names = page.locator("[name]").evaluate_all("all => all.map(each => each.name)")
    for key in filter(FACTS.__contains__, dict.fromkeys(names)):
        if text := answer(document, key):
            give(page, key, text)
        elif facts.get(key) == []:
            give(page, f"{key}.none", "on")
        elif key in facts:
            for name, cell in cells_of(key, facts[key]).items():
                if not page.locator(f'[name="{name}"]').count():
                    with page.expect_navigation():
                        page.locator(f'[name=add_row][value="{key}"]').click()
                give(page, name, text_of(spec_of(name), cell))


@pytest.mark.parametrize(
    ("document", "option", "category", "shown"),
    [
        (DAYBOAT, "option-6", "C", ("boat", "option", "masses", "stiffness", "flotation")),
        (CATAMARAN, "option-8", "A", ("wind", "recesses")),
    ],
    ids=("dayboat", "catamaran"),
)
def test_an_owner_goes_from_an_empty_form_to_the_report(
    visit, cast, document, option, category, shown
):
    owner = visit(cast.owner)
    owner.page.goto("/boats/add/figures/")
    owner.fill({"Boat name": document["name"]})
    owner.press("Save")
    owner.follow("Start the ISO steps")
    for _ in range(14):
        step = owner.page.url.split("/")[-2]
        if step == "finish":
            break
        if step == "option":
            give(owner.page, "aim", f"{option} {category}")
        fill_step(owner, document)
        if step in shown:
            owner.looks(f"iso-{option}-{step}")
        with owner.page.expect_navigation():
            owner.press("Save and continue")
    owner.sees(f"ISO design category {category}")
    owner.looks(f"iso-{option}-finish")
    owner.press("Finish and save to the boat")
    owner.sees("Saved as revision 2")
    owner.looks(f"iso-{option}-result")
    address = owner.page.get_by_role("link", name="Stability report").get_attribute("href")
    report = words_in(owner.page.request.get(address).body())
    assert f"{document['name']} Design category {category}" in report
