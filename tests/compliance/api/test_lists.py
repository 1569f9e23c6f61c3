"""Paging, filters, and the cost of a long list."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from boats.evidence import attach
from boats.revisions import create_boat
from compliance.events.actions import certificate_batches, certifying
from compliance.events.setup import clubs, events
from tests.cast import KESTREL, days_from_now
from tests.compliance.api.caller import Caller, schema
from tests.compliance.api.samples import named, own_rules
from tests.compliance.hulls.samples import finished_study

pytestmark = pytest.mark.each_database


def test_following_next_gives_every_row_once(cast, official):
    entries = [cast.entered(evidence=False).pk for _ in range(5)]
    pages, address = [], "entries/?status=open&page_size=2"

    while address:
        page = official.get(address.rpartition("/api/v1/")[2])
        pages.append([row["id"] for row in page["results"]])
        address = page["next"]

    assert pages == [entries[:2], entries[2:4], entries[4:]]
    assert page["count"] == 5
    official.get("entries/?page_size=2&page=4", 404)


def test_a_page_holds_50_rows_and_at_most_250(cast, owner):
    for _ in range(251):
        create_boat({"name": "Tern"}, owner=cast.owner, by=cast.owner)

    assert len(owner.listed("boats/")) == 50
    assert len(owner.listed("boats/?page_size=1000")) == 250


def test_entries_are_filtered(cast, official):
    inshore = cast.add_division("Inshore", "3")
    cast.accepted()
    skua = cast.entered(named("Skua", ballast=None))
    cast.entered(named("Auk"), division=inshore)
    expected = {
        "": ["Auk", "Kestrel", "Skua"],
        "status=accepted": ["Kestrel"],
        "stage=verify": ["Auk"],
        "verdict=incomplete": ["Skua"],
        "ballast=unknown": ["Skua"],
        "q=aus101": ["Kestrel"],
        f"division={inshore.pk}": ["Auk"],
        f"boat={skua.boat_id}": ["Skua"],
        f"event={cast.event.pk + 1}": [],
    }

    assert {query: official.listed(f"entries/?{query}", "name") for query in expected} == expected


@pytest.mark.parametrize(
    ("query", "key"),
    [
        ("evnt=1", "evnt"),
        ("event=", "event"),
        ("event=one", "event"),
        (f"division={10**30}", "division"),
        ("status=acepted", "status"),
        ("status=", "status"),
        ("status=open&status=waiting", "status"),
        ("q=%00", "q"),
    ],
)
def test_a_bad_filter_is_refused_and_not_ignored(official, query, key):
    assert list(official.get(f"entries/?{query}", 400)["errors"]) == [key]


def _add_a_row_to_each_list(cast, n, first):
    user = cast.administrator
    entry = cast.certified(named(f"Boat {n}"), owner=user)
    certifying.issue(entry, by=user, replacing=entry.certificate.serial)
    attach(first.boat, f"page {n}".encode(), "page.txt", kind="other", by=user)
    cast.decide(first, "ask", "And the next page?")
    certificate_batches.start_batch(cast.event, [entry], by=user).attach("print.pdf", b"%PDF")
    clubs.found_club(f"Club {n}", f"CLUB{n}", by=user)
    version = own_rules(cast.club, user, f"Rules {n}")
    cast.add_division(f"Division {n}", "1", own_rules=version)
    dates = {"starts_on": days_from_now(5), "ends_on": days_from_now(5)}
    event = events.save_event(cast.club, {"name": f"Race {n}", **dates}, by=user)
    events.save_division(event, {"name": "All", "own_rules": version, "category": "1"}, by=user)


def _rows_and_queries(caller, address):
    with CaptureQueriesContext(connection) as queries:
        rows = len(caller.get(address)["results"])
    # A token's use is noted once a minute.
    return rows, sum(not query["sql"].startswith("UPDATE") for query in queries)


def test_every_list_costs_the_same_queries_for_one_row_and_many(cast):
    cast.event.publishes_accepted = True
    cast.event.save()
    first = cast.entered(KESTREL, owner=cast.administrator, evidence=False)
    ids = {"boats": first.boat_id, "entries": first.pk, "events": cast.event.pk}
    ids |= {"clubs": cast.club.pk, "hulls": finished_study(first.boat).hull_id}
    lists = [
        path.removeprefix("/api/v1/").format(id=ids.get(path.split("/")[3]))
        for path, operations in schema()["paths"].items()
        if "Paginated" in str(operations.get("get")) and path != "/api/v1/rulebooks/"
    ]
    caller = Caller(cast.administrator)
    _add_a_row_to_each_list(cast, 0, first)
    one = {address: _rows_and_queries(caller, f"{address}?page_size=1") for address in lists}
    for n in range(1, 4):
        _add_a_row_to_each_list(cast, n, first)
        study = finished_study(first.boat)
        study.hull_id = ids["hulls"]
        study.save()

    assert len(lists) >= 13
    for address in lists:
        rows, queries = _rows_and_queries(caller, address)
        assert rows >= 4, address
        assert one[address] == (1, queries), address
