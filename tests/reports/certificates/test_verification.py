import re
from io import BytesIO

import pytest
from pypdf import PdfWriter

from reports.certificates.layout import render_certificate
from reports.certificates.record import Record
from reports.certificates.verification import read_trust_roots, verify
from reports.errors import RecordError
from reports.signatures.keys import generate_key
from reports.signatures.signing import sign
from tests.reports.pdfs import with_appended_edit, with_changed_byte
from tests.reports.samples import club_content, content_for, dispensed_content, iso_boat


def roots_of(key):
    return read_trust_roots(key.certificate_pem.encode())


@pytest.mark.parametrize("content", [content_for(iso_boat()), dispensed_content(), club_content()])
def test_the_verdict_is_recomputed_from_the_file_alone(issued, content):
    result = verify(issued(content).read_pdf())
    assert result.good
    assert result.recomputed.same_figures
    assert result.signature.trusted is None


def test_a_key_in_the_same_name_is_intact_but_not_trusted(issued, key):
    assert verify(issued().read_pdf(), roots_of(key)).signature.trusted is True
    result = verify(issued(key=generate_key(key.subject)).read_pdf(), roots_of(key))
    assert result.signature.trusted is False
    assert not result.good


def test_a_changed_byte_fails_wherever_it_is(issued):
    pdf = issued().read_pdf()
    for position in [*range(0, len(pdf), 997), len(pdf) - 1]:
        assert not verify(with_changed_byte(pdf, position)).good, position


def test_a_changed_digit_fails_within_the_signature_itself(issued):
    pdf = issued().read_pdf()
    start, end = re.search(rb"/Contents <([0-9A-F]+?)0*>", pdf).span(1)
    # The wrapper around the signature is short, and nothing signs it.
    for position in [*range(start + 1, start + 110, 2), *range(start + 110, end + 40, 23)]:
        digit = b"%X" % (int(pdf[position : position + 1], 16) ^ 1)
        assert not verify(pdf[:position] + digit + pdf[position + 1 :]).good, position - start


@pytest.mark.parametrize(
    "alter", [with_appended_edit, lambda pdf: pdf + b"\n", lambda pdf: pdf[:-200]]
)
def test_anything_added_or_cut_fails(issued, key, alter):
    result = verify(alter(issued().read_pdf()), roots_of(key))
    assert not result.good
    assert result.signature is None


def test_an_unsigned_certificate_fails(issued):
    pdf = render_certificate(Record(**issued().record), "token")
    assert verify(pdf).problems == ["The file is not signed."]


def test_a_good_signature_does_not_save_a_false_verdict(issued, key):
    fields = issued().record
    fields["content"]["boat"]["ims"]["stability_index"] = 100
    result = verify(sign(render_certificate(Record(**fields), "token"), key), roots_of(key))
    assert result.signature.trusted
    assert not result.good
    assert "ineligible" in result.problems[0]


def test_a_clubs_limit_is_read_from_the_attached_rulebook(issued, key):
    fields = issued(club_content()).record
    content = fields["content"]
    content["rulebook_source"] = content["rulebook_source"].replace("118", "122")
    result = verify(sign(render_certificate(Record(**fields), "token"), key))
    assert "needs at least 122" in result.problems[0]


def test_the_printed_fingerprint_must_be_the_signers(issued):
    pdf = sign(render_certificate(Record(**issued().record), "token"), generate_key("Other"))
    assert "another key" in verify(pdf).problems[0]


def test_some_other_signed_pdf_is_not_a_certificate(key):
    writer, blank = PdfWriter(), BytesIO()
    writer.add_blank_page(100, 100)
    writer.write(blank)
    assert "no Keelmark certificate data" in verify(sign(blank.getvalue(), key)).problems[0]


@pytest.mark.parametrize(
    ("data", "cause"),
    [(b'{"version": 2}', "Update Keelmark"), (b'{"version": 1}', "damaged"), (b"[]", "not a")],
)
def test_unreadable_data_is_refused(data, cause):
    with pytest.raises(RecordError, match=cause):
        Record.from_json(data)
