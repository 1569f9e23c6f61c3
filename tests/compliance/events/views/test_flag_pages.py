"""Where flags are shown, and to whom."""

import csv
from io import BytesIO, StringIO

import pytest
from openpyxl import load_workbook

from compliance.events.imports.listings import import_listing
from tests.cast import KESTREL, days_from_now, orc_row
from tests.compliance.api.caller import Caller
from tests.compliance.events.board.test_board import names_on
from tests.compliance.events.browser import url
from tests.compliance.events.entries.test_flags import RECENT, SISTER
from tests.compliance.events.samples import boat_named, change, irc_listing
from tests.reports.pdfs import text_of

FAR = "118.2 is 12% below that of the nearest sister ship listed: Auk (AUS 3), with 135."


@pytest.fixture
def flagged(cast):
    """Kestrel is far from its sister, Coot's certificate is old, and two boats are sound."""
    cast.upload(SISTER)
    for name, ims in (
        ("Brant", {"stability_index": 134}),
        ("Coot", {"stability_index": 134, "issued_on": days_from_now(-800)}),
        ("Dunlin", None),
    ):
        cast.entered(boat_named(name, None, ims=ims), evidence=False)
    return cast.entered()


def follow(browser, page, words):
    (address,) = page.root.xpath("//a[.=$words]/@href", words=words)
    return browser.open(page.address.partition("?")[0] + address)


def test_the_board_puts_the_riskiest_first_and_offers_a_filter_and_name_order(
    cast, flagged, official
):
    page = official.open(url("board", cast.event))
    assert names_on(page) == ["Kestrel", "Coot", "Dunlin", "Brant"]
    assert "2 flagged entries, riskiest first" in page
    assert FAR in page
    page = follow(official, page, "Show only the flagged")
    assert names_on(page) == ["Kestrel", "Coot"]
    page = follow(official, page, "Sort by name")
    assert names_on(page) == ["Coot", "Kestrel"]
    page = follow(official, page, "Show the others too")
    assert names_on(page) == ["Brant", "Coot", "Dunlin", "Kestrel"]
    assert names_on(follow(official, page, "Put the riskiest first"))[0] == "Kestrel"


def test_the_review_page_sets_a_flag_beside_its_figure(flagged, secretary):
    page = secretary.review(flagged)
    assert FAR in page.root.get_element_by_id("figure-ims.stability_index").text_content()
    assert FAR in page.root.get_element_by_id("flags").text_content()


def test_a_warning_that_is_also_a_flag_is_not_said_again(cast, official):
    entry = cast.entered(KESTREL | {"ims": {"stability_index": 118.2, "lps_deg": 100}})
    assert len(entry.assessment["warnings"]) == len(entry.flags) == 2
    assert "Worth a second look" not in official.review(entry)


def test_the_spreadsheets_hold_flags_and_what_goes_on_the_wall_does_not(cast, flagged, secretary):
    def export(name, **query):
        return secretary.download(url("export", cast.event, name), **query)

    rows = list(csv.DictReader(StringIO(export("entries.csv", flagged=1).decode("utf-8-sig"))))
    assert (len(rows), rows[0]["Flags"]) == (2, f"Stability Index: {FAR}")
    assert load_workbook(BytesIO(export("entries.xlsx"))).active[2][-1].value == rows[0]["Flags"]
    assert "sister" not in text_of(export("register.pdf"))
    for name in ("Brant", "Kestrel"):
        cast.decide(cast.verify(cast.entry_named(name)))
    assert [line[:5] for line in export("sailwave.csv").splitlines()[1:]] == [b"Brant", b"Kestr"]


def test_the_api_gives_flags_to_staff(cast, flagged):
    staff = Caller(cast.secretary)
    (flag,) = staff.get(f"entries/{flagged.pk}/")["committee"]["flags"]
    assert (flag["kind"], flag["key"], flag["reason"]) == ("sisters", "ims.stability_index", FAR)
    assert [len(row["flags"]) for row in staff.listed("entries/", "committee")] == [0, 1, 0, 1]


@pytest.mark.parametrize("is_official", [False, True])
def test_an_owner_sees_no_flag_even_as_an_official(cast, flagged, owner, is_official):
    pages = [url("entry", flagged), flagged.boat.get_absolute_url(), "/"]
    if is_official:
        cast.club.memberships.create(user=cast.owner, role="official")
        pages += [url("review", flagged), url("board", cast.event)]
        assert names_on(owner.open(pages[-1])) == ["Dunlin", "Brant", "Coot", "Kestrel"]
        assert names_on(owner.open(pages[-1], flagged=1)) == []
        assert b"sister" not in owner.download(url("export", cast.event, "entries.csv"))
    for page in map(owner.open, pages):
        assert "sister" not in page
        assert "flag" not in page.text.lower()
    for address in ("entries/", f"entries/{flagged.pk}/", f"entries/{flagged.pk}/history/"):
        assert "sister" not in str(Caller(cast.owner).get(address))


def lead(page):
    (answer,) = page.root.find_class("answer")
    return answer.get("class").split()[-1], answer.findtext("h2")


def test_the_review_page_leads_with_the_listings_disagreement(cast, official):
    cast.upload(orc_row(index=108, **RECENT))
    entry = cast.entered()
    assert lead(official.review(entry)) == (
        "warning",
        "The club’s listing disagrees with these figures",
    )
    assert lead(official.review(cast.verify(entry)))[0] == "warning"
    assert lead(official.review(change(entry, {"ims.stability_index": 108})))[0] == "ineligible"
    assert lead(official.review(cast.entered(boat_named("Auk", "AUS 3"))))[0] == "eligible"


def test_an_owner_who_leaves_out_a_failing_figure_is_told_that_it_is_their_move(
    cast, owner, official
):
    # Category 2 takes ISO category A, which a boat with a STIX under 32 cannot have.
    import_listing(cast.club, irc_listing(stix=25), "irc.csv", by=cast.official)
    document = KESTREL | {"ims": None, "irc": {"certificate_number": "7001"}}
    entry = cast.entered(document | {"iso": {"category": "A"}}, cast.add_division("Coastal", "2"))
    assert lead(owner.open(url("entry", entry))) == ("chase", "More is needed")
    assert lead(official.review(entry))[0] == "warning"
