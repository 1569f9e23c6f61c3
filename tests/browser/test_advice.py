from playwright.sync_api import expect

from compliance.advice import tasks
from compliance.hulls import tasks as hull_tasks
from rules.document.keys import nest
from tests.compliance.advice.test_hull_solver import top_heavy_entry
from tests.compliance.hulls.samples import in_this_process, run_jobs
from tests.rules.advice.boats import TRAILER, yacht


def test_an_owner_finds_a_way_in_and_moves_the_sliders_by_keyboard(visit, cast):
    boat = cast.boat(nest(yacht(0.45) | {"name": "Tender"}))
    owner = visit(cast.owner)
    owner.page.goto(boat.get_absolute_url())
    owner.looks("advice-boat")
    owner.follow("Ways to qualify")
    owner.sees("Not eligible: Category 2")
    owner.sees("Lower the centre of gravity by")
    owner.looks("advice-ways")
    owner.page.get_by_role("link", name="Try it with the sliders").last.click()
    verdict, curve = owner.page.locator("#verdict"), owner.page.locator("#outcome polyline").nth(1)
    expect(verdict).to_contain_text("With this change · Eligible")
    owner.looks("advice-what-if")

    # The suggestion is the least that passes, so one step back fails.
    drawn, slider = curve.get_attribute("points"), owner.field("Lower centre of gravity")
    slider.press("ArrowLeft")
    expect(verdict).to_contain_text("With this change · Not eligible")
    slider.press("End")
    expect(verdict).to_contain_text("With this change · Eligible")
    expect(curve).not_to_have_attribute("points", drawn)
    expect(owner.page.locator("#amount-lower_m")).to_have_text(f"{slider.input_value()} m")
    expect(slider).to_be_focused()
    assert boat.revisions.latest("number") == boat.current

    owner.follow("How firm")
    owner.looks("advice-firmness")


def test_an_official_tests_a_result_on_demand(visit, cast):
    entry = cast.entered(nest(yacht(0.9) | {"name": "Stiff"}))
    official = visit(cast.official)
    official.page.goto(entry.review_url)
    official.follow("Test the result")
    official.sees("The pass held in every trial")
    official.looks("advice-review")


def test_an_owner_prints_a_test_sheet_from_an_entry(visit, cast):
    entry = cast.entered(nest(TRAILER | {"name": "Dabchick"}), cast.add_division("Bay", "5"))
    owner = visit(cast.owner)
    owner.page.goto(f"/entries/{entry.pk}/")
    owner.looks("advice-entry")
    owner.follow("See the ways to qualify")
    owner.follow("Print the test sheet")
    owner.fill({"Foretriangle height": "9", "Freeboard at half length": "0,8"})
    owner.press("Work out the masses")
    owner.sees("44.8 kg")
    owner.looks("advice-test-sheet")
    assert owner.download("Download the sheet").startswith(b"%PDF")


def test_the_page_shows_the_hull_s_answer_when_the_job_ends(visit, cast, monkeypatch):
    for module in (tasks, hull_tasks):
        monkeypatch.setattr(module, "run_isolated", in_this_process)
    entry, owner = top_heavy_entry(cast), visit(cast.owner)
    owner.page.goto(f"/entries/{entry.pk}/ways/")
    owner.press("Solve on the hull")
    owner.sees("Waiting for its turn")
    run_jobs()
    owner.sees("The hull study was run again", seconds=60)
    owner.looks("advice-hull")
