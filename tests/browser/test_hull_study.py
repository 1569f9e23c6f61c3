from django.urls import reverse
from playwright.sync_api import expect

from boats.models import Boat
from compliance.events.actions import entering
from compliance.hulls import actions
from compliance.jobs import embedded
from tests.compliance.hulls.samples import BOX_BOAT, box_file


def test_from_an_upload_by_the_slider_to_a_new_revision(visit, cast):
    boat = cast.boat(BOX_BOAT, evidence=False)
    owner = visit(cast.owner)
    page = owner.page
    page.goto(boat.get_absolute_url())
    with embedded.start_worker():
        owner.follow("Upload a hull")
        owner.upload("Hull file", "box.obj", box_file(per_metre=1000))
        owner.press("Upload")
        owner.sees("10.00 m long", seconds=60)
        owner.follow("give its weight")
        owner.fill({"Mass": "41 000", "VCG": "0,7"})
        owner.field("VCG").press("Enter")
        owner.sees("Stability vanishes at", seconds=60)

    slider, hull = page.get_by_role("slider", name="Heel"), page.locator("[data-hull]")
    cursor = page.locator("[data-cursor]:visible")
    slider.press("Home")
    upright, at_zero = hull.bounding_box(), cursor.bounding_box()
    for _ in range(90):
        slider.press("ArrowRight")
    # On its side, the box has B at half its depth, 0.3 m from G.
    expect(page.locator("output")).to_have_text("90°: GZ 0.300 m, trim 0.0°")
    expect(slider).to_have_attribute("aria-valuetext", "90°: GZ 0.300 m, trim 0.0°")
    assert upright["width"] > upright["height"]
    assert hull.bounding_box()["width"] < hull.bounding_box()["height"]
    assert cursor.bounding_box()["x"] > at_zero["x"]
    owner.looks("hull-study")

    owner.press("Use these figures")
    owner.sees("Saved as revision 2")
    owner.looks("calculated-boat")
    assert Boat.objects.get().current.facts["calculated.hull_file"] == "box.obj"

    owner.follow("Revision 2")
    owner.looks("calculated-history")
    entry = entering.enter(Boat.objects.get(), cast.division, by=cast.owner)
    official = visit(cast.official)
    official.page.goto(reverse("events:review", args=[entry.pk]))
    official.sees("Calculated by Keelmark")
    official.looks("calculated-review")


def test_a_file_over_the_limit_is_refused_before_it_is_sent(visit, cast, tmp_path):
    owner, large = visit(cast.owner), tmp_path / "large.stl"
    with large.open("wb") as file:
        file.truncate(actions.MAX_BYTES + 1)
    owner.page.goto(cast.boat().get_absolute_url())
    owner.follow("Upload a hull")

    owner.field("Hull file").set_input_files(large)

    refusal = owner.field("Hull file").evaluate("input => input.validationMessage")
    assert refusal.startswith("large.stl is larger than the limit of 700 MB")
