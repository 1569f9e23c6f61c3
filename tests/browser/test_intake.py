"""Units, GZ signs and failed requests, where the page's script or the browser takes part."""

import pytest
from playwright.sync_api import expect

from compliance.advice import tasks
from compliance.hulls import tasks as hull_tasks
from rules.document.keys import nest
from tests.compliance.advice.test_hull_solver import top_heavy_entry
from tests.compliance.hulls.samples import in_this_process, run_jobs
from tests.rules.advice.boats import TRAILER, curve, yacht

FEET = "Feet and pounds"
WHAT_IF = "**/what-if/?*"


def shown(visitor, label):
    """A field's text, and the unit that is seen beside it."""
    field = visitor.field(label)
    return f"{field.input_value()} {field.locator('+ .unit').inner_text()}"


def test_back_never_puts_a_metric_figure_beside_an_imperial_unit(visit, cast):
    boat = cast.boat(nest(TRAILER | {"name": "Dabchick", "loa_m": 7.0104}), evidence=False)
    owner = visit(cast.owner)
    owner.page.goto(f"/boats/{boat.pk}/figures/")
    owner.page.get_by_label(FEET).check()
    assert shown(owner, "Length overall") == "23 ft"
    owner.follow("Cancel")
    owner.page.go_back()
    assert shown(owner, "Length overall") in ("23 ft", "7.0104 m")

    owner.page.get_by_label(FEET).check()
    owner.fill({"Test mass": "70", "Sheer to hounds": "22’ 6”"})
    owner.press("Save and see")
    owner.sees("Test mass at the hounds: 70 lb")
    owner.looks("units-result")
    owner.page.go_back()
    assert shown(owner, "Length overall") in ("23 ft", "7.0104 m")

    owner.page.goto(f"/boats/{boat.pk}/figures/")
    assert (shown(owner, "Test mass"), shown(owner, "Sheer to hounds")) == ("70 lb", "22.5 ft")
    expect(owner.field("Sheer to hounds")).to_have_attribute("inputmode", "text")
    owner.looks("units-form")
    owner.press("Save and see")
    assert boat.revisions.count() == 2
    assert boat.revisions.first().facts["loa_m"] == 7.0104

    owner.page.goto(f"/boats/{boat.pk}/pull-down/")
    owner.looks("units-test-sheet")
    owner.page.get_by_label("Metres and kilograms").check()
    assert shown(owner, "Length overall") == "7.0104 m"
    owner.press("Work out the masses")
    owner.page.go_back()
    assert shown(owner, "Length overall") in ("23 ft", "7.0104 m")

    owner.page.goto(f"/boats/{boat.pk}/ways/?rules=ya-2005:trailable")
    assert shown(owner, "Bulb, below").endswith(" ft")
    owner.looks("units-ways")


def test_an_owner_chooses_the_corrected_curve_from_the_chart(visit, cast):
    owner = visit(cast.owner)
    owner.page.goto("/check/figures/?papers=orc&papers=ballast-curves")
    owner.page.get_by_label("Monohull").check()
    owner.page.get_by_label("Canting keel or other").check()
    rows = (f"{heel}\t{-gz if heel < 0 else gz}" for heel, gz in curve(0.2, 0.5, 0.4))
    owner.fill({"GZ curve with the ballast to one side": "\n".join(["Heel\tGZ (m)", *rows])})
    owner.fill({"Stability Index": "125", "Mass with the ballast to one side": "6000"})
    owner.fill({"Sail area for FKR": "60", "Sail centre height for FKR": "8"})
    owner.field("The cockpit drains quickly").select_option("Yes")
    owner.press("Check my boat")
    owner.sees("leeward levers are given as positive")
    owner.looks("signs-question")
    owner.page.get_by_label("The corrected curve").check()
    owner.press("Check my boat")
    owner.sees("Eligible for Categories 1, 2")
    owner.looks("signs-corrected")


