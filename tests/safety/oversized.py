"""Files past each limit, most of them small to send and huge to read.

`capped` reads each of them under a cap on memory and processor time.
"""

import io
import struct
import zlib
from functools import cache
from zipfile import ZIP_BZIP2, ZIP_DEFLATED, ZipFile

MB = 2**20
SHEET, STYLES, BOOK = "xl/worksheets/sheet1.xml", "xl/styles.xml", "xl/workbook.xml"
STRINGS = "xl/sharedStrings.xml"
MAIN = b'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
LAUGHS = b'<!DOCTYPE w [<!ENTITY e0 "ha">%b]>' % b"".join(
    b'<!ENTITY e%d "%b">' % (level + 1, b"&e%d;" % level * 10) for level in range(10)
)


@cache
def parts():
    from tests.boats.importers.files import saved, workbook

    with ZipFile(io.BytesIO(saved(workbook(A=[["Boat"], ["Tern"]])))) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def zipped(changes, method=ZIP_DEFLATED):
    file = io.BytesIO()
    with ZipFile(file, "w", method) as archive:
        for name, data in (parts() | changes).items():
            archive.writestr(name, data)
    return file.getvalue()


def sheet(rows, before=b"", after=b""):
    return b"<worksheet %b>%b<sheetData>%b</sheetData>%b</worksheet>" % (MAIN, before, rows, after)


def of_rows(rows, **around):
    return zipped({SHEET: sheet(rows, **around)})


def deflated_spaces(start, megabytes):
    """A raw deflate stream. Blocks that are flushed in full can be repeated."""
    packer = zlib.compressobj(wbits=-15)
    head = packer.compress(start) + packer.flush(zlib.Z_FULL_FLUSH)
    block = packer.compress(b" " * MB) + packer.flush(zlib.Z_FULL_FLUSH)
    return head + block * megabytes + packer.flush()


def understated():
    """Its styles declare their true size and checksum, and a gigabyte follows them."""
    styles, file = parts()[STYLES], io.BytesIO()
    with ZipFile(file, "w") as archive:
        for name, data in (parts() | {STYLES: deflated_spaces(styles, 1000)}).items():
            archive.writestr(name, data)
        part = archive.getinfo(STYLES)
        part.compress_type, part.file_size, part.CRC = ZIP_DEFLATED, len(styles), zlib.crc32(styles)
    return file.getvalue()


def many_parts(count):
    entry = b"PK\x01\x02" + bytes(24) + b"\x01" + bytes(17) + b"a"
    end = struct.pack("<4s4H2LH", b"PK\x05\x06", 0, 0, 1, 1, len(entry) * count, 4, 0)
    return b"PK\x03\x04" + entry * count + end


def one_sheet_many_times():
    entry = b'<sheet xmlns:r="%b" name="A%d" sheetId="1" r:id="rId1"/>'
    space = b"http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    sheets = b"".join(entry % (space, number) for number in range(5000))
    book = b"<workbook %b><sheets>%b</sheets></workbook>" % (MAIN, sheets)
    return zipped({BOOK: book, SHEET: sheet(b"", before=b"<x/>" * 50_000)})


def one_text_many_times():
    listed = b'<Override PartName="/%b" ContentType="%b"/></Types>' % (
        STRINGS.encode(),
        b"application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml",
    )
    return zipped(
        {
            "[Content_Types].xml": parts()["[Content_Types].xml"].replace(b"</Types>", listed),
            STRINGS: b"<sst %b><si><t>%b</t></si></sst>" % (MAIN, b"Tern " * 6000),
            SHEET: sheet(b'<row><c t="s"><v>0</v></c><c t="s"><v>0</v></c></row>' * 45_000),
        }
    )


def wide_fixed_width():
    headings = b"NATCERTN.FILE_ID SAILNUMB " + b"X " * 50_000 + b"DD_MM_yyYY HH:MM:SS INDEX\n"
    return headings + b"a\n" * 40_000


