import pytest

from compliance.events.actions import entering
from compliance.events.entries.readiness import Readiness
from compliance.events.imports.listings import import_listing
from tests.cast import KESTREL, fresh, orc_listing, orc_row
from tests.compliance.events.browser import url
from tests.compliance.events.samples import LIST, change, imported, irc_listing, verify

IN_JUNE = {"RefNo": "JUNE", "IssueDate": "2026-06-01T00:00:00"}


def references(entry):
    return [listed.reference for listed in Readiness(fresh(entry)).certificates]


def choose(browser, entry, reference):
    """Answer the entry's question on the page of matches."""
    page = browser.open(url("matches", entry.event))
    (question,) = page.context["uncertain"]
    ids = {listed.reference: listed.pk for listed in question.candidates} | {None: "none"}
    return page.submit(**{f"match-{question.match.pk}": ids[reference]})


def test_sail_number_name_and_type_together_make_a_match_whose_figures_are_verified(cast, official):
    cast.upload(orc_row("KESTREL", "aus101", "TERN 40"))
    entry = imported(cast)
    assert (entry.verdict, entry.stage) == ("eligible", "ready")
    assert "REF-KESTREL of 1 Mar 2026, in the ORC listing orc.json" in official.review(entry)


@pytest.mark.parametrize(
    "rows",
    [
        [orc_row(design="Skua 25")],
        [orc_row(sail="AUS 0101")],
        [orc_row(name="Osprey")],
        [orc_row(), orc_row(RefNo="SECOND", index=108)],
        [orc_row(), orc_row("Kestrel Insurance", index=108, **IN_JUNE)],
    ],
    ids=["type", "leading zero", "name", "two certificates", "later under another name"],
)
def test_anything_less_goes_to_a_person(cast, official, rows):
    cast.upload(*rows)
    entry = imported(cast)
    assert (entry.verdict, entry.stage, references(entry)) == ("incomplete", "match", [])
    assert "Settled 1 match" in choose(official, entry, rows[0]["RefNo"])
    assert (fresh(entry).stage, references(entry)) == ("ready", [rows[0]["RefNo"]])


def test_matches_that_lack_only_a_type_are_ticked_together(cast, official):
    cast.upload(orc_row(), orc_row("Auk", "AUS 3"))
    cast.import_list("Boat,Sail No\nKestrel,AUS 101\nAuk,AUS 3\n")
    page = official.open(url("matches", cast.event))
    assert "Settled 2 matches" in page.submit(agreed=page.values("agreed"))
    assert references(cast.entry_named("Auk")) == ["REF-AUK"]


def test_a_certificate_that_is_ruled_out_is_not_offered_again(cast, official):
    cast.upload(orc_row(design="Skua 25"))
    entry = imported(cast)
    choose(official, entry, None)
    cast.upload(orc_row(design="Skua 25"), orc_row("Auk", "AUS 3"))
    assert (fresh(entry).stage, references(entry)) == ("chase", [])


def test_unmatching_takes_the_figures_away_and_the_next_certificate_is_a_question(cast, official):
    cast.upload(orc_row())
    entry = cast.decide(imported(cast))
    official.open(url("match", entry)).press("orc", button="unmatch")
    entry = fresh(entry)
    assert (entry.status, entry.verdict, entry.design) == ("open", "incomplete", "Tern 40")
    cast.upload(orc_row(**IN_JUNE))
    assert (fresh(entry).stage, references(entry)) == ("match", [])


def test_unmatching_works_while_newer_certificates_are_offered(cast, official):
    cast.upload(orc_row())
    entry = imported(cast)
    cast.upload(orc_row(design="Skua 25", **IN_JUNE))
    official.open(url("match", entry)).press("orc", button="unmatch")
    assert (fresh(entry).verdict, references(entry)) == ("incomplete", [])


def test_a_replaced_certificate_cannot_be_chosen(cast, official):
    old = cast.upload(orc_row()).boats.get()
    cast.upload(orc_row(index=108, **IN_JUNE))
    entry = imported(cast)
    assert "has been replaced" in official.post(url("match", entry), listed=old.pk)
    assert fresh(entry).verdict == "ineligible"


def test_another_clubs_listing_matches_nothing(cast, official):
    club = cast.rival.memberships.get().club
    listed = import_listing(club, orc_listing(orc_row()), "orc.json", by=cast.rival).boats.get()
    entry = imported(cast)
    assert official.post(url("match", entry), listed=listed.pk).status == 404
    assert (fresh(entry).stage, references(entry)) == ("chase", [])


def test_a_listing_verifies_only_the_very_figure_that_it_gives(cast, official, owner):
    cast.upload(orc_row(index=108))
    entry = verify(cast, cast.entered(), "ballast")
    assert entry.stage == "verify"
    assert "listing gives Stability Index as 108" in entry.summary
    assert "118.2 is declared, but the ORC listing gives 108" in official.review(entry)
    owner.open(url("entry", entry)).press("take_figures")
    assert fresh(entry).verdict == "ineligible"


def test_an_owner_cannot_pass_on_part_of_a_certificate(cast, owner):
    # Category 2 takes ISO category A, which a boat with a STIX under 32 cannot have.
    import_listing(cast.club, irc_listing(stix=25), "irc.csv", by=cast.official)
    document = KESTREL | {"ims": None, "irc": {"certificate_number": "7001"}}
    entry = cast.entered(document | {"iso": {"category": "A"}}, cast.add_division("Coastal", "2"))
    entry = verify(cast, entry, "ballast")
    assert (references(entry), entry.stage) == (["7001"], "chase")
    assert "leaves out figures" in entry.summary
    owner.open(url("entry", entry)).press("take_figures")
    assert [route["id"] for route in Readiness(fresh(entry)).passing] == ["sss"]


def test_an_owner_cannot_pick_the_older_of_two_certificates(cast):
    cast.upload(orc_row(), orc_row(index=108, **IN_JUNE))
    ims = {"stability_index": 118.2, "certificate_number": "REF-KESTREL"}
    entry = cast.entered(KESTREL | {"ims": ims})
    assert (entry.stage, references(entry)) == ("match", [])


def test_a_new_boat_with_the_old_name_and_number_does_not_keep_the_match(cast):
    cast.upload(orc_row())
    entry = cast.entered()
    entering.take_listed_figures(entry, by=cast.owner)
    entry = change(entry, {"design": "Skua 25"})
    assert (entry.stage, references(entry)) == ("match", [])


def test_filling_in_a_sail_number_that_the_certificate_lacks_reopens_the_match(cast, official):
    cast.upload(orc_row())
    entry = cast.entered(KESTREL | {"sail_number": None})
    choose(official, entry, "REF-KESTREL")
    assert references(change(entry, {"sail_number": "NZL 9"})) == []


def test_a_list_that_renames_a_boat_takes_away_the_other_boats_figures(cast):
    cast.upload(orc_row())
    entry = imported(cast)
    cast.import_list(LIST.replace("AUS 101,Tern 40", "NZL 9,Skua 25"), same_boat=[2])
    entry = fresh(entry)
    assert (entry.verdict, entry.design, references(entry)) == ("incomplete", "Skua 25", [])


def test_an_official_who_mends_a_name_can_take_the_figures_that_then_match(cast, official):
    cast.upload(orc_row())
    entry = change(imported(cast, LIST.replace("AUS 101", "AUS 110")), {"sail_number": "AUS 101"})
    official.review(entry).press("take_figures")
    assert fresh(entry).verdict == "eligible"
