import csv
from functools import partial
from io import BytesIO, StringIO

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from openpyxl import load_workbook

from tests.cast import fresh
from tests.compliance.events.browser import Browser, url
from tests.compliance.events.samples import CANTING, boat_named, change, imported
from tests.reports.pdfs import text_of

pytestmark = pytest.mark.each_database


@pytest.fixture
def fleet(cast):
    inshore = cast.add_division("Inshore", "4")
    cast.import_list("Boat,Sail No,Owner,Email\n=1+1,0038,Zoë Møller,zoe@example.org\n")
    # One file attached for all four would flag them, and change the order.
    entered = partial(cast.entered, evidence=False)
    return {
        "accepted": cast.accepted(boat_named("Auk", "AUS 3"), division=inshore),
        "ready": cast.verify(entered(boat_named("Brant", "AUS 4"))),
        "verify": entered(boat_named("Coot", "AUS 5")),
        "chase": entered(boat_named("Dunlin", "AUS 6", ims={"stability_index": 108})),
    }


def names_on(page):
    return [entry.name for entry in page.context["page"]]


def for_all(browser, cast, action, **fields):
    page = browser.open(url("board", cast.event))
    return page.press(action, entry=page.values("entry"), **fields)


def test_the_board_counts_each_stage_and_puts_whom_to_chase_first(cast, fleet, official):
    page = official.open(url("board", cast.event))
    counts = {stage: count for stage, _, count in page.context["stages"] if count}
    assert counts == {"chase": 2, "verify": 1, "ready": 1, "accepted": 1}
    assert names_on(page) == ["=1+1", "Dunlin", "Coot", "Brant", "Auk"]
    assert "Stability Index: 108" in page


def test_filters_and_search(cast, fleet, official):
    for query, names in (
        ({"stage": "ready"}, ["Brant"]),
        ({"verdict": "ineligible"}, ["Dunlin"]),
        ({"division": fleet["accepted"].division_id}, ["Auk"]),
        ({"ballast": "unknown"}, ["=1+1"]),
        ({"q": "aus5"}, ["Coot"]),
        ({"q": "MØLLER zoë"}, ["=1+1"]),
        ({"q": "tern", "verdict": "eligible", "stage": "verify"}, ["Coot"]),
        ({"q": "%"}, []),
        ({"q": "coot", "division": "9" * 5000, "page": "last"}, ["Coot"]),
    ):
        assert names_on(official.open(url("board", cast.event), **query)) == names, query


@pytest.mark.parametrize("name", ["board", "accepted", "entries.csv"])
def test_many_entries_take_no_more_queries_than_few(cast, administrator, name):
    cast.event.publishes_accepted = True
    cast.event.save()
    address = url("export", cast.event, name) if "." in name else url(name, cast.event)

    def queries():
        with CaptureQueriesContext(connection) as captured:
            administrator.download(address)
        return len(captured)

    cast.accepted()
    few = queries()
    cast.import_list("Boat,Sail No\n" + "".join(f"Boat {n},{n}\n" for n in range(1, 30)))
    cast.accepted(boat_named("Auk", "AUS 3"), owner=cast.outsider)
    cast.certified(boat_named("Brant", "AUS 4"), division=cast.add_division("Inshore", "4"))
    assert queries() == few


def test_bulk_accept_takes_the_ready_and_says_why_not_the_others(cast, fleet, official):
    page = for_all(official, cast, "accept")
    assert "Accepted 1 entry" in page
    assert "Coot cannot be accepted yet" in page
    accepted = cast.event.entries.filter(status="accepted")
    assert {entry.name for entry in accepted} == {"Auk", "Brant"}


def test_bulk_accept_refuses_a_boat_that_changed_after_the_board_was_shown(cast, official):
    entry = cast.verify(cast.entered())
    page = official.open(url("board", cast.event))
    assert change(entry, {"age_date": "2011"}).stage == "ready"
    assert "has changed since" in page.press("accept", entry=page.values("entry"))
    assert fresh(entry).status == "open"


def test_bulk_accept_passes_over_no_question_and_overturns_no_rejection(cast, official):
    entry = cast.decide(cast.verify(cast.entered()), "ask", "Is the keel new?")
    assert "question is not answered" in for_all(official, cast, "accept")
    cast.decide(entry, "reject", "The keel is new.")
    assert change(entry, {"age_date": "2011"}).stage == "ready"
    assert "Oscar Official rejected it" in for_all(official, cast, "accept")
    assert fresh(entry).status == "open"