def pdf_with_table(stream, filters=b"/FlateDecode"):
    start = b"%PDF-1.7\n"
    keys = b"/Type/XRef/Size 1/W[1 2 1]/Filter %b/Length %d" % (filters, len(stream))
    body = b"1 0 obj\n<<%b>>\nstream\n%b\nendstream\nendobj\n" % (keys, stream)
    return start + body + b"startxref\n%d\n%%%%EOF\n" % len(start)


def flate_bomb():
    return b"\x78\x9c" + deflated_spaces(b"", 2000)


def slow_key():
    from asn1crypto.pkcs12 import Pfx

    from tests.reports.authorities import Holder

    file = Pfx.load(Holder("Tern Bay").pkcs12())
    file["mac_data"]["iterations"] = 2**31 - 1
    return file.dump()


CELL = b"<c><v>1</v></c>"
# For any reader of tables: the file, and words of its refusal.
WORKBOOKS = {
    "zip bomb": (lambda: zipped({SHEET: b" " * 60 * MB}), "unpacks to more than"),
    "bzip2 bomb": (lambda: zipped({}, ZIP_BZIP2), "damaged"),
    "zip of many parts": (lambda: many_parts(40_000), "2,000 parts"),
    "XML entities": (lambda: zipped({SHEET: LAUGHS + sheet(b"<row>&e10;</row>")}), "damaged"),
    "XML entities in styles": (lambda: zipped({STYLES: LAUGHS + b"<a>&e10;</a>"}), "damaged"),
    "deep XML": (lambda: of_rows(b"<a>" * MB + b"</a>" * MB), "40 levels"),
    "one long XML tag": (lambda: of_rows(b'<row a="%b"/>' % (b"a" * 9 * MB)), "longer than"),
    "one row of cells": (lambda: of_rows(b"<row>%b</row>" % (b"<c/>" * 2_400_000)), "cells"),
    "a far row": (lambda: of_rows(b'<row r="999999999">%b</row>' % CELL), "cells"),
    "far columns": (lambda: of_rows(b'<row><c r="XFD1"><v>1</v></c></row>' * 9000), "cells"),
    "styles": (lambda: zipped({STYLES: b"<a><cellXfs>%b</cellXfs></a>" % (b"<xf/>" * MB)}), "form"),
    "one sheet many times": (one_sheet_many_times, "damaged"),
    "one text many times": (one_text_many_times, "of text"),
}
CASES = {
    **{("gz", name): case for name, case in WORKBOOKS.items()},
    **{
        ("listing", name): WORKBOOKS[name]
        for name in ("zip bomb", "XML entities", "far columns", "styles", "one text many times")
    },
    ("entries", "zip bomb"): WORKBOOKS["zip bomb"],
    ("listing", "workbook cells"): (
        lambda: of_rows(b"<row>%b</row>" % (b"<c/>" * 50) * 45_000),
        "2,000,000 cells",
    ),
    ("gz", "understated size"): (understated, "No GZ table"),
    ("gz", "size"): (lambda: b"0" * (2 * MB + 1), "limit of 2 MB"),
    ("gz", "rows"): (lambda: b"0,0\n" * 100_000, "50,000 rows"),
    ("gz", "cells"): (lambda: b"Heel,GZ," * 250_000, "cells"),
    ("gz", "points"): (
        lambda: "".join(f"{n / 100},0.1\n" for n in range(5001)).encode(),
        "5000",
    ),
    ("gz", "many headings"): (lambda: b"Heel,1,2,3\n" * 100 + b"a,1,2,3\n" * 45_000, "columns"),
    ("gz", "many angles"): (lambda: (b"Heel," * 1900 + b"GZ\n") * 100, "No GZ table"),
    ("entries", "size"): (lambda: b"a" * (10 * MB + 1), "limit of 10 MB"),
    ("entries", "rows"): (lambda: b"Boat\n" + b"a\n" * 5_000_000, "rows"),
    ("entries", "columns"): (lambda: b"Boat" + b",a" * 5_000_000, "columns"),
    ("entries", "Sailwave rows"): (lambda: b"compboat,a,1\n" * 700_000, "rows"),
    ("listing", "size"): (lambda: b"a" * (100 * MB + 1), "limit of 100 MB"),
    ("listing", "rows"): (lambda: b"a\n" * 49 * MB, "rows"),
    ("listing", "cells"): (lambda: b"ab," * 33 * MB, "cells"),
    ("listing", "fixed-width columns"): (wide_fixed_width, "columns"),
    ("listing", "zip of many parts, at full size"): (lambda: many_parts(2_000_000), "2,000 parts"),
    ("listing", "JSON rows"): (lambda: b'{"rms":[%b{}]}' % (b"{}," * 50_000), "50,000 rows"),
    ("listing", "JSON lists"): (lambda: b'{"rms":[%b[]]}' % (b"[]," * 33 * MB), "limit of"),
    ("listing", "JSON values"): (lambda: b'{"rms":[%b1]}' % (b"1.5," * 24 * MB), "limit of"),
    ("listing", "JSON keys"): (
        lambda: b'[{%b"a":1}]' % b"".join(b'"%d":1,' % n for n in range(500_000)),
        "2,000 keys",
    ),
    ("listing", "deep JSON"): (lambda: b'{"a":' * 100_000, "20 levels"),
    ("listing", "JSON just too deep"): (lambda: b'{"a":' * 21 + b"1" + b"}" * 21, "20 levels"),
    ("boats", "TOML size"): (lambda: b"a = [%b]" % (b"1," * 40 * MB), "limit of 5 MB"),
    ("boats", "dotted TOML"): (lambda: b"a." * 500_000 + b"a = 1", "20 levels"),
    ("boats", "deep TOML"): (lambda: b"a = " + b"[" * 500_000, "20 levels"),
    ("rulebook", "size"): (lambda: b"#" * (MB + 1), "limit of 1 MB"),
    ("rulebook", "characters"): (lambda: b"#" * 200_001, "200000 characters"),
    ("rulebook", "dotted TOML"): (lambda: b"a." * 99_000 + b"a = 1", "nested too deeply"),
    ("rulebook", "quoted TOML"): (lambda: b"'a' . \"b\"." * 19_000 + b"a = 1", "nested too deeply"),
    ("rulebook", "deep TOML"): (lambda: b"a = " + b"[" * 190_000, "nested too deeply"),
    ("rulebook", "deep JSON"): (lambda: b'{"a":' * 39_000, "nested too deeply"),
    ("rulebook", "rows"): (lambda: b"limits = [%b]" % (b"{}," * 60_000), "required"),
    ("evidence", "size"): (lambda: bytes(25 * MB + 1), "limit of 25 MB"),
    ("key", "size"): (lambda: bytes(MB + 1), "limit of 1 MB"),
    ("key", "deep"): (lambda: b"\x30\x80" * 400_000, "not a PKCS#12"),
    ("key", "rounds"): (slow_key, "seconds to unlock"),
    ("certificate page", "size"): (lambda: b"%PDF-" + bytes(5 * MB), "larger than 5 MB"),
    ("certificate", "size"): (lambda: b"%PDF-" + bytes(5 * MB), "larger than 5 MB"),
    ("certificate", "bomb"): (lambda: pdf_with_table(flate_bomb()), "unpacks to more"),
    ("certificate", "bomb in a bomb"): (
        lambda: pdf_with_table(zlib.compress(flate_bomb()), b"[/FlateDecode/FlateDecode]"),
        "unpacks to more",
    ),
    ("certificate", "deep"): (lambda: pdf_with_table(b"", b"[" * MB), "damaged"),
    ("api", "size"): (lambda: b" " * 100 * MB, "512 KB"),
    ("api", "deep"): (lambda: b"[" * 500_000, "12 levels"),
    ("boats", "unknown keys"): (
        lambda: b"\n".join(
            b"[%b]\n" % section + b"".join(b"stability_index_%d = 1\n" % n for n in range(1900))
            for section in (b"ims", b"irc", b"iso")
        ),
        "Unknown key",
    ),
    ("api", "items"): (lambda: b'{"a":[%b1]}' % (b"1," * 200_000), "5000 items"),
}
