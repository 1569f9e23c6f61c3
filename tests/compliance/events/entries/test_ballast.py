"""The committee's word for the kind of ballast: confirmed, shown as such, and correctable."""

import pytest

from boats.errors import Refused
from compliance.demo.class_boats import RADIO_YACHT
from compliance.events.actions import certifying, entering, verifying
from tests.cast import KESTREL, fresh, orc_row
from tests.compliance.events.browser import url
from tests.compliance.events.samples import (
    boat_named,
    change,
    imported,
    in_second_race,
    let_event_pass,
    verify,
)

FLEET = """Boat,Sail No,Design,Keel
Auk,1,Tern 40,
Brant,2,Cookson 50,
Coot,3,Tern 40,Canting
Dunlin,4,Tern 40,Cants to 40 degrees (canting)
Eider,5,Tern 40,Fin
Fulmar,6,Tern 52 CK,
"""


def select_all(cast, official, ballast):
    page = official.open(url("board", cast.event))
    return page.press("ballast", entry=page.values("entry"), ballast=ballast)


def ballasts(cast):
    return dict(cast.event.entries.values_list("name", "ballast"))


def test_select_all_asks_first_and_leaves_out_boats_whose_ballast_may_move(cast, official):
    cast.import_list(FLEET)
    cast.entered(boat_named("Gannet", "7", ballast=None, iso={"fkr_windward": 0.9}))
    before = ballasts(cast)
    page = select_all(cast, official, "fixed")
    assert ballasts(cast) == before
    for words in ("“Cookson 50” often has", "gives its keel as “Canting”", "FKR", "2 boats to set"):
        assert words in page
    assert "Set the ballast of 2 entries" in page.press("ballast")
    assert ballasts(cast) == before | {"Auk": "fixed"}
    vouched = cast.event.entries.filter(verifications__key="ballast")
    assert {entry.name for entry in vouched} == {"Auk", "Eider"}


def test_a_boat_with_a_warning_is_set_if_someone_ticks_it(cast, official):
    cast.import_list("Boat,Sail No,Design\nBrant,2,Cookson 50\n")
    page = select_all(cast, official, "fixed")
    page.press("ballast", entry=page.values("entry"))
    assert ballasts(cast) == {"Brant": "fixed"}
    assert "often has a canting keel" in official.review(cast.entry_named("Brant"))


@pytest.mark.parametrize("is_claimed", [False, True])
def test_the_committee_corrects_its_own_word_in_bulk(cast, official, is_claimed):
    entry = imported(cast)
    if is_claimed:
        change(entering.claim(entry, by=cast.owner), {"age_date": "2011"})
    page = select_all(cast, official, "moveable")
    assert "Fixed keel → Canting keel" in page
    page.press("ballast")
    assert (fresh(entry).ballast, entry.verifications.get().value) == ("moveable", "moveable")
    select_all(cast, official, "unknown").press("ballast")
    assert (fresh(entry).ballast, entry.verifications.count()) == ("", 0)


def test_correcting_a_certified_boat_warns_and_then_revokes(cast, official):
    cast.upload(orc_row())
    entry = cast.decide(imported(cast))
    certificate = certifying.issue(entry, by=cast.secretary)
    page = select_all(cast, official, "moveable")
    assert f"revokes certificate {certificate}" in page
    page.press("ballast", entry=page.values("entry"))
    assert (fresh(entry).status, fresh(entry).certificate) == ("open", None)


def test_the_committee_corrects_one_boat_on_its_page(cast, official):
    entry = imported(cast)
    official.review(entry).press("ballast", ballast="variable")
    assert fresh(entry).ballast == "variable"


def test_an_owners_statement_is_never_overwritten(cast, official):
    entry = change(entering.claim(imported(cast), by=cast.owner), {"ballast": "centreboard"})
    assert "by its owner. Ask them" in select_all(cast, official, "fixed")
    assert not official.review(entry).offers("ballast")
    for kind in ("fixed", "unknown"):
        with pytest.raises(Refused, match="by its owner"):
            verifying.set_ballast(
                entry, kind, by=cast.official, revision=entry.revision_id, correct=True
            )


def test_a_kind_that_was_checked_against_a_paper_stays_so(cast, official):
    entry = verify(cast, imported(cast), "ballast")
    select_all(cast, official, "fixed").press("ballast")
    assert entry.verifications.get().basis == "Seen"
    assert "which Oscar Official has verified" in select_all(cast, official, "moveable")


