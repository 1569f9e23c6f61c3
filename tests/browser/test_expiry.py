from compliance.events.setup import events
from tests.cast import KESTREL, days_from_now
from tests.compliance.events.samples import notice


def test_an_owner_is_told_of_an_old_certificate_and_gives_the_new_one(visit, cast):
    rules = notice(cast, "require_current_certificate = true")
    events.save_division(cast.event, {"own_rules": rules}, by=cast.official, division=cast.division)
    old = {"certificate_number": "A1", "issued_on": days_from_now(-700)}
    entry = cast.entered(KESTREL | {"ims": KESTREL["ims"] | old})

    owner = visit(cast.owner)
    owner.page.goto(entry.get_absolute_url())
    owner.sees("Your ORC or IMS certificate probably does not cover this event")
    owner.looks("expiry-owner")
    owner.follow("give its figures and dates")
    owner.fill({"Certificate number": "A2", "Date of issue": str(days_from_now(-5))})
    owner.fill({"Expiry date": str(days_from_now(31))})
    owner.looks("expiry-form")
    owner.press("Save")
    owner.sees("Your ORC or IMS certificate does not cover this event")
    owner.looks("expiry-owner-recorded")

    official = visit(cast.official)
    official.page.goto(cast.event.get_absolute_url())
    official.follow("Kestrel")
    official.sees("Expired by the event’s last day")
    official.looks("expiry-review")

    owner.follow("give its figures and dates")
    owner.fill({"Expiry date": str(days_from_now(300))})
    owner.press("Save")
    owner.sees("With the committee")
