from datetime import date, timedelta

import pytest

from boats.errors import Refused
from compliance.events.actions import deciding, entering
from compliance.events.entries.previews import preview
from compliance.events.models import Event
from compliance.events.setup import events
from reports.models import Certificate
from tests.cast import KESTREL, days_from_now, fresh
from tests.compliance.events.browser import url
from tests.compliance.events.samples import asking, let_event_pass, notice

# D.5.2: SV = 2.83 × 9 / 4 = 6.4, which is within 14, so the boat is sent for no test.
SCREENED = KESTREL | {
    "ims": None,
    "loa_m": 9,
    "displacement_kg": 4000,
    "internal_ballast_percent": 0,
}


def test_an_event_is_created_with_its_first_division(cast, official):
    fields = {"name": "Winter Series", "starts_on": days_from_now(5), "division-rules": "ya-2005/3"}
    page = official.open(url("create", cast.club)).submit(**fields, ends_on=days_from_now(4))
    assert "cannot end before it starts" in page
    page.submit(ends_on=days_from_now(6))
    division = Event.objects.get(name="Winter Series").divisions.get()
    assert (division.name, division.built_in, division.category) == ("All boats", "ya-2005", "3")


def test_divisions_have_different_names_and_go_only_when_empty(cast, official):
    page = official.open(url("add_division", cast.event))
    assert "already has a division" in page.submit(name="OFFSHORE", rules="ya-2005/2")
    page.submit(name="Inshore", rules="ims-2004/2")
    cast.entered()
    for division in cast.event.divisions.all():
        official.post(url("remove_division", cast.event, division))
    assert [division.name for division in cast.event.divisions.all()] == ["Offshore"]


def test_stricter_rules_are_previewed_and_then_undo_acceptances(cast, official, emails):
    inshore = cast.add_division("Inshore", "2")
    entry = cast.certified(KESTREL | {"ims": {"stability_index": 112}}, division=inshore)
    emails()
    page = official.open(url("division", cast.event, inshore)).submit(rules="ya-2005/1")
    assert "No longer accepted, and its certificate is revoked" in page
    assert (fresh(entry).stage, emails()) == ("certified", [])
    page.submit()
    assert (fresh(entry).verdict, Certificate.objects.get().status) == ("ineligible", "revoked")


def test_a_preview_that_has_gone_stale_is_shown_again(cast, official):
    cast.entered()
    page = official.open(url("division", cast.event, cast.division))
    page = page.submit(rules="ya-2005/trailable")
    entry = cast.accepted()
    assert "2 entries would change" in page.submit()
    assert fresh(entry).status == "accepted"


def test_the_screening_value_counts_only_while_the_division_accepts_it(cast, official):
    bay = cast.add_division("Bay", "4", accept_screening_value=True)
    entry = cast.accepted(SCREENED, division=bay)
    official.open(url("division", cast.event, bay)).submit(accept_screening_value=None).submit()
    assert (fresh(entry).status, fresh(entry).verdict) == ("open", "incomplete")


def test_a_postponement_can_make_a_rating_certificate_too_old(cast, official):
    rules = notice(cast, "max_certificate_age_days = 365")
    ims = {"stability_index": 118.2, "issued_on": cast.event.starts_on - timedelta(days=365)}
    entry = cast.accepted(
        KESTREL | {"ims": ims}, division=cast.add_division("A", "1", own_rules=rules)
    )
    page = official.open(url("settings", cast.event))
    page.submit(starts_on=cast.event.starts_on + timedelta(days=1)).submit()
    assert (fresh(entry).status, fresh(entry).verdict) == ("open", "ineligible")


def test_a_mistyped_year_does_not_freeze_an_events_entries(cast, official):
    entry = cast.entered()
    page = official.open(url("settings", cast.event))
    assert "cannot be moved" in page.submit(starts_on="2020-01-01", ends_on="2020-01-02")
    assert fresh(entry).is_live


def test_an_event_that_is_over_keeps_its_rules_and_stays_over(cast, official):
    cast.entered()
    let_event_pass(cast)
    page = official.open(url("division", cast.event, cast.division))
    assert "rules no longer change" in page.submit(rules="ya-2005/4")
    page = official.open(url("settings", cast.event))
    assert "Copy it to run it again" in page.submit(ends_on=days_from_now(9))


def test_another_clubs_rulebook_cannot_be_chosen(cast, official):
    rules = notice(cast, "")
    rules.rules.club = cast.rival.memberships.get().club
    rules.rules.save()
    page = official.open(url("add_division", cast.event)).submit(name="A", rules=f"{rules.pk}/1")
    assert "rules" in page.context["form"].errors


@pytest.mark.parametrize("is_over", [False, True])
def test_a_copy_has_the_same_rules_on_the_same_weekday_and_no_entries(cast, official, is_over):
    cast.add_division("Bay", "4", accept_screening_value=True, own_rules=notice(cast, ""))
    cast.entered()
    if is_over:
        let_event_pass(cast)
    original = Event.objects.get()
    copy = official.open(url("copy", original)).submit().context["event"]
    assert (copy.starts_on - original.starts_on).days == 364
    rules = ("name", "built_in", "own_rules", "category", "accept_screening_value")
    assert list(copy.divisions.values(*rules)) == list(original.divisions.values(*rules))
    assert (copy.divisions.count(), copy.entries.count()) == (2, 0)


@pytest.mark.parametrize("year", [1, 26, 2206])
@pytest.mark.parametrize("name", ["starts_on", "ends_on", "closes_on"])
def test_a_mistyped_year_is_refused(cast, official, name, year):
    day = date(year, 3, 1)
    with pytest.raises(Refused, match=f"The year {year:04} looks mistyped"):
        events.save_event(cast.club, {name: day}, by=cast.official, event=cast.event)
    page = official.open(url("settings", cast.event)).submit(**{name: day.isoformat()})
    assert list(page.context["form"].errors) == [name]


def test_rewording_passes_over_a_withdrawn_entry_but_asks_again_if_it_returns(cast):
    def use(text):
        fields = {"own_rules": notice(cast, asking(text), title=text)}
        events.save_division(cast.event, fields, by=cast.official, division=cast.division)

    use("The keel was inspected")
    entry = cast.entered()
    entering.declare(entry, ["keel"], by=cast.owner)
    entering.withdraw(entry, by=cast.owner)
    assert preview(cast.event.entries.all(), lambda: use("The keel was surveyed")) == []
    use("The keel was surveyed")
    deciding.reinstate(entry, by=cast.official)
    assert "must declare: The keel was surveyed" in fresh(entry).summary
