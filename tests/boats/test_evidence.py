from hashlib import sha256

import pytest

from boats import evidence
from boats.models import Evidence
from boats.papers import EVIDENCE_KINDS, RADIO_PAPERS
from tests.boats.pages import upload, visit
from tests.cast import KESTREL, PDF

SCRIPT = b"<html><script>alert(1)</script></html>"
DRAWING = b'<svg xmlns="http://www.w3.org/2000/svg" onload="alert(1)"/>'


@pytest.fixture
def boat(own):
    return own(KESTREL)


@pytest.fixture
def attach(browser, boat):
    def send(name="orc.pdf", data=PDF, kind="orc"):
        page = visit(browser, boat.get_absolute_url())
        return page.submit({"kind": kind, "file": upload(name, data)})

    return send


@pytest.fixture
def download(browser, boat):
    return lambda: browser.get(f"/boats/{boat.pk}/evidence/{Evidence.objects.get().pk}/")


def test_the_form_offers_a_yachts_kinds_and_suggests_the_paper_held(browser, boat):
    page = visit(browser, boat.get_absolute_url())
    assert set(page.field("kind").value_options) == EVIDENCE_KINDS.keys() - RADIO_PAPERS
    assert page.value("kind") == "orc"


def test_a_file_is_attached_in_a_new_revision(attach, boat, download):
    assert "Meßbrief 2026.pdf is attached." in attach("Meßbrief 2026.pdf", kind="report").text
    held = boat.revisions.get(number=2).evidence.get()
    assert (held.kind, held.size, held.sha256) == ("report", len(PDF), sha256(PDF).hexdigest())
    assert "brief" not in held.file.name
    assert not boat.revisions.get(number=1).evidence.exists()
    response = download()
    assert response.getvalue() == PDF
    assert "Me%C3%9Fbrief%202026.pdf" in response["Content-Disposition"]


def test_the_same_file_is_held_once(attach, boat):
    attach()
    attach("copy.pdf")
    assert (boat.evidence.count(), boat.revisions.count()) == (1, 2)


@pytest.mark.parametrize(
    ("name", "data", "content_type"),
    [
        ("scan.html", PDF, "application/pdf"),
        ("plate", b"\x89PNG\r\n\x1a\n" + SCRIPT, "image/png"),
        ("plate.JPG", b"\xff\xd8\xff\xe0", "image/jpeg"),
        ("plate.webp", b"RIFF\n\0\0\0WEBP", "image/webp"),
    ],
)
def test_a_pdf_or_photo_is_shown_as_what_its_bytes_are(attach, download, name, data, content_type):
    attach(name, data)
    response = download()
    assert response.getvalue() == data
    assert response["Content-Type"] == content_type
    assert response["Content-Disposition"].startswith("inline")
    assert response["X-Content-Type-Options"] == "nosniff"
    assert "script-src 'none'" in response["Content-Security-Policy"]


@pytest.mark.parametrize(
    ("name", "data"), [("page.html", SCRIPT), ("keel.svg", DRAWING), ("orc.pdf", SCRIPT + PDF)]
)
def test_any_other_file_is_only_downloaded(attach, download, name, data):
    attach(name, data)
    response = download()
    assert response.getvalue() == data
    assert response["Content-Type"] == "application/octet-stream"
    assert response["Content-Disposition"].startswith("attachment")
    assert "sandbox" in response["Content-Security-Policy"]


def test_a_files_name_is_shown_as_text(attach):
    page = attach("<img src=x>.pdf")
    assert "<img src=x>.pdf" in page.text
    assert not page.main.xpath(".//img[@src='x']")


@pytest.mark.parametrize(("size", "message"), [(0, "empty"), (25 * 2**20 + 1, "limit of 25 MB")])
def test_an_empty_or_large_file_is_refused_at_the_field(attach, size, message):
    page = attach(data=bytes(size), kind="irc")
    assert message in page.beside("file")
    assert page.value("kind") == "irc"
    assert not Evidence.objects.exists()


def test_a_kind_and_a_file_are_needed(browser, boat):
    page = visit(browser, boat.get_absolute_url()).submit({"kind": "rumour"})
    assert "valid choice" in page.beside("kind")
    assert "required" in page.beside("file")


def test_a_full_boat_takes_another_file_once_one_is_removed(attach, monkeypatch):
    monkeypatch.setattr(evidence, "MAX_FILES", 1)
    attach()
    page = attach("more.pdf", PDF + b"more")
    assert "Remove one first" in page.beside("file")
    page.press("Remove")
    assert "more.pdf is attached" in attach("more.pdf", PDF + b"more").text


def test_earlier_revisions_keep_a_removed_file(attach, boat, download):
    assert "orc.pdf is removed." in attach().press("Remove").text
    assert [revision.evidence.count() for revision in boat.revisions.all()] == [0, 1, 0]
    assert download().getvalue() == PDF


def test_a_file_is_reached_only_through_its_own_boat(attach, own, browser):
    attach()
    other = own({"name": "Tern"})
    address = f"/boats/{other.pk}/evidence/{Evidence.objects.get().pk}/"
    assert browser.get(address).status_code == 404
    assert browser.post(f"{address}remove/").status_code == 404
