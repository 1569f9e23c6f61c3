"""Which column of an entry list holds what, going by its heading."""

import re
from collections.abc import Sequence

from boats.importers.cells import heading_key
from boats.importers.keels import KEEL_HEADING, QUESTION_HEADING

FIELDS = {
    "name": "Boat name",
    "sail_number": "Sail number",
    "nation": "National letters",
    "design": "Design or class",
    "owner_name": "Owner",
    "owner_first_name": "Owner's first name",
    "owner_last_name": "Owner's last name",
    "email": "Email",
    "division": "Division",
    "ballast": "Keel or ballast",
}

_BOAT = "(?:boat|yacht|vessel)s?"
_NUMBER = "(?:number|num|numb|no|nr|n)"
_OWNER = "(?:boat|yacht)?owners?"
_SKIPPER = "(?:skipper|helm|helmsman|helmsperson|captain|personincharge|entrant|contact)s?"
_FIRST = "(?:first|firstname|givenname|forename)"
_LAST = "(?:last|lastname|surname|familyname)"
_EMAIL = "(?:e?mail(?:address)?)"
# In order of claim. "Name" is the boat's unless a better heading has said so, and then the
# owner's; "Class" is the design unless a better heading has said so, and then the division.
_CLAIMS = [
    (field, re.compile(pattern))
    for field, pattern in (
        ("name", f"{_BOAT}name|nameof{_BOAT}|bootsname|schiffsname|bootnaam|nomdubateau"),
        ("name", f"{_BOAT}|boot|bateau|barco"),
        ("name", "name"),
        ("sail_number", f"(?:{_BOAT})?sail{_NUMBER}|yachtsail2|(?:segel|zeil)(?:nummer|nr)"),
        ("sail_number", f"(?:{_BOAT})?sail|sailid|{_NUMBER}(?:de)?voile|numero(?:de)?voile"),
        ("nation", "yachtsail1|(?:sail(?:number)?)?prefix|nationalletters|sail(?:country|nat)"),
        ("nation", "nat|nation|nationality|noc|mna|country|countrycode"),
        ("design", f"(?:{_BOAT})?(?:design|model|makemodel|makeandmodel)|designorclass"),
        ("design", f"{_BOAT}(?:type|make)|typeof{_BOAT}|designtype|designclass|bootstyp"),
        ("design", f"type|make|{_BOAT}class"),
        ("design", "class|classname|klasse"),
        ("owner_name", f"{_OWNER}(?:name|fullname|skipper)?|skipperowner|eigner|proprietaire"),
        ("owner_first_name", f"{_OWNER}{_FIRST}"),
        ("owner_last_name", f"{_OWNER}{_LAST}"),
        ("owner_name", f"{_SKIPPER}(?:name|fullname)?"),
        ("owner_first_name", f"(?:{_SKIPPER})?{_FIRST}|vorname"),
        ("owner_last_name", f"(?:{_SKIPPER})?{_LAST}|nachname"),
        ("owner_name", "name|fullname"),
        ("email", f"{_OWNER}{_EMAIL}"),
        ("email", f"(?:{_SKIPPER})?{_EMAIL}"),
        ("division", "(?:race|racing)?(?:division|div)(?:name)?"),
        ("division", "fleet|fleetname|group|series"),
        ("division", "class|(?:race|racing|rating)class"),
        ("ballast", KEEL_HEADING),
        ("ballast", "ballast"),
        ("ballast", QUESTION_HEADING),
    )
]
_ANY_CLAIM = re.compile("|".join(pattern.pattern for _, pattern in _CLAIMS))


def guess_columns(headings: Sequence[str]) -> dict[str, int]:
    """Map each field to the column whose heading names it. No column is used twice."""
    keys = enumerate(map(heading_key, headings))
    free = {column: key for column, key in keys if _ANY_CLAIM.fullmatch(key)}
    found: dict[str, int] = {}
    for field, pattern in _CLAIMS:
        if field in found or _names_someone_else(field, found):
            continue
        column = next((column for column, key in free.items() if pattern.fullmatch(key)), None)
        if column is not None:
            found[field] = column
            del free[column]
    return {field: found[field] for field in FIELDS if field in found}


def _names_someone_else(field: str, found: dict[str, int]) -> bool:
    """The owner's name comes from one column or from two, and never from a skipper's as well."""
    if field == "owner_name":
        return "owner_last_name" in found
    return field in ("owner_first_name", "owner_last_name") and "owner_name" in found
