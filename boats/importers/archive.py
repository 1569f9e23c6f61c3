"""A workbook's ZIP archive and its XML, measured before openpyxl is trusted with them."""

import re
from collections.abc import Iterator
from io import BytesIO
from xml.parsers import expat
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from boats.importers.decoding import MEGABYTE
from boats.importers.errors import ReadError
from boats.importers.limits import MAX_COLUMNS, Limits

MAX_PARTS = 2000
MAX_DEPTH = 40
SAVE_ONE_SHEET = "Save the one sheet as CSV."

_CHUNK = 256 * 1024
_OTHER_ARCHIVES = {
    "word/document.xml": "a Word document",
    "content.xml": "an OpenDocument file (.ods)",
    "xl/workbook.bin": "a binary Excel workbook (.xlsb)",
    "Index/Document.iwa": "an Apple Numbers or Pages file",
}
# They can be large, and no cell's value comes from them.
_NOT_NEEDED = re.compile(r"xl/(?:media/|pivotCache/|externalLinks/|calcChain|comments|.*\.vml$)")
# What cells and shared strings are made of, each under its parent.
_OF_CELLS = {
    *(("sheetData", "row"), ("row", "c"), ("c", "v"), ("c", "f"), ("c", "is"), ("is", "t")),
    *(("sst", "si"), ("si", "t")),
}
_ELEMENTS_PER_CELL = 5


def past_limit(filename: str, limit: str) -> ReadError:
    return ReadError(filename, f"The workbook has more than the limit of {limit}. {SAVE_ONE_SHEET}")


def too_many_cells(filename: str, limits: Limits) -> ReadError:
    return past_limit(filename, f"{limits.workbook_cells:,} cells")


def unpack(data: bytes, filename: str, limits: Limits) -> BytesIO:
    """Copy the archive uncompressed, leaving empty the parts that are not XML."""
    census, unpacked = _Census(filename, limits), BytesIO()
    with _opened(data, filename, limits) as archive, ZipFile(unpacked, "w") as copy:
        for part in archive.infolist():
            needed = not _NOT_NEEDED.match(part.filename)
            copy.writestr(part.filename, census.xml(_chunks(archive, part)) if needed else b"")
    return _Rationed(unpacked.getvalue())


def _opened(data: bytes, filename: str, limits: Limits) -> ZipFile:
    too_large = ReadError(
        filename,
        f"The file unpacks to more than the limit of {limits.unpacked_megabytes} MB or "
        f"{MAX_PARTS:,} parts. {SAVE_ONE_SHEET}",
    )
    # By the mark of a directory entry, because zipfile would first make an object for each.
    if data.count(b"PK\x01\x02") > MAX_PARTS:
        raise too_large
    archive = ZipFile(BytesIO(data))
    if sum(part.file_size for part in archive.infolist()) > limits.unpacked_megabytes * MEGABYTE:
        raise too_large
    names = set(archive.namelist())
    for name, kind in _OTHER_ARCHIVES.items():
        if name in names:
            raise ReadError(filename, f"This is {kind}. Save the table as .xlsx or CSV.")
    if "[Content_Types].xml" not in names:
        raise ReadError(filename, "This is a ZIP archive. Unpack it, and use the file inside.")
    return archive


def _chunks(archive: ZipFile, part: ZipInfo) -> Iterator[bytes]:
    """Read a part by the chunk, since only then does zipfile stop at its declared size."""
    if part.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
        raise BadZipFile("A workbook's parts are stored or deflated.")
    with archive.open(part) as file:
        while chunk := file.read(_CHUNK):
            yield chunk


class _Census:
    """A count of the XML elements in all of a workbook's parts, which keeps none of them."""

    def __init__(self, filename: str, limits: Limits) -> None:
        self.filename, self.limits = filename, limits
        self.cells = self.of_cells = self.formatting = self.in_row = 0
        self.path: list[str] = []

    def xml(self, chunks: Iterator[bytes]) -> bytes:
        parser = expat.ParserCreate()
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.StartDoctypeDeclHandler = self._doctype
        self.path, kept, silent_bytes = [""], [], 0
        try:
            for chunk in chunks:
                before = self.of_cells + self.formatting
                parser.Parse(chunk)
                kept.append(chunk)
                silent = self.of_cells + self.formatting == before
                silent_bytes = silent_bytes + len(chunk) if silent else 0
                self._check(silent_bytes)
        except expat.ExpatError:
            return b""
        return b"".join(kept)

    def _start(self, name: str, attributes: object) -> None:
        name = name.rpartition(":")[2]
        if (self.path[-1], name) not in _OF_CELLS:
            self.formatting += 1
        else:
            self.of_cells += 1
            if name == "row":
                self.in_row = 0
            elif name == "c":
                self.cells += 1
                self.in_row += 1
                if self.in_row > MAX_COLUMNS:
                    raise past_limit(self.filename, f"{MAX_COLUMNS:,} cells in a row")
        if len(self.path) > MAX_DEPTH:
            raise past_limit(self.filename, f"{MAX_DEPTH} levels of XML")
        self.path.append(name)

    def _end(self, name: str) -> None:
        self.path.pop()

    def _doctype(self, *declaration: object) -> None:
        raise BadZipFile("No workbook has a document type, which is where entities are declared.")

    def _check(self, silent_bytes: int) -> None:
        most = self.limits.workbook_cells
        if self.cells > most or self.of_cells > most * _ELEMENTS_PER_CELL:
            raise too_many_cells(self.filename, self.limits)
        if self.formatting > self.limits.formatting:
            raise past_limit(self.filename, f"{self.limits.formatting:,} items of formatting")
        if silent_bytes > MEGABYTE:
            cause = "The workbook has a cell or an XML tag longer than the limit of 1 MB."
            raise ReadError(self.filename, cause)


class _Rationed(BytesIO):
    """An archive that limits how much is read, since one part can be named as many sheets."""

    def __init__(self, data: bytes) -> None:
        super().__init__(data)
        # A sheet is read once for its size, and once for its cells.
        self._left = 3 * len(data)

    def read(self, size: int | None = -1, /) -> bytes:
        chunk = super().read(size)
        self._left -= len(chunk)
        if self._left < 0:
            raise BadZipFile("The same part is read again and again.")
        return chunk
