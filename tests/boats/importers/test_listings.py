from datetime import date, datetime

import pytest

from boats.importers.errors import ReadError
from boats.importers.listings import read_listing
from tests.boats.importers import files
from tests.boats.importers.files import (
    IRC_HEADINGS,
    ORC_HEADINGS,
    RMS_HEADINGS,
    RMS_ROW,
    csv_file,
    irc_row,
    orc_json,
    orc_row,
)
from tests.shared import real_file

IDENTITY = {"name": "Müsli", "sail_number": "0038", "design": "Tern 36"}
ORC_DOCUMENT = IDENTITY | {
    "hull": "monohull",
    "loa_m": 10.973,
    "beam_m": 3.45,
    "displacement_kg": 5210,
    "age_date": "2004",
    "ims": {
        "certificate_number": "0999000A1",
        "issued_on": "2026-03-04",
        "measured": True,
        "stability_index": 118.4,
        "max_beam_m": 3.45,
        "measurement_displacement_kg": 5210,
        "sailing_displacement_kg": 5900,
    },
}
IRC_DOCUMENT = {
    "name": "Petrel",
    "sail_number": "GBR77",
    "hull": "monohull",
    "beam_m": 3.4,
    "age_date": "1999",
    "irc": {"certificate_number": "501", "issued_on": "2026-03-04", "sss": 31},
    "iso": {"category": "A", "stix": 36, "avs_deg": 124, "hull_length_m": 10.5},
}


def read(data):
    return read_listing(data, "listing")


def first(data):
    return read(data).certificates[0]


def rms(*rows):
    return "\r\n".join([RMS_HEADINGS, *rows]).encode()


@pytest.mark.parametrize(
    ("name", "count", "reaching"),
    [
        ("AUS_2026.json", 251, {1: 58, 110: 58, 115: 57}),
        ("AUS_2026.csv", 251, {1: 58, 110: 58, 115: 57}),
        ("GER_2012.rms", 60, {103: 57, 110: 49, 115: 40}),
    ],
)
def test_the_real_orc_listings(name, count, reaching):
    listing = read(real_file(f"orc/{name}").read_bytes())
    indexes = [each.document["ims"].get("stability_index", 0) for each in listing.certificates]
    assert (listing.kind, listing.warnings) == ("orc", [])
    assert len({each.reference for each in listing.certificates}) == count
    assert {limit: sum(index >= limit for index in indexes) for limit in reaching} == reaching


def test_the_real_json_and_csv_agree():
    def facts(name):
        return [
            (each.reference, each.name, each.sail_number, each.design, each.issued_on)
            for each in read(real_file(name).read_bytes()).certificates
        ]

    assert facts("orc/AUS_2026.json") == facts("orc/AUS_2026.csv")


def test_the_irc_sample_has_two_boats_and_three_certificates():
    listing = read(real_file("irc/club_listing_invented.csv").read_bytes())
    assert (listing.kind, listing.warnings) == ("irc", [])
    assert len({each.reference for each in listing.certificates}) == 3
    assert len({each.document["name"] for each in listing.certificates}) == 2
    assert listing.certificates[2].document["iso"] == {"hull_length_m": 8.2}


@pytest.mark.parametrize("saving", files.SAVINGS)
@pytest.mark.parametrize(
    ("rows", "document"),
    [([ORC_HEADINGS, orc_row()], ORC_DOCUMENT), ([IRC_HEADINGS, irc_row()], IRC_DOCUMENT)],
    ids=["orc", "irc"],
)
def test_a_listing_reads_the_same_however_it_is_saved(saving, rows, document):
    (certificate,) = read(files.SAVINGS[saving](rows)).certificates
    assert (certificate.document, certificate.warnings) == (document, ())
    assert certificate.issued_on == date(2026, 3, 4)


def test_json_gives_the_same_document():
    certificate = first(orc_json())
    assert (certificate.document, certificate.reference) == (ORC_DOCUMENT, "0999000A1")


@pytest.mark.parametrize("index", [None, 0, 0.0, -1, "", "n/a"])
def test_a_missing_index_is_unknown_and_no_cause_for_warning(index):
    certificate = first(orc_json({"Stability_Index": index}))
    assert "stability_index" not in certificate.document["ims"]
    assert not certificate.warnings


@pytest.mark.parametrize(
    ("kinds", "hull", "measured"),
    [
        (("INTL", "ORC"), "monohull", True),
        (("CLUB", "ORC"), "monohull", False),
        (("NSCL", "NS"), "monohull", False),
        (("MUCL", ""), "multihull", False),
        (("", "Mu"), "multihull", None),
        (("NEW", "ORC"), "monohull", None),
    ],
)
def test_the_kind_of_certificate_is_read_from_either_column(kinds, hull, measured):
    for kind, family in (kinds, kinds[::-1]):
        document = first(csv_file(ORC_HEADINGS, orc_row(C_Type=kind, Family=family))).document
        assert (document["hull"], document["ims"].get("measured")) == (hull, measured)


def test_a_listing_cut_down_to_a_few_columns_does_not_say_monohull():
    certificate = first(b"SAILNUMB,NAME,INDEX\n1,Tern,120\n")
    assert "hull" not in certificate.document
    assert "hull is left unknown" in certificate.warnings[0]


@pytest.mark.parametrize("index", ["1184", "11B.4", "NaN", "-5", "#REF!"])
def test_an_odd_figure_is_left_unknown_with_a_warning_and_loses_nothing_else(index):
    listing = read(csv_file(ORC_HEADINGS, orc_row(), orc_row(INDEX=index, ReferenceNo="B")))
    good, odd = (each.document for each in listing.certificates)
    assert good == ORC_DOCUMENT
    assert "stability_index" not in odd["ims"] and odd["loa_m"] == 10.973
    (warning,) = listing.warnings
    assert warning.startswith("Row 3 (Müsli): Stability Index")


