"""Invented files, and the ways in which people save them."""

import csv
import json
from io import BytesIO, StringIO

from openpyxl import Workbook

ORC_HEADINGS = [
    *("NAT", "CERTN.", "SAILNUMB", "NAME", "TYPE", "YEAR", "C_Type", "Family"),
    *("DD_MM_yyYY HH:MM:SS", "LOA", "BMAX", "DSPL", "INDEX", "ReferenceNo", "DSPS"),
]
ORC_ROW = [
    *("NZL", "77", "0038", "Müsli", "Tern 36", "2004", "ORC", "INTL"),
    *("04 03 2026 10:15:00", "10.973", "3.45", "5210.", "118.4", "0999000A1", "5900"),
]
IRC_HEADINGS = [
    *("Boat Name", "Sail No", "Cert No", "Issue Date", "LH", "Beam", "Age Date", "Racing Area"),
    *("SSS Base Value ", "STIX", "AVS", "Category", "ValidCode"),
]
IRC_ROW = [
    *("Petrel", "GBR77", "501", "04/03/2026", "10.50", "3.40", "1999", "1"),
    *("31", "36", "124", "A", "Yes"),
]
RMS_HEADINGS = (
    "NATCERTN.FILE_ID SAILNUMB    NAME            TYPE        YEAR C_Type   D CREW "
    "DD_MM_yyYY HH:MM:SS  LOA    BMAX   DSPL  INDEX    DA ReferenceNo    DSPS"
)
RMS_ROW = (
    "NZL123456NZL38   0038        Müsli           Tern 36     2004 INTL     C  600 "
    "04 03 2026 10:15:00 10.973  3.45   5210. 118.4   0.10 NZL00000001    5900"
)


def changed(headings, row, **changes):
    return [changes.get(name.strip(), cell) for name, cell in zip(headings, row, strict=True)]


def orc_row(**changes):
    return changed(ORC_HEADINGS, ORC_ROW, **changes)


def irc_row(**changes):
    return changed(IRC_HEADINGS, IRC_ROW, **changes)


def orc_json(*changes):
    boat = {
        **{"RefNo": "0999000A1", "CertNo": "77", "NatAuth": "NZL", "SailNo": "0038"},
        **{"YachtName": "Müsli", "Class": "Tern 36", "Age_Year": 2004, "LOA": 10.973},
        **{"MB": 3.45, "Dspl_Measurement": 5210, "Dspl_Sailing": 5900, "C_Type": "INTL"},
        **{"Family": "ORC", "Stability_Index": 118.4, "IssueDate": "2026-03-04T10:15:00.080Z"},
    }
    return json.dumps({"rms": [boat | change for change in changes or [{}]]}).encode("utf-8-sig")


def text(rows, delimiter=",", ending="\n", **options):
    file = StringIO()
    csv.writer(file, delimiter=delimiter, lineterminator=ending, **options).writerows(rows)
    return file.getvalue()


def csv_file(*rows):
    return text(rows).encode()


def saved(book):
    file = BytesIO()
    book.save(file)
    return file.getvalue()


def workbook(**sheets):
    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return book


def _is_decimal(cell):
    return "." in cell and cell.replace(".", "", 1).lstrip("-").isdigit()


def _each(rows, change):
    return [[change(cell) for cell in row] for row in rows]


def _decimal_commas(rows):
    return _each(rows, lambda cell: cell.replace(".", ",") if _is_decimal(cell) else cell)


def _numbers(rows):
    return _each(rows, lambda cell: float(cell) if _is_decimal(cell) else cell)


SAVINGS = {
    "clean": lambda rows: text(rows).encode(),
    "byte-order mark": lambda rows: text(rows).encode("utf-8-sig"),
    "CRLF": lambda rows: text(rows, ending="\r\n").encode(),
    "CR": lambda rows: text(rows, ending="\r").encode(),
    "UTF-16": lambda rows: text(rows, "\t", "\r\n").encode("utf-16"),
    "UTF-16 LE, no mark": lambda rows: text(rows).encode("utf-16-le"),
    "UTF-16 BE, no mark": lambda rows: text(rows).encode("utf-16-be"),
    "Windows-1252": lambda rows: text(rows).encode("cp1252"),
    "semicolons": lambda rows: text(_decimal_commas(rows), ";").encode(),
    "tabs": lambda rows: text(_decimal_commas(rows), "\t").encode(),
    "quoted decimal commas": lambda rows: text(_decimal_commas(rows)).encode(),
    "all quoted": lambda rows: text(rows, quoting=csv.QUOTE_ALL).encode(),
    "sep line": lambda rows: ("sep=;\r\n" + text(rows, ";")).encode(),
    "titles": lambda rows: ("Spring series, 2026\nBy Ann; draft\n\n" + text(rows)).encode(),
    "empty rows": lambda rows: text([part for row in rows for part in (row, ["", ""])]).encode(),
    "capitals": lambda rows: text([[cell.upper() for cell in rows[0]], *rows[1:]]).encode(),
    "NBSP": lambda rows: text(_each(rows, lambda c: f" {c} ".replace(" ", "\xa0"))).encode(),
    "trailing delimiters": lambda rows: text([[*row, "", ""] for row in rows]).encode(),
    "empty first column": lambda rows: text([["", *row] for row in rows]).encode(),
    "page break": lambda rows: text([*rows[:2], rows[0], *rows[2:]]).encode(),
    "Ctrl-Z": lambda rows: text(rows).encode() + b"\x1a",
    "workbook": lambda rows: saved(workbook(Data=_numbers(rows))),
    "second sheet": lambda rows: saved(workbook(Notes=[["Read me"]], Data=[["Title"], [], *rows])),
}
