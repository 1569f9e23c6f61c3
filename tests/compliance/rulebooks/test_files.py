import json
import tomllib

import pytest

from compliance.cli.main import main
from compliance.events.models import ClubRules
from tests.cast import KESTREL

ACCENTED = 'title = "Régate du Phare"\nbase = "ims-2004"\nrequire_measured = true\n'


@pytest.mark.parametrize(
    ("limit", "status", "verdict"), [("118,2", 0, "eligible"), ("118,3", 1, "ineligible")]
)
def test_the_command_takes_an_exported_file(office, tmp_path, capsys, limit, status, verdict):
    page = office.start().fill({"limit-stability_index-1": limit}).press("Save")
    rules, boat = tmp_path / "rules.toml", tmp_path / "boat.json"
    rules.write_bytes(office.download(page.href("Export")))
    boat.write_text(json.dumps(KESTREL))
    assert main(["check", str(boat), f"--rulebook={rules}", "--category=1", "--json"]) == status
    assert json.loads(capsys.readouterr().out)[0]["verdict"] == verdict


def test_an_export_is_named_for_its_title_and_version(office):
    response = office.client.get(office.upload(f"version = 3\n{ACCENTED}").href("Export"))
    assert response["Content-Disposition"] == 'attachment; filename="regate-du-phare-v3.toml"'


def test_an_export_imports_as_the_same_rulebook(office):
    page = office.start("World Sailing")
    file, book = office.download(page.href("Export")), office.book
    page.follow("Delete").press("Delete")
    office.upload(file)
    assert office.book == book


@pytest.mark.parametrize(
    "data",
    [
        ACCENTED.encode("utf-8-sig"),
        ACCENTED.encode("utf-16"),
        ACCENTED.encode("cp1252"),
        ACCENTED.replace("\n", "\r\n").encode(),
        json.dumps(tomllib.loads(ACCENTED)).encode(),
    ],
    ids=["bom", "utf-16", "windows-1252", "crlf", "json"],
)
def test_a_file_reads_the_same_however_it_was_saved(office, data):
    office.upload(data)
    book = office.book
    assert (book.title, book.base, book.require_measured) == ("Régate du Phare", "ims-2004", True)


def test_a_guessed_encoding_is_pointed_out(office):
    assert "Check any accented letters" in office.upload(ACCENTED.encode("cp1252")).text


def test_importing_twice_adds_nothing(office):
    first = office.upload()
    again = office.upload()
    assert (again.url, ClubRules.objects.count()) == (first.url, 1)


def test_an_import_never_replaces_a_rulebook_of_the_same_title(office):
    office.upload()
    first = office.version
    assert "this one has a number" in office.upload('title = "Lighthouse Race"').text
    assert office.book.title == "Lighthouse Race (2)"
    assert first.rules.versions.get().source == first.source


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"%PDF-1.4 notice of race", "This is a PDF."),
        (b"PK\x03\x04word/document.xml", "ZIP"),
        (b"#" * 2**21, "larger than the limit"),
        ('title = "A"\nbase = ya-2005', "line 2"),
        ('title = "A"\nlimts = []', "limts: Unknown key. Did you mean limits?"),
        ('title = "A"\nformat = 2', "format 1 only"),
        (
            'title = "A"\nbase = "ya-2005"\nlimits = [{ name = "sss", value = 3000 }]',
            "limits, row 1, value: Enter a number from 1 to 999.",
        ),
        (json.dumps(KESTREL), "Unknown key"),
    ],
    ids=["empty", "pdf", "docx", "huge", "syntax", "key", "format", "range", "boat"],
)
def test_a_bad_file_is_refused_with_its_cause(office, content, cause):
    assert cause in office.upload(content).errors["file"]
    assert not ClubRules.objects.exists()
