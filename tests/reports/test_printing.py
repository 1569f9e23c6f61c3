from datetime import date
from io import BytesIO
from zipfile import ZipFile

from reports.certificates.batch import merged_print_file, zip_of
from reports.register import render_register
from tests.reports.pdfs import pages_of, reader_of


def register(rows, **changes):
    options = {
        "club_name": "Derwent Offshore Yacht Club",
        "event_name": "Three Capes",
        "dates": "27 December 2026",
        "printed_on": date(2026, 12, 1),
        "headings": ["Sail number", "Boat"],
        "specimen": False,
    }
    return render_register(rows=rows, **options | changes)


def test_the_zip_holds_each_signed_file_untouched_even_if_names_clash(issued):
    certificates = [issued(serial="A/1"), issued(serial="A-1")]
    archive = ZipFile(BytesIO(zip_of(certificates)))
    assert archive.namelist()[0] == "A-1-southern-petrel.pdf"
    assert [archive.read(name) for name in archive.namelist()] == [
        certificate.read_pdf() for certificate in certificates
    ]


def test_the_print_file_has_every_page_and_no_signature(issued):
    merged = merged_print_file([issued(), issued()])
    first, second = pages_of(merged)
    assert "DOYC-0001" in first
    assert "DOYC-0002" in second
    assert b"/ByteRange" not in merged
    assert "/AcroForm" not in reader_of(merged).root_object


def test_the_register_repeats_its_headings_and_numbers_its_pages():
    pdf = register([[f"{number:03}", "<b>Petrel"] for number in range(60)])
    pages = pages_of(pdf)
    size = reader_of(pdf).pages[0].mediabox
    assert (round(size.width), round(size.height)) == (842, 595)
    assert len(pages) > 1
    for number, page in enumerate(pages, 1):
        assert "Sail number Boat" in page
        assert f"Page {number} of {len(pages)}" in page
    assert "059 <b>Petrel" in pages[-1]


def test_an_empty_specimen_register_says_both():
    (page,) = pages_of(register([], specimen=True))
    assert "No entries yet" in page
    assert "Specimen" in page
