import json
from concurrent.futures import ThreadPoolExecutor

import pytest

import rules
from compliance.demo.iso_boats import CATAMARAN
from reports.certificates.layout import render_certificate
from reports.certificates.record import Record
from reports.pdf import BASE_URL, AssetFetcher
from tests.reports.pdfs import pages_of, pdfsig, reader_of, scanned, text_of
from tests.reports.samples import ORC_BOAT, club_content, content_for, dispensed_content, iso_boat


def test_a_usual_certificate_says_everything_on_one_page(issued):
    certificate = issued(content_for(sources=["ORC listing AUS_2026.json"]))
    (page,) = pages_of(certificate.read_pdf())
    for words in (
        *("Derwent Offshore Yacht Club", "Southern Petrel", "AUS 0417", "DOYC-0001"),
        *("Three Capes Ocean Race", "27 to 31 December 2099", "Offshore 1", "1 July 2005"),
        *("Eligible: Category 1", "Stability Index 121.4 at least 115 +6.4 Pass"),
        *("Olive Official", "Sam Secretary", "AUS_2026.json", "The notice of race governs"),
    ):
        assert words in page
    assert "SPECIMEN" not in page


def test_a_list_is_printed_row_by_row(issued):
    book = rules.get_rulebook("iso-12217-2-2015")
    pdf = issued(content_for(CATAMARAN, book=book, category="A")).read_pdf()
    assert "Means of escape, row 2" in text_of(pdf)
    assert "Starboard hatch; Kind: Escape hatch" in text_of(pdf)


def test_it_is_an_a4_pdf_a_3b_with_its_data_attached(issued):
    reader = reader_of(issued().read_pdf())
    size = reader.pages[0].mediabox
    assert (round(size.width), round(size.height)) == (595, 842)
    assert (reader.xmp_metadata.pdfaid_part, reader.xmp_metadata.pdfaid_conformance) == ("3", "B")
    assert reader.root_object["/OutputIntents"]
    assert reader.root_object["/AF"][0]["/AFRelationship"] == "/Data"
    data = json.loads(reader.attachments["keelmark-certificate.json"][0])
    assert (data["version"], data["content"]["boat"]) == (1, ORC_BOAT)


def test_pdfsig_finds_the_whole_document_validly_signed(issued, tmp_path):
    report = pdfsig(issued().read_pdf(), tmp_path)
    assert "Signature Type: ETSI.CAdES.detached" in report
    assert "Total document signed" in report
    assert "Signature is Valid" in report


def test_a_scanner_reads_the_public_address_off_a_coarse_print(issued, tmp_path):
    certificate = issued()
    assert scanned(certificate.read_pdf(), tmp_path) == [certificate.verify_url]


def test_a_full_iso_route_names_the_certificate_on_both_pages(issued):
    first, second = pages_of(issued(content_for(iso_boat())).read_pdf())
    assert "STIX, loaded arrival" in first
    assert "Albatross · Certificate DOYC-0001" in second
    assert "Page 2 of 2" in second
    assert "Righting lever" in second
    assert "not verified" not in second


def test_a_dispensation_and_a_specimen_are_shown(issued):
    text = text_of(issued(dispensed_content(specimen=True)).read_pdf())
    assert "Eligible: Category 1, with a dispensation" in text
    assert "National Safety Committee" in text
    assert "NSC-2026-14" in text
    assert "SPECIMEN" in text


def test_a_clubs_own_rulebook_is_printed_with_its_limit(issued):
    text = text_of(issued(club_content()).read_pdf())
    assert "Three Capes notice of race (version 3)" in text
    assert "121.4 at least 118 +3.4" in text


def test_what_no_one_verified_is_not_called_verified(issued):
    text = text_of(issued(dispensed_content(verified_facts=["hull"])).read_pdf())
    assert "Monohull Verified" in text
    assert "121.4 Declared" in text
    assert "as declared, not verified" in text


def test_warnings_are_printed(issued):
    coarse = {"conditions": {"minimum_operating": {"gz": [[0, 0], [60, 1], [130, 0]]}}}
    text = text_of(issued(content_for(ORC_BOAT | {"iso": coarse})).read_pdf())
    assert "Warning." in text
    assert "steps of up to 70°" in text


def test_markup_in_a_name_stays_text(issued):
    name = '<img src="keelmark/mark.svg"><b>A&B'
    assert name in text_of(issued(content_for(ORC_BOAT | {"name": name})).read_pdf())


def test_very_long_names_are_printed_whole(issued):
    content = content_for(ORC_BOAT | {"name": "W" * 120}, club_name="Яхт-клуб " * 20)
    page = pages_of(issued(content).read_pdf())[0].replace(" ", "")
    assert "W" * 120 in page
    assert "Яхт-клуб" * 20 in page


def test_a_character_that_no_font_has_is_marked_and_kept_in_the_data(issued):
    name = "Sea \U00050000 Wind"
    pdf = issued(content_for(ORC_BOAT | {"name": name})).read_pdf()
    assert "Sea ■ Wind" in text_of(pdf)
    assert "stands for a character" in text_of(pdf)
    assert name.encode() in reader_of(pdf).attachments["keelmark-certificate.json"][0]


def test_only_our_own_assets_are_fetched(tmp_path):
    private = tmp_path / "private.css"
    private.write_text("p {}")
    assert b"@page" in AssetFetcher().fetch(f"{BASE_URL}reports/print.css").read()
    for url in (private.as_uri(), f"{BASE_URL}reports/../../manage.py", "data:text/css,p{}"):
        with pytest.raises(ValueError, match="not one of"):
            AssetFetcher().fetch(url)


def test_several_threads_may_render_at_once(issued):
    fields = issued().record
    records = [Record(**fields | {"serial": f"THREAD-{number}"}) for number in range(4)]
    with ThreadPoolExecutor(4) as pool:
        pdfs = list(pool.map(lambda record: render_certificate(record, "token"), records))
    assert all(f"THREAD-{number}" in text_of(pdf) for number, pdf in enumerate(pdfs))