def test_bulk_ballast_fills_what_is_unknown_and_overwrites_nothing(cast, official):
    unclaimed = imported(cast, ballast=None)
    claimed = cast.entered(boat_named("Auk", "AUS 3", ballast=None))
    canting = cast.entered(CANTING | {"name": "Brant"})
    page = for_all(official, cast, "ballast", ballast="fixed")
    assert "already given as “Canting keel" in page
    assert "ballast of 2 entries" in page.press("ballast")
    kinds = [fresh(entry).ballast for entry in (unclaimed, claimed, canting)]
    assert kinds == ["fixed", "fixed", "moveable"]
    assert [entry.verifications.count() for entry in (unclaimed, claimed, canting)] == [1, 1, 0]


def test_bulk_work_says_what_it_lacks(cast, fleet, official):
    assert "Choose the kind of ballast" in for_all(official, cast, "ballast")
    assert "Tick some entries" in official.open(url("board", cast.event)).press("accept")


def test_bulk_work_is_for_the_right_role(cast, fleet, official, secretary):
    box = f"{fleet['ready'].pk}:{fleet['ready'].revision_id}"
    for browser, action in ((secretary, "accept"), (secretary, "ballast"), (official, "print")):
        assert browser.post(url("bulk", cast.event), action=action, entry=box).status == 403


def test_the_csv_follows_the_filters_and_keeps_text_as_text(cast, fleet, secretary):
    data = secretary.download(url("export", cast.event, "entries.csv"), stage="chase")
    rows = list(csv.DictReader(StringIO(data.decode("utf-8-sig"))))
    assert [(row["Boat"], row["Sail number"], row["Owner"], row["Status"]) for row in rows] == [
        ("'=1+1", "0038", "Zoë Møller", "To chase"),
        ("Dunlin", "AUS 6", "Olive Owner", "To chase"),
    ]


def test_so_does_the_workbook(cast, fleet, secretary):
    data = secretary.download(url("export", cast.event, "entries.xlsx"))
    sheet = load_workbook(BytesIO(data)).active
    assert [(cell.value, cell.data_type) for cell in sheet[2][:2]] == [("=1+1", "s"), ("0038", "s")]
    assert sheet.max_row == 6


def test_an_export_imports_again_as_no_change(cast, fleet, secretary):
    data = secretary.download(url("export", cast.event, "entries.csv"))
    assert cast.import_list(data.decode()).counts["same"] == 5


def test_the_register_lists_every_boat_and_no_owner(cast, fleet, secretary):
    text = text_of(secretary.download(url("export", cast.event, "register.pdf")))
    assert "Auk AUS 3 Tern 40 Inshore Eligible Accepted" in text
    assert "Dunlin" in text
    assert "Olive" not in text


def test_sailwave_gets_the_accepted_boats_in_its_own_code_page(cast, fleet, secretary):
    cast.accepted(boat_named("Måge", "007"))
    assert secretary.download(url("export", cast.event, "sailwave.csv")).splitlines() == [
        b"Boat,SailNo,Class,Owner,Division",
        b"Auk,AUS 3,Tern 40,Olive Owner,Inshore",
        b"M\xe5ge,007,Tern 40,Olive Owner,Offshore",
    ]


def test_the_accepted_list_is_public_only_when_published(cast, fleet, official):
    address = url("accepted", cast.event)
    assert Browser().open(address).status == 404
    official.open(url("settings", cast.event)).submit(publishes_accepted="on")
    page = Browser().open(address)
    assert "Auk AUS 3 Tern 40 Inshore" in page
    assert "Brant" not in page
    assert "Olive" not in page
    change(fleet["accepted"], {"ims.stability_index": 100})
    assert "Auk" not in Browser().open(address)


def test_a_long_board_comes_in_pages_or_on_request_all_at_once(cast, official):
    names = [f"Boat {n:03}" for n in range(1, 104)]
    cast.import_list("Boat,Sail No\n" + "".join(f"{name},{name[-3:]}\n" for name in names[::-1]))
    board = partial(official.open, url("board", cast.event))
    first = board()
    assert (names_on(first), names_on(board(page=2))) == (names[:100], names[100:])
    [link] = first.root.xpath("//a[.='Show 103 on one page']/@href")
    assert names_on(official.open(first.address + link)) == names
    assert names_on(board(stage="chase", page=9)) == names[100:]
    assert names_on(board(stage="ready")) == names_on(board(stage="no such")) == []