def test_pages_show_it_as_the_committees_word(cast, official, owner):
    cast.upload(orc_row())
    entry = entering.claim(imported(cast), by=cast.owner)
    page = official.review(entry)
    assert page.root.xpath("//tr[@id='figure-ballast']//*[contains(@class, 'badge')]/text()") == [
        "Committee’s word"
    ]
    assert "Every figure that it rests on is verified" not in page
    assert "Fixed keel , is the committee’s word" in owner.open(url("entry", entry))
    checked = cast.verify(cast.entered(KESTREL | {"name": "Auk"}))
    assert "committee’s word" not in owner.open(url("entry", checked))


def test_a_word_that_the_entry_list_contradicts_is_not_accepted_in_bulk(cast, official):
    cast.upload(orc_row())
    entry = imported(cast)
    cast.import_list("Boat,Sail No,Keel\nKestrel,AUS 101,Canting\n")
    page = official.open(url("board", cast.event))
    assert "against the committee’s word" in page.press("accept", entry=page.values("entry"))
    assert cast.decide(entry).status == "accepted"


def certified_on_the_committees_word(cast):
    entry = cast.entered(boat_named("Auk", "3", ballast=None))
    verifying.set_ballast(entry, "fixed", by=cast.official, revision=entry.revision_id)
    certifying.issue(
        cast.decide(verify(cast, entry, "hull", "ims.stability_index")), by=cast.secretary
    )
    return fresh(entry)


def correct(entry, by):
    verifying.set_ballast(entry, "moveable", by=by, revision=entry.revision_id, correct=True)


def test_a_kind_that_was_checked_against_a_paper_for_another_race_stays_so(cast):
    first = verify(cast, certified_on_the_committees_word(cast), "ballast")
    with pytest.raises(Refused, match="Oscar Official has verified for Island Race"):
        correct(in_second_race(first, cast.official), cast.official)
    assert fresh(first).certificate.is_valid


def test_one_club_cannot_overturn_the_word_of_another(cast):
    first = certified_on_the_committees_word(cast)
    with pytest.raises(Refused, match="another club’s committee") as refusal:
        correct(in_second_race(first, cast.rival), cast.rival)
    assert "Oscar" not in str(refusal.value)
    assert fresh(first).certificate.is_valid


def test_a_word_for_a_race_that_is_over_can_be_corrected(cast):
    second = in_second_race(certified_on_the_committees_word(cast), cast.rival)
    let_event_pass(cast)
    correct(second, cast.rival)
    assert fresh(second).ballast == "moveable"


def test_a_correction_warns_of_the_certificate_for_the_clubs_other_race(cast, official):
    first = certified_on_the_committees_word(cast)
    second = in_second_race(first, cast.official)
    revoked = f"revokes certificate {first.certificate}"
    warning = f"reopens its accepted entry in Island Race, and {revoked}"
    assert warning in official.review(second)
    board = official.open(url("board", second.event))
    page = board.press("ballast", entry=board.values("entry"), ballast="unknown")
    assert warning in page
    page.press("ballast")
    assert fresh(first).certificate.is_valid


def test_select_all_spares_a_boat_that_was_certified_with_no_kind_of_ballast(cast, official):
    division = cast.add_division("Radio", "certification", built_in="a-class-2016")
    entry = cast.certified(RADIO_YACHT, division=division, evidence=False)
    page = select_all(cast, official, "fixed")
    assert f"revokes certificate {entry.certificate}" in page
    page.press("ballast")
    assert fresh(entry).certificate.is_valid


def test_a_list_that_contradicts_an_accepted_word_shows_on_the_board_and_stops_a_batch(
    cast, official
):
    cast.upload(orc_row())
    entry = cast.decide(imported(cast))
    cast.import_list("Boat,Sail No,Keel\nKestrel,AUS 101,Canting\n")
    assert "against the committee’s word" in official.open(url("board", cast.event))
    with pytest.raises(Refused, match="against the committee’s word"):
        certifying.issue(entry, by=cast.secretary, in_batch=True)
    assert "committee’s word" not in verify(cast, entry, "ballast").summary
    assert certifying.issue(entry, by=cast.secretary, in_batch=True).is_valid
