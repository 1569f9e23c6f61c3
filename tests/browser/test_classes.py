"""An A Class boat from measurement to a failed inspection, and the other classes' pages."""

from io import BytesIO

from pypdf import PdfReader

from compliance.demo import class_boats
from compliance.events.setup import events
from reports.models import Certificate
from rules.document.keys import flatten
from tests.cast import days_from_now


def type_in(visitor, facts):
    """Each figure that the page has a field for, and Yes to its checklists."""
    for key, value in facts.items():
        field = visitor.page.locator(f'[name="{key}"]')
        if ".declarations." in key or field.count() != 1 or not field.is_visible():
            continue
        if value is True or key.endswith("luff_kind"):
            field.select_option("yes" if value is True else value)
        else:
            field.fill(str(value))
    for button in visitor.page.get_by_role("button", name="Answer Yes to the rest").all():
        button.click()


def add_event(cast, name, category):
    dates = {"starts_on": days_from_now(5), "ends_on": days_from_now(60)}
    event = events.save_event(cast.club, {"name": name, **dates}, by=cast.official)
    fields = {"name": "A Class", "built_in": "a-class-2016", "category": category}
    events.save_division(event, fields, by=cast.official)


def enter(owner, event):
    owner.follow("Events")
    owner.follow(f"Enter {event}")
    owner.press("Enter this boat")


def open_entry(visitor, event):
    visitor.follow("Home")
    visitor.follow(event)
    visitor.follow("Pond Heron")


def test_an_a_class_boat_is_measured_certified_and_fails_an_inspection(visit, cast):
    add_event(cast, "Measurement Season", "certification")
    add_event(cast, "Pond Nationals", "inspection")
    owner = visit(cast.owner)
    owner.follow("Add a boat")
    owner.page.get_by_text("Radio yachts", exact=True).click()
    owner.field("A Class measurement form").check()
    owner.looks("a-class-papers")
    owner.press("Continue")
    owner.field("Monohull").check()
    type_in(owner, flatten(class_boats.RADIO_YACHT))
    owner.press("Save and see the result")
    owner.sees("Passes: Certification measurement")
    owner.looks("a-class-boat")
    enter(owner, "Measurement Season")

    measurer = visit(cast.administrator)
    open_entry(measurer, "Measurement Season")
    measurer.field("Tick all that are marked").check()
    measurer.fill({"What you checked them against": "Measured in the club’s tank"})
    measurer.press("Mark the ticked figures verified")
    measurer.press("Accept")
    measurer.press("Issue the certificate")
    owner.page.reload()
    owner.looks("a-class-entry")
    pages = PdfReader(BytesIO(owner.download("Download the certificate"))).pages
    assert len(pages) == 2
    for words in ("Pond Heron", "Largest permitted sails", "Room within the rating"):
        assert words in pages[0].extract_text()

    enter(owner, "Pond Nationals")
    open_entry(measurer, "Pond Nationals")
    measurer.follow("Record an inspection")
    type_in(measurer, flatten(class_boats.INSPECTED_RADIO_YACHT))
    # C.10.1(a) allows 0.1 kg from the certificate's 22.4 kg.
    measurer.fill({"Weight at the event": "22.6"})
    measurer.looks("a-class-inspection")
    measurer.press("Record the inspection")
    measurer.sees("Not eligible: Event inspection")
    measurer.sees("Weight, change from the certificate: 0.2 kg, needs at most 0.1 kg")
    measurer.looks("a-class-failed")
    assert Certificate.objects.get().status == "valid"


def test_charts_and_explanations_fit_a_phone_and_open_by_keyboard(visit, cast):
    owner = visit(cast.owner)
    for name in ("BRIGANTINE", "CHARTER_CATAMARAN", "KETCH", "OPEN_60"):
        owner.page.goto(cast.boat(getattr(class_boats, name), evidence=False).get_absolute_url())
        owner.looks(name.lower())
    owner.follow("Open the ballast page")
    owner.page.locator("aside .terms > summary").press("Enter")
    assert owner.page.locator("aside").get_by_text("Angle of vanishing stability").is_visible()
    owner.looks("ballast")
    owner.follow("Open the calculator")
    owner.fill({"Displacement": "9000", "Righting lever now": "1", "Righting lever when": "1.5"})
    owner.press("Work it out")
    owner.sees("6000 kg")
    owner.looks("estimates")
