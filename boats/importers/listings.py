"""Rating listings: ORC as JSON, CSV, XLSX or .rms, and IRC as CSV or XLSX."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, Literal

from boats.importers import irc, orc
from boats.importers.cells import check_row_count, clean_cell, heading_key, identifier, is_total
from boats.importers.certificates import Draft, ListedCertificate, Record
from boats.importers.dates import written_month_first
from boats.importers.decoding import check_size
from boats.importers.errors import ReadError, quoted
from boats.importers.rms import read_rms
from boats.importers.structured import is_json, parse_json
from boats.importers.tables import Contents, Table, find_table, open_file

__all__ = ["MAX_MEGABYTES", "ListedCertificate", "Listing", "read_listing"]

MAX_MEGABYTES = 100
_MAX_WARNINGS = 200


@dataclass(frozen=True)
class Listing:
    kind: Literal["orc", "irc"]
    certificates: list[ListedCertificate]
    warnings: list[str]


@dataclass(frozen=True)
class _Form:
    kind: Literal["orc", "irc"]
    columns: Mapping[str, tuple[str, ...]]
    signature: set[str]
    certificate: Callable[[Draft], ListedCertificate]

    def find(self, keys: list[str]) -> dict[str, int]:
        """The position of each of this form's columns. Empty if the listing is of another kind."""
        if self.signature.isdisjoint(keys):
            return {}
        found = {}
        for column, names in self.columns.items():
            if name := next((name for name in names if name in keys), None):
                found[column] = keys.index(name)
        return found if {"name", "sail_number"} & found.keys() else {}


_ORC = _Form("orc", orc.COLUMNS, orc.SIGNATURE, orc.certificate)
_IRC = _Form("irc", irc.COLUMNS, irc.SIGNATURE, irc.certificate)


def read_listing(data: bytes, filename: str, *, sheet: str | None = None) -> Listing:
    """Read a listing, or raise ReadError. An odd figure is only left unknown, with a warning."""
    check_size(data, filename, MAX_MEGABYTES)
    contents = open_file(data, filename)
    if is_json(contents.text.content):
        listing = listing_in_json(parse_json(contents.text.content, filename), contents)
    else:
        listing = listing_in_table(contents, sheet)
    if listing is None:
        raise ReadError(
            filename,
            "This is not an ORC or IRC listing. An ORC listing has headings such as SAILNUMB, "
            "NAME and INDEX, or is JSON with a list under “rms”. An IRC listing has Boat Name, "
            "Sail No and SSS Base Value.",
        )
    return listing


def listing_in_json(value: Any, contents: Contents) -> Listing | None:
    if isinstance(value, dict):
        items = next((item for key, item in value.items() if key.lower() == "rms"), None)
    else:
        first = value[0] if isinstance(value, list) and value else None
        items = value if isinstance(first, dict) and _json_columns(tuple(first)) else None
    if not isinstance(items, list):
        return None
    check_row_count(len(items), contents.filename)
    records = []
    for number, item in enumerate(items, 1):
        keys = _json_columns(tuple(item)) if isinstance(item, dict) else {}
        cells = {column: _json_text(item[key]) for column, key in keys.items()}
        records.append(Record(f"certificate {number}", cells))
    return _listing(_ORC, records, contents, [])


def listing_in_table(contents: Contents, sheet: str | None = None) -> Listing | None:
    table = read_rms(contents.text.content, contents.filename) or find_table(
        contents.sheets(_score, sheet), _score
    )
    if table is None:
        return None
    keys = [heading_key(cell) for cell in table.heading.cells]
    form = max((_ORC, _IRC), key=lambda form: len(form.find(keys)))
    if not (columns := form.find(keys)):
        return None
    for position in columns.values():
        if keys.count(keys[position]) > 1:
            cause = f"Two columns are headed {quoted(table.heading.cells[position])}. Keep one."
            raise ReadError(contents.filename, cause, table.heading.place)
    warnings = list(table.warnings)
    if not {"index", "sss", "stix"} & columns.keys():
        warnings.append("The listing has no INDEX column, so no boat has a Stability Index.")
    return _listing(form, _records(table, columns), contents, warnings)


