from datetime import date
from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from pypdf import PdfWriter

from reports.certificates.batch import merged_print_file
from reports.certificates.issuing import revoke
from tests.reports.pdfs import with_appended_edit, with_changed_byte
from tests.reports.samples import ORC_BOAT, content_for

pytestmark = pytest.mark.django_db


def page_of(client, certificate):
    return client.get(f"/verify/{certificate.token}/")


def upload(client, data):
    return client.post("/verify/", {"pdf": SimpleUploadedFile("certificate.pdf", data)}).text


def saved_again(pdf):
    output = BytesIO()
    PdfWriter(clone_from=BytesIO(pdf)).write(output)
    return output.getvalue()


def test_anyone_with_the_address_sees_the_boat_and_no_person(client, issued, no_layout):
    response = page_of(client, issued(content_for(ORC_BOAT | {"name": "<i>Petrel"})))
    assert "<h2>Valid</h2>" in response.text
    assert "&lt;i&gt;Petrel" in response.text
    assert "Olive" not in response.text
    assert "Sam Secretary" not in response.text
    assert "noindex" in response["X-Robots-Tag"]
    assert "no-store" in response["Cache-Control"]


def test_the_page_follows_the_certificates_life(client, issued, no_layout):
    first = issued(content_for(valid_until=date(2020, 1, 1)))
    assert "<h2>Expired</h2>" in page_of(client, first).text
    second = issued(supersedes=first)
    assert "<h2>Superseded</h2>" in page_of(client, first).text
    assert second.token not in page_of(client, first).text
    revoke(second, reason="Unpaid fees", revoked_by="Rita")
    text = page_of(client, second).text
    assert "<h2>Revoked</h2>" in text
    assert "Unpaid" not in text
    assert "Rita" not in text


def test_a_specimen_says_so(client, issued, no_layout):
    assert "not valid for racing" in page_of(client, issued(content_for(specimen=True))).text


def test_a_serial_is_not_an_address(client, issued, no_layout):
    response = client.get(f"/verify/{issued().serial}/")
    assert response.status_code == 404
    assert "No such certificate" in response.text


def test_an_upload_of_the_issued_file_gives_its_present_status(client, issued):
    certificate = issued()
    revoke(certificate, reason="Wrong keel", revoked_by="Sam")
    text = upload(client, certificate.read_pdf())
    assert "it is unchanged" in text
    assert "<h2>Revoked</h2>" in text


@pytest.mark.parametrize(
    "alter", [with_appended_edit, saved_again, lambda pdf: with_changed_byte(pdf, 2000)]
)
def test_an_altered_upload_is_never_called_valid(client, issued, alter):
    text = upload(client, alter(issued().read_pdf()))
    assert "This file has been changed" in text
    assert "Valid" not in text


def test_a_print_copy_is_not_the_issued_file(client, issued):
    assert "did not issue this file" in upload(client, merged_print_file([issued()]))


@pytest.mark.parametrize(
    ("data", "message"),
    [(b"", "empty"), (b"Dear Sam", "not a PDF"), (b"%PDF-" + bytes(5 * 2**20), "larger than 5 MB")],
    ids=["empty", "text", "large"],
)
def test_a_bad_upload_gets_a_message(client, data, message):
    assert message in upload(client, data)
