"""From a file's bytes to its text. Files that hold no text are refused by name."""

import codecs
import re
from dataclasses import dataclass
from itertools import islice

from boats.importers.codepages import read_legacy
from boats.importers.errors import ReadError, quoted

MEGABYTE = 1024 * 1024

_SAVE_AS = ". Save the table as .xlsx or CSV."
_UNPACK = ". Unpack it, and use the file inside."
_NO_TABLE = ", not a table."
# By its signature, what a file is, and how the message goes on.
_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": (
        "an old Excel or Word file (.xls, .doc), or a workbook with a password",
        ". Save the table as .xlsx or CSV, with no password.",
    ),
    b"%PDF-": ("a PDF", ". Use the spreadsheet or export that it was printed from."),
    b"{\\rtf": ("a word processor's file (RTF)", _SAVE_AS),
    b"\x89PNG": ("a picture (PNG)", _NO_TABLE),
    b"\xff\xd8\xff": ("a picture (JPEG)", _NO_TABLE),
    b"GIF8": ("a picture (GIF)", _NO_TABLE),
    b"\x1f\x8b": ("a compressed file (gzip)", _UNPACK),
    b"7z\xbc\xaf": ("an archive (7-Zip)", _UNPACK),
    b"Rar!\x1a": ("an archive (RAR)", _UNPACK),
    b"PK\x03\x04": ("a ZIP archive", _UNPACK),
}
_MARKUP = re.compile(r"\s*<(?:!doctype|html|\?xml|table|head|meta|body)", re.IGNORECASE)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1a\x1c-\x1f]")
# Byte-order marks turn up in mid-file where two exports were joined.
_INVISIBLE = re.compile("[\ufeff\u200b\u200e\u200f\u2060\u00ad]")
_ACCENTED_WORD = re.compile(r"[^\x00-\x7f\s][^\x00-@\s|]{0,20}")


@dataclass(frozen=True)
class Text:
    content: str
    # The code page that was assumed, by name; "" for Unicode.
    assumed_encoding: str = ""

    @property
    def warnings(self) -> tuple[str, ...]:
        return (_assumption(self.content, self.assumed_encoding),) if self.assumed_encoding else ()


def check_size(data: bytes, filename: str, megabytes: int) -> None:
    if len(data) > megabytes * MEGABYTE:
        raise ReadError(filename, f"The file is larger than the limit of {megabytes} MB.")


def decode(data: bytes, filename: str) -> Text:
    for signature, (kind, advice) in _OTHER_FORMATS.items():
        if data.startswith(signature):
            raise ReadError(filename, f"This is {kind}", advice=advice)
    content, assumed = _decoded(data, filename)
    if not content.isascii():
        content = _INVISIBLE.sub("", content)
    # DOS programs end a file with Ctrl-Z, and some pad it with zeros.
    content = content.rstrip("\x00\x1a")
    if not content or content.isspace():
        raise ReadError(filename, "The file is empty.")
    start = content[:4096]
    if len(_CONTROL.findall(start)) > 2 + len(start) // 50:
        raise ReadError(filename, "This is not a text file or an Excel workbook", advice=_SAVE_AS)
    if _MARKUP.match(start):
        raise ReadError(
            filename, "This is a web page or XML file", advice=f", not a table{_SAVE_AS}"
        )
    # Fixed-width exports pad text with zeros.
    return Text(content.replace("\x00", " "), assumed)


def _decoded(data: bytes, filename: str) -> tuple[str, str]:
    if encoding := marked_encoding(data) or _unmarked_encoding(data):
        try:
            return data.decode(encoding), ""
        except UnicodeDecodeError:
            cause = f"The file is damaged or cut short: it is not valid {encoding.upper()} text."
            raise ReadError(filename, cause) from None
    data = data.removeprefix(codecs.BOM_UTF8)
    try:
        return data.decode("utf-8"), ""
    except UnicodeDecodeError:
        content, page = read_legacy(data)
        return content, page.name


def _assumption(content: str, encoding: str) -> str:
    """Word the warning about a guessed encoding, quoting an accented word to check it by."""
    warning = f"The file is not UTF-8, so it is read as {encoding}."
    found = list(islice(_ACCENTED_WORD.finditer(content), 100))
    if not found:
        return warning
    match = next((match for match in found if match[0][0].isalpha()), found[0])
    before = re.split("[^A-Za-z0-9]", content[max(0, match.start() - 20) : match.start()])[-1]
    word = quoted(before + match[0])
    return f"{warning} If {word} looks wrong, save the file as CSV UTF-8 or .xlsx."


def marked_encoding(data: bytes) -> str | None:
    """The wide encoding that a byte-order mark declares, if there is such a mark."""
    # UTF-32 comes first because its little-endian mark starts with UTF-16's.
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    return "utf-16" if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else None


def _unmarked_encoding(data: bytes) -> str | None:
    # Without a mark, UTF-16 shows in the zero beside each digit and delimiter.
    start = data[:4096]
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 8 and min(even, odd) < max(even, odd) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None
