import pytest

from compliance.events.models import Event
from tests.cast import days_from_now, fresh
from tests.compliance.api.caller import Caller
from tests.compliance.api.samples import named, own_rules

STRICTER = 'limits = [{ name = "stability_index", category = "1", value = 120 }]'


@pytest.fixture
def event(cast):
    return f"events/{cast.event.pk}/"


@pytest.fixture
def division(cast, event):
    return f"{event}divisions/{cast.division.pk}/"


def test_a_change_keeps_the_fields_that_it_leaves_out(official, event):
    before = official.patch(event, {"publishes_accepted": True, "closes_on": days_from_now(9)})

    assert official.patch(event, {"name": "Isle Race"}) == before | {"name": "Isle Race"}


def test_a_new_date_is_checked_against_those_that_stay(official, event):
    error = official.patch(event, {"ends_on": days_from_now(29)}, 400)

    assert list(error["errors"]) == ["ends_on"]


def test_an_ambiguous_date_is_refused(official, event):
    assert "YYYY-MM-DD" in official.patch(event, {"closes_on": "01/02/2027"}, 400)["detail"]


def test_a_past_event_shows_only_to_its_club_and_entrants(cast, anyone, owner, official, event):
    cast.entered()
    Event.objects.update(starts_on=days_from_now(-3), ends_on=days_from_now(-1))

    assert owner.listed("events/") == official.listed("events/") == [cast.event.pk]
    for stranger in (anyone, Caller(cast.rival)):
        assert stranger.listed("events/") == []
        stranger.get(event, 404)


def test_the_accepted_list_is_public_only_once_published(cast, anyone, official, event):
    cast.accepted()
    cast.entered(named("Skua"))
    anyone.get(f"{event}accepted/", 404)

    official.patch(event, {"publishes_accepted": True})

    division = {"id": cast.division.pk, "name": "Offshore"}
    assert anyone.get(f"{event}accepted/")["results"] == [
        {"name": "Kestrel", "sail_number": "AUS 101", "design": "Tern 40", "division": division}
    ]


def test_a_change_that_undoes_an_acceptance_waits_for_its_confirmation(cast, official, division):
    entry, version = cast.accepted(), own_rules(cast.club, cast.official, more=STRICTER)
    change = {"own_rules": version.pk, "category": "1"}

    shown = official.patch(f"{division}?preview=true", change)
    (effect,) = shown["effects"]
    assert (effect["verdict_after"], effect["loses_acceptance"]) == ("ineligible", True)
    assert official.patch(division, change, 409)["seen"] == shown["seen"]
    assert fresh(entry).status == "accepted"
    assert official.get(division)["own_rules"] is None

    assert official.patch(f"{division}?seen={shown['seen']}", change)["own_rules"] == version.pk
    assert (fresh(entry).status, fresh(entry).verdict) == ("open", "ineligible")


def test_a_confirmation_lapses_when_another_entry_would_be_affected(cast, official, division):
    cast.accepted()
    change = {"own_rules": own_rules(cast.club, cast.official, more=STRICTER).pk, "category": "1"}
    seen = official.patch(division, change, 409)["seen"]
    cast.accepted(named("Skua"))

    assert len(official.patch(f"{division}?seen={seen}", change, 409)["effects"]) == 2


def test_a_division_goes_back_to_a_built_in_rulebook(cast, official, division):
    version = own_rules(cast.club, cast.official)
    official.patch(division, {"own_rules": version.pk, "category": "1"})

    after = official.patch(division, {"rulebook": "ims-2004", "category": "0"})

    assert (after["rulebook"], after["own_rules"], after["category"]) == ("ims-2004", None, "0")


@pytest.mark.parametrize(
    ("change", "key"),
    [
        ({"category": "A"}, "category"),
        ({"rulebook": "ims-2004"}, "category"),
        ({"rulebook": "ims", "category": "1"}, "rulebook"),
        ({"rulebook": "ims-2004", "own_rules": 1, "category": "1"}, "rulebook"),
    ],
)
def test_a_rulebook_and_category_must_belong_together(official, division, change, key):
    assert list(official.patch(division, change, 400)["errors"]) == [key]


def test_only_the_clubs_own_confirmed_rulebooks_can_be_used(cast, official, division):
    usable = own_rules(cast.club, cast.official)
    unconfirmed = own_rules(cast.club, cast.official, "Template", "confirmed = false")
    foreign = own_rules(cast.rival.memberships.first().club, cast.rival)

    assert official.listed(f"clubs/{cast.club.pk}/rulebooks/") == [usable.pk]
    for version in (unconfirmed, foreign):
        error = official.patch(division, {"own_rules": version.pk, "category": "1"}, 400)
        assert list(error["errors"]) == ["own_rules"]


def test_a_division_is_not_reached_through_another_clubs_event(cast):
    rival = Caller(cast.rival)
    dates = {"starts_on": days_from_now(5), "ends_on": days_from_now(5)}
    own = rival.post("events/", {"club": rival.listed("clubs/")[0], "name": "Cup", **dates})
    address = f"events/{own['id']}/divisions/{cast.division.pk}/"

    rival.patch(address, {"category": "6"}, 404)
    rival.delete(address, 404)
    assert rival.listed(f"events/?club={own['club']['id']}") == [own["id"]]


def test_a_division_with_entries_is_not_removed(cast, official, division):
    cast.entered()

    assert "has entries" in official.delete(division, 409)["detail"]
