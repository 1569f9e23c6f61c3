"""The boats in any file that `keelmark check` takes: boat documents, or a listing."""

import re
from dataclasses import dataclass
from typing import Any

from boats.importers.cells import check_row_count
from boats.importers.decoding import check_size
from boats.importers.errors import ReadError
from boats.importers.listings import MAX_MEGABYTES, Listing, listing_in_json, listing_in_table
from boats.importers.structured import is_json, parse_json, parse_toml
from boats.importers.tables import open_file
from rules import DocumentError, clean_document

_TOML_START = re.compile(r'(?:\s*#[^\r\n]*[\r\n])*+\s*(?:\[|(?!"?sep=)[\w."-]+\s*=)', re.IGNORECASE)


@dataclass(frozen=True)
class FiledBoat:
    document: dict[str, Any]
    # "row 12" or "boat 3"; "" where the file holds one boat.
    place: str = ""
    # As the listing has it, which tells a boat's second certificate from its first.
    listed_name: str = ""
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True)
class BoatFile:
    boats: list[FiledBoat]
    warnings: list[str]


def read_boats(data: bytes, filename: str, *, sheet: str | None = None) -> BoatFile:
    """Read a file's boats, or raise ReadError. One fault refuses a document, but not a listing."""
    check_size(data, filename, MAX_MEGABYTES)
    contents = open_file(data, filename)
    text, suffix = contents.text.content, filename.lower().rpartition(".")[2]
    if is_json(text):
        if listing := listing_in_json(parse_json(text, filename), contents):
            return _listed(listing)
        value = parse_json(text, filename, unique_keys=True)
    elif text and suffix == "toml":
        value = parse_toml(text, filename)
    elif listing := listing_in_table(contents, sheet):
        return _listed(listing)
    elif text and suffix == "json":
        value = parse_json(text, filename, unique_keys=True)
    elif _TOML_START.match(text):
        value = parse_toml(text, filename)
    else:
        raise ReadError(
            filename,
            "This is not a boat document (JSON or TOML), an ORC listing (with headings such as "
            "SAILNUMB and INDEX) or an IRC listing (with Sail No and SSS Base Value).",
        )
    return BoatFile(_documents(value, filename), list(contents.text.warnings))


def _listed(listing: Listing) -> BoatFile:
    boats = [
        FiledBoat(each.document, each.place, each.name, each.warnings)
        for each in listing.certificates
    ]
    return BoatFile(boats, listing.warnings)


def _documents(value: Any, filename: str) -> list[FiledBoat]:
    # TOML has no bare list, so there it is written [[boats]].
    if isinstance(value, dict) and value.keys() in ({"boats"}, {"boat"}):
        (value,) = value.values()
    if not isinstance(value, list):
        return [_document(value, filename, "")]
    if not value:
        raise ReadError(filename, "The list has no boats in it.")
    check_row_count(len(value), filename)
    return [_document(item, filename, f"boat {number}") for number, item in enumerate(value, 1)]


def _document(value: Any, filename: str, place: str) -> FiledBoat:
    if not isinstance(value, dict):
        raise ReadError(filename, "A boat document must be a set of keys and values.", place)
    try:
        return FiledBoat(clean_document(value), place)
    except DocumentError as error:
        raise ReadError(filename, str(error), place) from None
