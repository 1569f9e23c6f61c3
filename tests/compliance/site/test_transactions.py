"""A change that begins during another sees its outcome, on either database."""

import os
from concurrent.futures import ThreadPoolExecutor, wait

import pytest
from django.db import connection, connections, transaction

from boats.errors import Refused
from boats.revisions import revise
from compliance.accounts.models import User
from compliance.events.actions import deciding, entering
from compliance.events.setup import events
from tests.cast import KESTREL, fresh, orc_row

pytestmark = pytest.mark.django_db(transaction=True)


def on_its_own_connection(work):
    try:
        return work()
    finally:
        connections.close_all()


def overlapping(first, second):
    """What `second` gives, if it starts when `first` is done but not committed."""
    with ThreadPoolExecutor(1) as other:
        with transaction.atomic():
            first()
            outcome = other.submit(on_its_own_connection, second)
            # Long enough to go wrong, if it does not wait its turn.
            wait([outcome], timeout=1)
        return outcome.result()


def with_index(index):
    return KESTREL | {"ims": {"stability_index": index}}


def test_the_tests_are_on_the_database_that_was_asked_for():
    wanted = "postgresql" if os.environ.get("KEELMARK_TEST_DATABASE_URL") else "sqlite"
    assert connection.vendor == wanted


def test_an_acceptance_is_refused_if_the_figures_were_changing(cast):
    entry = cast.verify(cast.entered())
    with pytest.raises(Refused, match="has changed since you last saw it"):
        overlapping(
            lambda: revise(entry.boat, by=cast.owner, document=with_index(100)),
            lambda: deciding.decide(entry, "accept", by=cast.official, revision=entry.revision_id),
        )
    assert (fresh(entry).status, fresh(entry).verdict) == ("open", "ineligible")


def test_stricter_rules_reach_an_entry_whose_figures_were_changing(cast):
    # Appendix D, D.2: Category 1 needs an index of 115, and Category 2 of 110.
    division = cast.add_division("Coastal", "2")
    entry = cast.entered(division=division)
    overlapping(
        lambda: revise(entry.boat, by=cast.owner, document=with_index(112)),
        lambda: events.save_division(
            cast.event, {"category": "1"}, by=cast.official, division=division
        ),
    )
    assert fresh(entry).verdict == "ineligible"


def test_stricter_rules_reach_an_entry_that_was_being_made(cast):
    division, boat = cast.add_division("Coastal", "2"), cast.boat(with_index(112))
    overlapping(
        lambda: entering.enter(boat, division, by=cast.owner),
        lambda: events.save_division(
            cast.event, {"category": "1"}, by=cast.official, division=division
        ),
    )
    assert boat.entries.get().verdict == "ineligible"


@pytest.mark.parametrize("way", ["entered", "moved", "imported"])
def test_an_entry_is_judged_by_rules_that_were_changing(cast, way):
    division, boat = cast.add_division("Coastal", "2"), cast.boat(with_index(112))
    cast.upload(orc_row(index=112))
    entry = way == "moved" and entering.enter(boat, cast.division, by=cast.owner)
    ways = {
        "entered": lambda: entering.enter(boat, division, by=cast.owner),
        "moved": lambda: deciding.move(entry, division, by=cast.official),
        "imported": lambda: cast.import_list("Boat,Sail No,Division\nKestrel,AUS 101,Coastal\n"),
    }
    overlapping(
        lambda: events.save_division(
            cast.event, {"category": "1"}, by=cast.official, division=division
        ),
        ways[way],
    )
    assert division.entries.get().assessment["category"] == "1"


def test_a_reader_does_not_wait_for_a_writer(cast):
    with ThreadPoolExecutor(1) as other, transaction.atomic():
        User.objects.create_user("nell@example.org", name="Nell")
        assert other.submit(on_its_own_connection, User.objects.count).result(60) == 5