@pytest.mark.parametrize("mass", ["5,210", "5.210", "5 210"])
def test_a_mass_may_have_a_thousands_mark(mass):
    assert first(csv_file(ORC_HEADINGS, orc_row(DSPL=mass))).document == ORC_DOCUMENT


def test_an_iso_category_does_not_stand_without_a_figure_that_might_contradict_it():
    document = first(csv_file(IRC_HEADINGS, irc_row(AVS="9O"))).document
    assert (document["iso"], document["irc"]["sss"]) == ({"hull_length_m": 10.5}, 31)


@pytest.mark.parametrize(
    "row",
    [
        [*irc_row()[:4], "10", "50", *irc_row()[5:]],
        [*irc_row()[:7], *irc_row()[8:]],
        irc_row()[:9],
        irc_row(ValidCode="No"),
    ],
    ids=["a comma too many", "a cell too few", "cut short", "not valid"],
)
def test_no_figure_is_taken_from_a_row_that_cannot_be_trusted(row):
    certificate = first(csv_file(IRC_HEADINGS, row))
    assert certificate.document == {"name": "Petrel", "sail_number": "GBR77"}
    assert "figures are left unknown" in certificate.warnings[0]


def test_a_repeated_row_is_dropped_and_a_clash_of_numbers_is_kept():
    listing = read(csv_file(IRC_HEADINGS, irc_row(), irc_row(), irc_row(STIX="30")))
    assert [each.reference for each in listing.certificates] == ["501", "501 (2)"]
    assert len(listing.warnings) == 2


def test_a_total_is_not_a_boat():
    listing = read(
        csv_file(IRC_HEADINGS, irc_row(), irc_row(**{"Boat Name": "Total", "Sail No": ""}))
    )
    assert listing.warnings == ["Row 3 names no boat, and is left out."]


def test_dates_are_month_first_only_where_the_column_proves_it():
    later = irc_row(**{"Issue Date": "04/23/2026", "Cert No": "502"})
    listing = read(csv_file(IRC_HEADINGS, irc_row(), later))
    assert listing.certificates[0].issued_on == date(2026, 4, 3)
    assert "month first" in listing.warnings[0]


def test_a_workbook_holds_dates_and_numbers_as_such():
    row = irc_row(**{"Issue Date": datetime(2026, 3, 4), "Cert No": 501.0, "Age Date": 1999})
    assert first(files.saved(files.workbook(A=[IRC_HEADINGS, row]))).document == IRC_DOCUMENT


@pytest.mark.parametrize(
    "row",
    [
        RMS_ROW,
        RMS_ROW.replace("Müsli ", "Müsli"),
        RMS_ROW.replace("0.10", "    "),
        RMS_ROW.replace("5210. 118.4 ", "5210.  118.4"),
    ],
    ids=["plain", "padded by bytes", "a blank figure", "a figure moved"],
)
def test_fixed_width_rows(row):
    ims = ORC_DOCUMENT["ims"] | {"certificate_number": "NZL00000001"}
    assert first(rms(row)).document == ORC_DOCUMENT | {"ims": ims}


@pytest.mark.parametrize("saved_as", ["cp932", "utf-8"])
@pytest.mark.parametrize("name", ["かもめ白波丸", "かもめⅡ", "ｶﾓﾒ白波丸"])
@pytest.mark.parametrize("club", ["", "よこはま外洋ヨットクラブ東京湾支部ジュニア部会"])
def test_fixed_width_rows_padded_for_double_byte_characters(name, club, saved_as):
    def padded(text, width):
        return text.encode("cp932").ljust(width).decode("cp932")

    headings = RMS_HEADINGS.replace("YEAR ", "YEAR " + "CLUB".ljust(50))
    row = RMS_ROW.replace("Müsli".ljust(16), padded(name, 16))
    row = row.replace("2004 ", "2004 " + padded(club, 50))
    ims = ORC_DOCUMENT["ims"] | {"certificate_number": "NZL00000001"}
    document = first(f"{headings}\r\n{row}".encode(saved_as)).document
    assert document == ORC_DOCUMENT | {"name": name, "ims": ims}


def test_a_blank_fixed_width_index_does_not_take_its_neighbours_figure():
    row = RMS_ROW.replace("118.4   0.10", "      125.00")
    assert "stability_index" not in first(rms(row)).document["ims"]


def test_fixed_width_figures_that_touch_are_left_unknown():
    certificate = first(rms(RMS_ROW.replace("   5210. 118.4", "     5210118.4")))
    assert "stability_index" not in certificate.document["ims"]
    assert "displacement_kg" not in certificate.document and certificate.warnings


def test_a_fixed_width_row_cut_short_gives_no_figures():
    assert first(rms(RMS_ROW[: RMS_ROW.index("118.4") + 3])).document == IDENTITY


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"Boat,Sail No\nTern,1\n", "not an ORC or IRC listing"),
        (b'{"name": "Tern"}', "not an ORC or IRC listing"),
        (b'{"rms": []}', "no certificates"),
        (csv_file(ORC_HEADINGS), "no certificates"),
        (orc_json()[:90], "line 1, column .*cut short"),
        (b"NAME,SAILNUMB,INDEX,Index\nTern,1,90,120\n", "row 1: Two columns"),
    ],
)
def test_a_file_that_is_no_listing_is_refused(data, message):
    with pytest.raises(ReadError, match=f"^listing.*{message}"):
        read(data)
