from io import BytesIO
from zipfile import ZipFile

from pypdf import PdfReader

from compliance.jobs.embedded import start_worker
from tests.cast import orc_row

ENTRY_LIST = """Island Race entries

Sail No;Boat Name;Type;Skipper;Email
AUS 7;Petrel;Tern 34;Pia Petrel;pia@example.org
AUS 8;Skua;Tern 38;Sol Skua;sol@example.org
0038;Prion;Tern 30;Pat Prion;pat@example.org
"""


def test_a_list_is_imported_an_ambiguous_match_settled_and_the_batch_printed(visit, cast):
    cast.upload(
        orc_row("Petrel", "AUS 7", "Tern 34", 119),
        orc_row("Skua", "AUS 8", "Gull 34", 104, RefNo="SKUA-OLD"),
        orc_row("Skua II", "AUS 8", "Tern 38", 123, RefNo="SKUA-NEW"),
    )
    official = visit(cast.official)
    official.follow("Island Race")
    official.looks("empty-board")
    official.follow("Import the entry list")
    official.upload("File", "entries.csv", ENTRY_LIST.encode("cp1252"))
    official.press("Preview")
    official.sees("3 to create")
    official.press("Import")
    official.sees("0038")

    official.follow("Settle the matches")
    official.page.get_by_label("SKUA-NEW").check()
    official.press("Save these matches")
    official.follow("Set it for many at once")
    for name in ("Petrel", "Skua"):
        official.page.get_by_label(f"Select {name}").check()
    official.page.get_by_label("Kind of ballast").select_option("fixed")
    official.press("Set ballast")
    official.sees("2 boats to set")
    official.looks("confirm-ballast")
    official.press("Set it for the ticked boats")
    official.follow("Show all boats")
    official.field("Select all").check()
    official.press("Accept")
    official.sees("Accepted 2 entries")
    official.sees("Prion cannot be accepted yet")
    official.looks("bulk-refused")
    official.follow("Back to the board")
    official.page.get_by_label("Select Prion").check()
    official.press("Remind owners")
    official.sees("Links to pass on")
    official.looks("bulk-links")

    secretary = visit(cast.secretary)
    secretary.follow("Island Race")
    secretary.press("Issue and print all 2")
    secretary.sees("Waiting to start")
    secretary.looks("batch-waiting")
    with start_worker():
        secretary.sees("2 of 2 ready", seconds=120)
    signed = ZipFile(BytesIO(secretary.download("Signed PDFs")))
    assert len(signed.namelist()) == 2
    merged = PdfReader(BytesIO(secretary.download("One file to print")))
    text = "".join(page.extract_text() for page in merged.pages)
    for shown in ("Petrel", "119", "Skua", "123"):
        assert shown in text
    assert "Prion" not in text
