"""A question or a rejection stands until an official or the owner does something about it."""

import pytest

from boats.errors import Refused
from boats.evidence import attach
from boats.models import Listing
from compliance.events.actions import deciding, entering, verifying
from compliance.events.entries import matching
from compliance.events.entries.corrections import reassess_older_entries
from compliance.events.imports.listings import delete_listing
from compliance.events.models import Entry
from compliance.events.setup import events
from rules.core.corrections import FIRST_REVISION
from tests.cast import PDF, days_from_now, fresh, orc_row
from tests.compliance.events.samples import LIST, boat_named, change, imported, in_second_race

DECISIONS = pytest.mark.parametrize(
    ("kind", "status", "stage"), [("ask", "waiting", "chase"), ("reject", "rejected", "rejected")]
)


def set_ballast(cast, entry):
    verifying.set_ballast(entry, "fixed", by=cast.official, revision=entry.revision_id)


def withdraw_and_reinstate(cast, entry):
    entering.withdraw(entry, by=cast.official)
    deciding.reinstate(entry, by=cast.official)


HOUSEKEEPING = {
    "ballast": set_ballast,
    "newer listing": lambda cast, entry: cast.upload(
        orc_row(index=119, IssueDate="2026-06-01T00:00:00")
    ),
    "removed listing": lambda cast, entry: delete_listing(Listing.objects.get(), by=cast.official),
    "entry list": lambda cast, entry: cast.import_list(LIST.replace("Tern 40", "Tern 40 Mk2")),
    "unmatched": lambda cast, entry: matching.unmatch(entry, "orc", by=cast.official),
    "moved": lambda cast, entry: deciding.move(
        entry, cast.add_division("Inshore", "4"), by=cast.official
    ),
    "category": lambda cast, entry: events.save_division(
        cast.event, {"category": "2"}, by=cast.official, division=cast.division
    ),
    "dates": lambda cast, entry: events.save_event(
        cast.club, {"ends_on": days_from_now(40)}, by=cast.official, event=cast.event
    ),
    "reinstated": withdraw_and_reinstate,
    "official's edit": lambda cast, entry: change(entry, {"age_date": "2011"}),
    "official's file": lambda cast, entry: attach(
        entry.boat, PDF, "orc.pdf", kind="orc", by=cast.official
    ),
    "claimed": lambda cast, entry: entering.claim(entry, by=cast.owner),
}


def accept_in_bulk(cast, entry):
    deciding.accept_among_many(entry, by=cast.official, revision=fresh(entry).revision_id)


@DECISIONS
@pytest.mark.parametrize("chore", HOUSEKEEPING)
def test_housekeeping_leaves_a_decision_standing(cast, kind, status, stage, chore):
    cast.upload(orc_row())
    entry = cast.decide(imported(cast, ballast=None), kind, "Is the keel new?")
    HOUSEKEEPING[chore](cast, entry)
    assert (fresh(entry).status, fresh(entry).stage) == (status, stage)
    assert not entry.history.filter(text__startswith="Reopened").exists()
    with pytest.raises(Refused, match=r"not answered|rejected it"):
        accept_in_bulk(cast, entry)


@DECISIONS
def test_an_officials_word_on_an_owners_boat_is_no_answer(cast, kind, status, stage):
    entry = cast.entered(boat_named("Auk", "AUS 3", ballast=None))
    set_ballast(cast, cast.decide(entry, kind, "Is the keel new?"))
    assert (fresh(entry).status, fresh(entry).ballast) == (status, "fixed")


@DECISIONS
def test_withdrawing_and_entering_again_is_no_answer(cast, kind, status, stage):
    entry = cast.decide(cast.verify(cast.entered()), kind, "Is the keel new?")
    entering.withdraw(entry, by=cast.owner)
    entering.enter(entry.boat, cast.division, by=cast.owner)
    assert (fresh(entry).status, fresh(entry).stage) == (status, stage)


@DECISIONS
def test_the_owners_own_change_hands_the_entry_back(cast, kind, status, stage):
    entry = cast.decide(cast.verify(cast.entered()), kind, "How old is it?")
    assert change(entry, {"age_date": "2011"}).stage == "ready"
    withdraw_and_reinstate(cast, entry)
    assert fresh(entry).stage == "ready"


@DECISIONS
def test_an_owner_who_brings_their_own_boat_has_changed_the_entry(cast, kind, status, stage):
    entry = cast.decide(imported(cast), kind, "We have no figures.")
    entering.claim(entry, by=cast.owner, as_boat=cast.boat())
    assert fresh(entry).status == "open"


def test_an_answer_serves_for_one_question_and_lifts_no_rejection(cast):
    entry = cast.decide(cast.verify(cast.entered()), "ask", "Is the keel new?")
    entering.answer(entry, "No.", by=cast.owner)
    withdraw_and_reinstate(cast, entry)
    assert fresh(entry).stage == "ready"
    withdraw_and_reinstate(cast, cast.decide(entry, "ask", "And the rudder?"))
    assert fresh(entry).status == "waiting"
    entering.answer(cast.decide(entry, "reject", "Both are new."), "They are not.", by=cast.owner)
    withdraw_and_reinstate(cast, entry)
    assert fresh(entry).status == "rejected"


@DECISIONS
def test_a_decision_that_0_1_0_cleared_counts_and_comes_back(cast, kind, status, stage):
    entry = cast.decide(cast.verify(cast.entered()), kind, "Is the keel new?")
    Entry.objects.update(status="open", stage="ready", rules_revision=FIRST_REVISION)
    with pytest.raises(Refused, match=r"not answered|rejected it"):
        accept_in_bulk(cast, entry)
    reassess_older_entries()
    assert (fresh(entry).status, fresh(entry).stage) == (status, stage)
    assert entry.history.first().text.endswith("still stands: Is the keel new?")


def test_a_change_that_may_be_for_another_race_does_not_let_a_question_pass_in_bulk(cast, official):
    first = cast.decide(cast.verify(cast.entered()), "ask", "Is the keel new?")
    second = in_second_race(first, cast.official)
    cast.upload(orc_row())
    entering.take_listed_figures(second, by=cast.owner)
    with pytest.raises(Refused, match="may have been for another race"):
        accept_in_bulk(cast, first)
    notices = official.review(first).root.xpath("//*[contains(@class, 'notice')]")
    assert any("Is the keel new?" in notice.text_content() for notice in notices)
    entering.answer(first, "No.", by=cast.owner)
    accept_in_bulk(cast, first)
    assert fresh(first).status == "accepted"


def test_a_change_to_a_boat_with_one_race_is_its_answer(cast):
    entry = cast.decide(cast.verify(cast.entered()), "ask", "How old is it?")
    accept_in_bulk(cast, change(entry, {"age_date": "2011"}))
    assert fresh(entry).status == "accepted"


@DECISIONS
def test_a_colleague_sees_the_decision_beside_the_verdict(cast, administrator, kind, status, stage):
    entry = cast.decide(cast.verify(cast.entered()), kind, "Is the keel new?")
    notices = administrator.review(entry).root.xpath("//*[contains(@class, 'notice')]")
    (shown,) = (each.text_content() for each in notices if "keel new?" in each.text_content())
    assert "Oscar Official" in shown


def test_a_colleague_still_sees_a_rejection_after_the_owners_change(cast, administrator):
    entry = cast.decide(cast.verify(cast.entered()), "reject", "The keel is new.")
    page = administrator.review(change(entry, {"age_date": "2011"}))
    assert "before the owner changed the boat. The keel is new." in page
