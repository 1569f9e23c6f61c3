"""The audit log's hash chain. The tampering is done in SQL, as the models refuse it."""

import hashlib
import re
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from datetime import datetime
from types import SimpleNamespace

import pytest
from django.db import IntegrityError, connection, connections, transaction
from django.db.migrations.executor import MigrationExecutor

from boats.revisions import revise
from compliance.events.audit import chain, trail
from compliance.events.entries.previews import preview
from compliance.events.models import AuditRecord, Entry
from tests.cast import KESTREL
from tests.compliance.cli.running import keelmark
from tests.compliance.events.browser import url

LAST = 9


def write(cast, text="A line"):
    with transaction.atomic():
        trail.log(cast.club, cast.official, "note", text)


def sql(*statements):
    with connection.cursor() as cursor:
        for statement in statements:
            cursor.execute(statement.replace("LOG", "events_auditrecord"))


def relink(first, last):
    """As someone would who knows how a digest is made."""
    before = AuditRecord.objects.filter(number__lt=first).latest("number")
    head = chain.Head(before.number, before.digest)
    for record in list(AuditRecord.objects.filter(number__range=(first, last)).order_by("number")):
        head = chain.link(record, head)
        sql(
            f"UPDATE LOG SET number = {head.number}, previous = '{record.previous}', "
            f"digest = '{head.digest}' WHERE id = {record.pk}"
        )


def found(*noted):
    return [(fault.first, fault.last, fault.cause) for fault in trail.check(noted).faults]


@pytest.fixture
def head(cast):
    while trail.head().number < LAST:
        write(cast, f"Ærø ⛵ line {trail.head().number + 1}")
    assert found() == []
    return trail.head()


def test_the_digest_is_of_the_documented_form():
    at = datetime.fromisoformat("2027-01-31T10:00:00+11:00")
    record = SimpleNamespace(club_id=2, entry_id=None, by_id=3, action="club", text="Æ", at=at)
    text = f'[1, "{"0" * 64}", 2, null, 3, "club", "\\u00c6", "2027-01-30T23:00:00.000000+00:00"]'
    assert chain.link(record, chain.START).digest == hashlib.sha256(text.encode()).hexdigest()


@pytest.mark.parametrize("number", [1, 5, LAST])
@pytest.mark.parametrize(
    "change",
    ["text = 'Accepted.'", "action = 'accept'", "by_id = NULL", "at = '2020-01-01 00:00:00'"],
)
def test_an_edit_is_found_at_its_record(head, number, change):
    sql(f"UPDATE LOG SET {change} WHERE number = {number}")
    assert found() == [(number, number, chain.ALTERED)]


def test_a_record_given_to_another_club_or_entry_is_found(cast, head):
    other, entry = cast.rival.memberships.get().club_id, cast.entered().pk
    sql(f"UPDATE LOG SET club_id = {other} WHERE number = 3")
    sql(f"UPDATE LOG SET entry_id = {entry} WHERE number = 6")
    assert found() == [(3, 3, chain.ALTERED), (6, 6, chain.ALTERED)]


def test_an_edit_with_a_fresh_digest_breaks_the_next_link(head):
    sql("UPDATE LOG SET text = 'Accepted.' WHERE number = 5")
    relink(5, 5)
    assert found() == [(5, 6, chain.UNLINKED)]


def test_removed_records_are_named(head):
    sql("DELETE FROM LOG WHERE number IN (1, 4, 5, 6)")
    assert found() == [(1, 1, chain.REMOVED), (4, 6, chain.REMOVED)]


def test_closing_the_gap_does_not_hide_a_removal(head):
    sql("DELETE FROM LOG WHERE number = 4")
    sql(*(f"UPDATE LOG SET number = {n - 1} WHERE number = {n}" for n in range(5, LAST + 1)))
    assert found() == [(4, LAST - 1, chain.ALTERED)]


def test_an_inserted_record_is_found(cast, head):
    sql(*(f"UPDATE LOG SET number = {n + 1} WHERE number = {n}" for n in range(LAST, 4, -1)))
    forged = AuditRecord(club=cast.club, action="accept", text="Accepted.")
    chain.link(forged, chain.Head(4, AuditRecord.objects.get(number=4).digest))
    forged.save()
    assert found() == [(6, LAST + 1, chain.ALTERED)]


def test_a_record_added_at_the_end_with_no_true_digest_is_found(cast, head):
    cast.club.audit.create(text="Accepted.", number=LAST + 1, previous=head.digest, digest="a")
    assert found() == [(LAST + 1, LAST + 1, chain.ALTERED)]


