import csv
import json
from collections import Counter
from io import StringIO

import pytest

from boats.models import ListedBoat, Listing
from boats.ratings import listings
from compliance.events.entries.readiness import Readiness
from rules import assess
from tests.cast import orc_listing, orc_row
from tests.compliance.events.browser import upload, url
from tests.compliance.events.samples import irc_listing
from tests.shared import real_file

pytestmark = pytest.mark.each_database


@pytest.fixture
def preview(cast, official):
    def of(name, data=None):
        file = upload(name.rpartition("/")[2], data or real_file(name).read_bytes())
        return official.open(url("listings", cast.club)).submit(file=file)

    return of


def verdicts(category):
    documents = (listed.document | {"ballast": "fixed"} for listed in ListedBoat.objects.all())
    return Counter(assess(document, "ya-2005", category).verdict for document in documents)


@pytest.mark.parametrize("name", ["orc/AUS_2026.json", "orc/AUS_2026.csv"])
def test_the_australian_listing_imports_through_the_page(preview, name):
    page = preview(name)
    assert "251 certificates , 58 of them with a Stability Index" in page
    assert not Listing.objects.exists()
    assert "Imported 251 certificates" in page.submit()
    assert verdicts("1") == {"eligible": 57, "ineligible": 1, "incomplete": 193}


def test_the_fixed_width_listing_imports_through_the_page(preview):
    assert "Imported 60 certificates" in preview("orc/GER_2012.rms").submit()
    assert [verdicts(category)["eligible"] for category in "123"] == [40, 49, 57]


def test_the_irc_listing_imports_and_leaves_two_certificates_to_a_person(cast, preview):
    assert "Imported 3 certificates" in preview("irc/club_listing_invented.csv").submit()
    cast.import_list("Boat,Sail No\nSample One,AUS 9001\n")
    (match,) = Readiness(cast.entry_named("Sample One")).unsettled
    assert (match.listed, len(match.candidates)) == (None, 2)


def test_a_real_fleet_is_sorted_by_its_own_certificates(cast, preview, official):
    rows = json.loads(real_file("orc/AUS_2026.json").read_text("utf-8-sig"))["rms"]
    preview("orc/AUS_2026.json").submit()
    cells = StringIO()
    columns = ["YachtName", "SailNo", "Class"]
    csv.writer(cells).writerows([columns, *([row[name] for name in columns] for row in rows)])
    official.open(url("import", cast.event)).submit(cells=cells.getvalue()).press("import")
    board = official.open(url("board", cast.event), ballast="unknown", long=1)
    confirming = board.press("ballast", entry=board.values("entry"), ballast="fixed")
    assert "“COOKSON 50” often has a canting keel" in confirming
    confirming.press("ballast", entry=confirming.values("entry"))

    entries = cast.event.entries.select_related("revision").order_by("pk")
    for row, entry in zip(rows, entries, strict=True):
        assert entry.revision.facts["ims.certificate_number"] == row["RefNo"]
        assert (entry.stage == "ready") == ((row.get("Stability_Index") or 0) >= 115)
    counts = Counter(entry.verdict for entry in entries)
    assert counts == {"eligible": 57, "ineligible": 1, "incomplete": 193}


def test_the_same_file_again_changes_nothing(preview):
    preview("orc.json", orc_listing(orc_row())).submit()
    assert "Nothing changed" in preview("copy.json", orc_listing(orc_row()))
    assert Listing.objects.count() == 1


@pytest.mark.parametrize("data", [b"Boat,Owner\nKestrel,Kit\n", b'{"rms": [', b"%PDF-1.4\0\0"])
def test_a_file_that_is_no_listing_gets_a_message_at_the_field(preview, data):
    assert "wrong.csv" in preview("wrong.csv", data).context["form"].errors["file"][0]


@pytest.mark.parametrize(
    ("data", "ticked", "found"),
    [
        (orc_listing(orc_row()), "on", 1),
        (orc_listing(orc_row()), None, 0),
        (irc_listing(), "on", 0),
    ],
    ids=["ORC", "ORC, not ticked", "IRC"],
)
def test_owners_search_only_an_orc_listing_that_is_opened_to_them(preview, data, ticked, found):
    assert "Imported 1" in preview("listing", data).submit(open_to_owners=ticked)
    assert listings.open_to_owners().count() == found
