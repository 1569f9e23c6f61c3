"""Release 0.1.0's signal for a new revision, as a program of that time uses it."""

from importlib import import_module

import pytest

from boats import revisions
from boats.models import Boat
from tests.cast import fresh, orc_row
from tests.compliance.events.samples import change, imported


@pytest.fixture
def heard():
    def listen(revision, is_followed=False, **_):
        calls.append((revision.number, is_followed))

    calls = []
    revisions.revision_added.connect(listen)
    yield calls
    revisions.revision_added.disconnect(listen)


def test_a_receiver_hears_once_of_each_edit_and_import(cast, heard):
    entry = change(imported(cast, ballast=None), {"age_date": "2011"})
    cast.upload(orc_row())
    assert [number for number, _ in heard] == [2, 3]
    assert entry.history.filter(action="revised").count() == 2


@pytest.mark.parametrize("by_signal", [False, True])
def test_a_program_that_revises_many_boats_says_when_their_entries_follow(cast, heard, by_signal):
    entry = imported(cast, ballast=None)
    documents = {entry.boat_id: entry.revision.document | {"age_date": "2011"}}
    old = import_module("compliance.events.club_copies")
    revision = old.revise_copies(documents, by=cast.official, note="")[entry.boat_id].current
    follow_revision = import_module("compliance.events.entering").follow_revision
    follow_revision(revision, is_followed=True)
    assert (heard, fresh(entry).revision) == ([(2, True)], entry.revision)
    if by_signal:
        revisions.revision_added.send(Boat, revision=revision)
    else:
        follow_revision(revision)
    assert fresh(entry).revision == revision