@pytest.mark.parametrize(("column", "cause"), [("id", chain.REORDERED), ("number", chain.ALTERED)])
def test_two_records_that_change_places_are_found(head, column, cause):
    first, second = (getattr(AuditRecord.objects.get(number=n), column) for n in (5, 6))
    moves = ((first, 999_999), (second, first), (999_999, second))
    sql(*(f"UPDATE LOG SET {column} = {to} WHERE {column} = {at}" for at, to in moves))
    assert found()[0] == (5, 6, cause)


def test_only_a_noted_head_shows_a_cut_tail(cast, head):
    sql("DELETE FROM LOG WHERE number > 7")
    assert (found(), found(head)) == ([], [(8, LAST, chain.CUT)])
    for _ in range(3):
        write(cast)
    assert (found(), found(head)) == ([], [(LAST, LAST, chain.REWRITTEN)])


def test_only_a_noted_head_shows_a_log_rewritten_to_its_end(head):
    early = chain.Head(4, AuditRecord.objects.get(number=4).digest)
    sql("UPDATE LOG SET text = 'Accepted.' WHERE number = 5")
    relink(5, LAST)
    assert (found(early), found(early, head)) == ([], [(LAST, LAST, chain.REWRITTEN)])


def test_previews_and_savepoints_that_roll_back_leave_no_gap(cast):
    entry = cast.accepted()
    with transaction.atomic():
        before = trail.head()
        weaker = KESTREL | {"ims": {"stability_index": 100}}
        assert preview(
            Entry.objects.all(), lambda: revise(entry.boat, by=cast.owner, document=weaker)
        )
        write(cast)
    assert (found(before), trail.head().number) == ([], before.number + 1)


def test_writers_at_once_make_one_chain(transactional_db, cast):
    def work(writer):
        for turn in range(12):
            with suppress(ZeroDivisionError), transaction.atomic():
                write(cast, f"{writer} {turn}")
                write(cast, f"{writer} {turn} {1 / (turn % 3)}")
        connections.close_all()

    before = trail.head()
    with ThreadPoolExecutor(6) as pool:
        list(pool.map(work, range(6)))
    assert (found(before), trail.head().number) == ([], before.number + 6 * 8 * 2)


def test_the_database_refuses_a_fork(cast, head):
    fork = AuditRecord(club=cast.club, action="note", text="Beside the last")
    chain.link(fork, chain.Head(LAST - 1, AuditRecord.objects.get(number=LAST - 1).digest))
    with pytest.raises(IntegrityError):
        fork.save()


def test_a_record_costs_two_queries(cast, django_assert_num_queries):
    with django_assert_num_queries(2):
        trail.log(cast.club, None, "note", "A line")


def test_a_log_from_before_the_chain_joins_it(transactional_db, head):
    newest = MigrationExecutor(connection).loader.graph.leaf_nodes()
    try:
        MigrationExecutor(connection).migrate([("events", "0002_entry_flags")])
    finally:
        MigrationExecutor(connection).migrate(newest)
    assert (found(head), trail.head()) == ([], head)


def test_the_command_says_where_and_exits_1(run_here, head):
    status, said = run_here("audit")
    assert (status, f"Head {head}" in said, "cut short" in said) == (0, True, True)
    sql("DELETE FROM LOG WHERE number = 6")
    status, said = run_here("audit")
    assert (status, "Record 6: removed." in said, "Ærø ⛵ line 5" in said) == (1, True, True)


def test_the_head_on_a_clubs_page_vouches_for_its_log(run_here, cast, official, head):
    (noted,) = re.findall(r"\d+:[0-9a-f]{64}", official.open(url("log", cast.club)).text)
    write(cast)
    assert f"vouches for records 1 to {LAST}," in run_here("audit", "--head", noted)[1]
    sql(f"DELETE FROM LOG WHERE number >= {LAST}")
    assert run_here("audit", "--head", noted)[0] == 1


def test_notes_gain_a_head_only_while_the_log_is_intact(run_here, cast, head, tmp_path):
    notes = tmp_path / "heads.txt"
    notes.write_text(f"\ufeff# From the minutes\r\n {str(head).upper()}", encoding="utf-8")
    write(cast)
    assert [run_here("audit", "--notes", notes)[0] for _ in range(2)] == [0, 0]
    assert re.findall(r"(\d+):\w{64}", notes.read_text("utf-8")) == [f"{LAST}", f"{LAST + 1}"]
    held = notes.read_bytes()
    sql(f"DELETE FROM LOG WHERE number > {LAST}")
    assert (run_here("audit", "--notes", notes)[0], notes.read_bytes()) == (1, held)
    notes.write_bytes(held + b"12:abc\n")
    status, said = run_here("audit", "--notes", notes)
    assert (status, "heads.txt, line 4: A head is" in said) == (2, True)


def test_a_folder_with_no_site_is_not_called_intact(tmp_path):
    ended = keelmark("audit", KEELMARK_DATA_DIR=tmp_path)
    assert (ended.returncode, "There is no site in" in ended.stderr) == (2, True)
