"""Owners enter and claim boats, and officials stand in for those who do not."""

import time
from unittest.mock import patch

import pytest

from boats.errors import Refused
from compliance.events.actions import deciding, entering
from compliance.events.emails.links import owner_link
from tests.cast import KESTREL, PDF, fresh, orc_row
from tests.compliance.events.browser import Browser, upload, url
from tests.compliance.events.samples import (
    asking,
    boat_named,
    change,
    close_entries_in,
    imported,
    notice,
)


def test_an_owner_enters_a_boat_once(cast, owner):
    cast.boat()
    page = owner.open(url("enter", cast.event))
    assert "Kestrel is entered in Island Race" in page.submit()
    assert "already entered" in page.submit()
    assert cast.event.entries.get().verdict == "eligible"


def test_no_one_enters_anothers_boat(cast):
    fields = {"boat": cast.boat().pk, "division": cast.division.pk}
    page = Browser(cast.outsider).post(url("enter", cast.event), **fields)
    assert "boat" in page.context["form"].errors


def test_entries_close_at_the_end_of_the_closing_day(cast):
    close_entries_in(cast, 0)
    cast.division.refresh_from_db()
    cast.entered()
    close_entries_in(cast, -1)
    cast.division.refresh_from_db()
    with pytest.raises(Refused, match="have closed"):
        cast.entered(boat_named("Auk", "AUS 3"))


def test_entering_again_starts_from_the_boat_as_it_now_is(cast, owner, official):
    entry = cast.accepted()
    owner.open(url("entry", entry)).press("withdraw")
    change(entry, {"ims.stability_index": 130})
    owner.open(url("enter", cast.event)).submit()
    assert (fresh(entry).status, fresh(entry).stage) == ("open", "verify")
    assert "118.2 → 130" in official.review(entry)


def test_new_evidence_sends_a_rejected_entry_back(cast, owner):
    entry = cast.decide(cast.entered(evidence=False), "reject", "No papers")
    owner.open(url("entry", entry)).press("attach", file=upload("orc.pdf", PDF))
    assert (fresh(entry).status, fresh(entry).revision.evidence.count()) == ("open", 1)


def test_a_link_lets_one_person_claim_the_boat(cast, owner, official):
    entry = imported(cast)
    (link,) = official.review(entry).links_to_copy
    assert "Is Kestrel your boat?" in Browser().post(link)
    assert fresh(entry).boat.owner is None
    late = Browser(cast.outsider).open(link)
    assert owner.open(link).submit().address == url("entry", entry)
    assert late.submit().status == 404
    assert fresh(entry).boat.owner == cast.owner


def test_claiming_leaves_an_acceptance_standing(cast, owner):
    cast.upload(orc_row())
    entry = cast.decide(imported(cast))
    assert "Kestrel is accepted" in owner.open(owner_link(entry)).submit()


@pytest.mark.parametrize(("days", "status"), [(89, 200), (91, 404)])
def test_a_link_lasts_ninety_days(cast, owner, days, status):
    entry = imported(cast)
    with patch("django.core.signing.time.time", return_value=time.time() - days * 86400):
        link = owner_link(entry)
    assert owner.open(link).status == status


def test_a_link_that_is_cut_short_or_went_to_the_wrong_address_does_not_work(cast, owner, official):
    entry = imported(cast)
    link = owner_link(entry)
    assert owner.open(f"{link[:-3]}/").status == 404
    official.review(entry).press("contact", name="Kit Keeper Jr")
    assert owner.open(link).status == 200
    official.review(entry).press("contact", email="right@example.org")
    assert owner.open(link).status == 404


def test_an_owner_can_put_a_boat_that_they_keep_in_the_entrys_place(cast, owner):
    cast.upload(orc_row())
    entry, boat = imported(cast), cast.boat(boat_named("Osprey", "NZL 9"))
    owner.open(owner_link(entry)).submit(boat=boat.pk)
    entry = fresh(entry)
    assert (entry.boat, entry.name, entry.stage) == (boat, "Osprey", "verify")
    assert not (entry.verifications.exists() or entry.matches.exclude(listed=None).exists())


def test_an_official_gives_the_data_until_the_owner_claims_the_boat(cast, official, owner):
    entry = imported(cast)
    page = official.open(url("figures", entry), papers="orc")
    page.submit(**{"hull": "monohull", "ims.stability_index": "116,5"})
    official.review(entry).press("attach", file=upload("orc.pdf", PDF))
    assert (fresh(entry).verdict, fresh(entry).stage) == ("eligible", "verify")
    owner.open(owner_link(entry)).submit()
    assert "has claimed this boat" in page.submit(**{"ims.stability_index": "130"})
    assert fresh(entry).revision.facts["ims.stability_index"] == 116.5


def test_an_official_does_not_edit_a_withdrawn_entrys_boat(cast, official):
    entry = imported(cast)
    entering.withdraw(entry, by=cast.official)
    assert "no longer changes" in official.open(url("figures", entry))


@pytest.fixture
def declared(cast):
    """An accepted entry whose owner has made the club's own declaration."""
    division = cast.add_division("Ocean", "1", own_rules=notice(cast, asking("Keel inspected")))
    entry = cast.verify(cast.entered(KESTREL, division))
    assert entry.stage == "chase"
    entering.declare(entry, ["keel"], by=cast.owner)
    return cast.decide(entry)


@pytest.mark.parametrize(
    ("text", "stage"), [("Keel inspected", "ready"), ("Keel X-rayed", "chase")]
)
def test_a_declaration_moves_to_another_division_only_in_the_same_words(
    cast, declared, text, stage
):
    other = cast.add_division("Other", "1", own_rules=notice(cast, asking(text), "Other"))
    deciding.move(declared, other, by=cast.official)
    assert fresh(declared).stage == stage


def test_nor_does_it_follow_an_owner_who_enters_again(cast, declared):
    other = cast.add_division("Other", "1", own_rules=notice(cast, asking("Keel X-rayed"), "Other"))
    entering.withdraw(declared, by=cast.owner)
    assert entering.enter(declared.boat, other, by=cast.owner).stage == "chase"


def test_nor_outlast_its_divisions_rulebook(cast, declared, official):
    rules = notice(cast, asking("Keel X-rayed"), "Other")
    page = official.open(url("division", cast.event, declared.division))
    page.submit(rules=f"{rules.pk}/1").submit()
    assert (fresh(declared).status, fresh(declared).stage) == ("open", "chase")