@pytest.fixture
def passing_trial(visit, cast):
    """The what-if page, showing a change that passes."""
    boat = cast.boat(nest(yacht(0.45) | {"name": "Tender"}))
    owner = visit(cast.owner)
    owner.page.goto(f"/boats/{boat.pk}/what-if/?rules=ya-2005:2&lower_m=0.35")
    expect(owner.page.locator("#verdict")).to_contain_text("With this change · Eligible")
    return owner


def test_what_if_withdraws_its_verdict_when_a_request_fails(passing_trial):
    owner, page = passing_trial, passing_trial.page
    verdict, slider = page.locator("#verdict"), owner.field("Lower centre of gravity")
    failures = [
        (lambda route: route.abort(), "could not be reached"),
        (lambda route: route.fulfill(status=429, body="Slow down"), "too many requests"),
        (lambda route: route.fulfill(status=502, body=""), "had a fault"),
        (lambda route: route.fulfill(status=404, body="Gone"), "Reload it"),
        (lambda route: route.fulfill(body="<!DOCTYPE html><h1>Sign in</h1>"), "signed out"),
    ]
    for fail, words in failures:
        page.route(WHAT_IF, fail)
        slider.press("Home")
        expect(verdict).to_contain_text(words)
        expect(page.get_by_role("main")).not_to_contain_text("Eligible")
        page.unroute(WHAT_IF)
        slider.press("End")
        expect(verdict).to_contain_text("With this change · Eligible")
    page.context.clear_cookies()
    slider.press("Home")
    expect(verdict).to_contain_text("signed out")
    owner.looks("what-if-failed")
    # The browser and htmx both log each failed request.
    logged = ("Failed to load", "htmx:", "Response Status Error")
    owner.complaints[:] = [each for each in owner.complaints if not any(w in each for w in logged)]


def test_what_if_shows_no_reply_to_an_earlier_position(passing_trial):
    page, held = passing_trial.page, []
    verdict, slider = page.locator("#verdict"), passing_trial.field("Lower centre of gravity")
    page.route(WHAT_IF, lambda route: held.append(route))
    slider.press("ArrowLeft")
    expect(verdict).to_have_text("Working it out…")
    slider.press("Home")
    with page.expect_request(WHAT_IF):
        held.pop().continue_()
    assert verdict.inner_text() == "Working it out…"
    page.unroute(WHAT_IF)
    expect(verdict).to_contain_text("With this change · Not eligible")


def test_a_progress_page_says_that_it_lost_touch_and_then_recovers(visit, cast, monkeypatch):
    for module in (tasks, hull_tasks):
        monkeypatch.setattr(module, "run_isolated", in_this_process)
    entry, owner = top_heavy_entry(cast), visit(cast.owner)
    owner.page.goto(f"/entries/{entry.pk}/ways/")
    owner.page.route("**/*progress=1*", lambda route: route.abort())
    owner.press("Solve on the hull")
    owner.sees("Keelmark could not be reached. Trying again.")
    owner.page.unroute("**/*progress=1*")
    run_jobs()
    owner.sees("The hull study was run again", seconds=60)
    owner.complaints[:] = [c for c in owner.complaints if "load" not in c and "htmx:" not in c]


def test_without_scripts_the_switch_says_that_saved_figures_have_not_followed(
    visit, cast, chromium
):
    boat, owner = cast.boat(nest(TRAILER | {"name": "Dabchick"})), visit(cast.owner)
    state = owner.page.context.storage_state()
    with chromium.new_context(storage_state=state, java_script_enabled=False) as context:
        page = context.new_page()
        page.goto(f"{owner.page.url}boats/{boat.pk}/figures/")
        switch = page.get_by_role("group", name="I am typing in")
        words = "element => getComputedStyle(element, '::after').content"
        assert switch.evaluate(words) == "none"
        page.get_by_label(FEET).check()
        assert "still shown in the other units" in switch.evaluate(words)