def _score(cells: list[str]) -> int:
    keys = [heading_key(cell) for cell in cells[:1000]]
    return max(len(_ORC.find(keys)), len(_IRC.find(keys)))


@lru_cache(maxsize=64)
def _json_columns(keys: tuple[str, ...]) -> dict[str, str]:
    found = _ORC.find([heading_key(key) for key in keys])
    return {column: keys[position] for column, position in found.items()}


def _json_text(value: Any) -> str:
    if isinstance(value, list | dict):
        return "[…]"
    return "" if value is None else clean_cell(str(value))


def _records(table: Table, columns: Mapping[str, int]) -> list[Record]:
    records = []
    for row in table.rows:
        cells = {column: row.cell(position) for column, position in columns.items()}
        for column in cells.keys() & {"reference", "number", "sail_number"}:
            cells[column] = identifier(cells[column])
        damage = "" if table.lines_up(row) else "The row does not line up with the headings."
        # A lone cell is a note or a total below the table.
        is_note = row.width == 1 and table.heading.width > 2
        records.append(Record(row.place, {} if is_note else cells, damage))
    return records


def _listing(form: _Form, records: list[Record], contents: Contents, notes: list[str]) -> Listing:
    warnings = [*contents.text.warnings, *notes]
    month_first = _is_month_first(records, "issued_on")
    expiry_month_first = _is_month_first(records, "expires_on")
    if month_first or expiry_month_first:
        which = "expiry dates" if not month_first else "dates"
        warnings.append(f"The {which} are read month first, because some cannot be day first.")
    certificates = []
    for record in records:
        name, sail_number = record["name"], record["sail_number"]
        if (name or sail_number) and not is_total(name, sail_number):
            draft = Draft(record, month_first, expiry_month_first=expiry_month_first)
            certificates.append(form.certificate(draft))
        else:
            warnings.append(f"{record.place.capitalize()} names no boat, and is left out.")
    if not certificates:
        raise ReadError(contents.filename, "The listing has no certificates in it.")
    certificates = _with_unique_references(certificates, warnings)
    warnings += [_about(each, warning) for each in certificates for warning in each.warnings]
    if len(warnings) > _MAX_WARNINGS:
        warnings[_MAX_WARNINGS:] = [f"There are {len(warnings) - _MAX_WARNINGS:,} more warnings."]
    return Listing(form.kind, certificates, warnings)


def _is_month_first(records: list[Record], column: str) -> bool:
    """Whether a column's dates are month first. Its own count first: a club may have added it."""
    both = (record[name] for record in records for name in ("issued_on", "expires_on"))
    return written_month_first(record[column] for record in records) or written_month_first(both)


def _with_unique_references(
    certificates: Iterable[ListedCertificate], warnings: list[str]
) -> list[ListedCertificate]:
    kept: dict[str, ListedCertificate] = {}
    uses: Counter[str] = Counter()
    for certificate in certificates:
        reference = certificate.reference
        first = kept.get(reference)
        if first and (first.name, first.document) == (certificate.name, certificate.document):
            warnings.append(_about(certificate, f"It repeats {first.place}, and is left out."))
            continue
        while certificate.reference in kept:
            uses[reference] += 1
            certificate = replace(certificate, reference=f"{reference} ({uses[reference] + 1})")
        if first:
            clash = f"It has the same number as {first.place}, but differs. Both are kept."
            certificate = replace(certificate, warnings=(*certificate.warnings, clash))
        kept[certificate.reference] = certificate
    return list(kept.values())


def _about(certificate: ListedCertificate, warning: str) -> str:
    boat = certificate.name or certificate.sail_number or "unnamed"
    return f"{certificate.place.capitalize()} ({boat}): {warning}"
