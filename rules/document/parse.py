"""Validate a boat document, with errors that an owner can act on."""

from collections.abc import Mapping
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from rules.core.calculated.provenance import without_lapsed
from rules.core.errors import WRONG_TYPE, DocumentError, Problem, did_you_mean
from rules.core.text.display import plain
from rules.document.keys import FACTS, flatten, nest, place_of, spec_of
from rules.document.model import Boat
from rules.document.moments import with_levers
from rules.document.plausibility import impossibilities
from rules.document.types import DATE_WANTED

_LIMITS = {"ge": "at least", "gt": "more than", "le": "at most"}
_UNIT_NAMES = {"m": "metres", "kg": "kilograms", "m²": "square metres", "°": "degrees"}
_UNIT_NAMES |= {"mm": "millimetres", "kN·m": "kilonewton metres"}
_MESSAGES = WRONG_TYPE | {"finite_number": "Enter a real number.", "missing": "This is needed."}
# The search for the nearest key takes milliseconds, and a file can have thousands of unknown ones.
_MOST_HINTS = 20


def read_facts(boat: Mapping[str, Any]) -> dict[str, Any]:
    """The known facts of a valid document, by dotted key. Raises DocumentError."""
    try:
        model = Boat.model_validate(dict(boat) if isinstance(boat, Mapping) else boat)
    except ValidationError as error:
        numbered = enumerate(error.errors())
        raise DocumentError(_problem(each, n < _MOST_HINTS) for n, each in numbered) from None
    facts = with_levers(flatten(model.model_dump(mode="json", exclude_none=True)))
    if problems := impossibilities(facts):
        raise DocumentError(problems)
    return without_lapsed(facts)


def clean_document(boat: Mapping[str, Any]) -> dict[str, Any]:
    """A valid document in its stored form: plain JSON, with nothing unknown in it."""
    return nest(read_facts(boat))


def _problem(error: ErrorDetails, hint: bool) -> Problem:
    names = [part for part in error["loc"] if isinstance(part, str)]
    key = ".".join(names)
    pointer = ".".join(part if isinstance(part, str) else str(part + 1) for part in error["loc"])
    if place_of(pointer):
        return Problem(pointer, _message(pointer, error, hint))
    message = _message(key, error, hint)
    positions = [part for part in error["loc"] if isinstance(part, int)]
    if positions and key.endswith(".gz"):
        message = f"Point {positions[0] + 1} must be two numbers: [heel in degrees, GZ in metres]."
    elif positions and key.endswith(".moments.points"):
        message = f"Point {positions[0] + 1} must be two numbers: [heel in degrees, moment]."
    return Problem(key, message)


def _message(key: str, error: ErrorDetails, hint: bool) -> str:
    context = error.get("ctx", {})
    if error["type"] == "extra_forbidden":
        return f"Unknown key.{_nearest_key(key) if hint else ''}"
    if "declarations" in key and error["type"] == "bool_type" and isinstance(error["input"], dict):
        return 'Put a clause number in quotes, as in "6.2.1" = true.'
    if error["type"] == "literal_error":
        known = spec_of(key).choices
        return f"Enter one of {', '.join(known)}.{did_you_mean(str(error['input']), known)}"
    if error["type"] == "string_too_long":
        return f"Use at most {context['max_length']} characters."
    if error["type"] == "too_long":
        return f"Give at most {context['max_length']} rows."
    if error["type"].startswith("date_"):
        return DATE_WANTED
    if error["type"] == "value_error":
        return str(context["error"])
    for name, words in _LIMITS.items():
        if name in context:
            unit = _UNIT_NAMES.get(spec_of(key).unit)
            limit = f"{plain(context[name])} {unit}" if unit else plain(context[name])
            advice = " Check the unit." if unit and float(error["input"]) > 0 else ""
            return f"Must be {words} {limit}.{advice}"
    return _MESSAGES.get(error["type"], f"{error['msg']}.")


def _nearest_key(key: str) -> str:
    if key in FACTS:
        return " In a document, write a dotted key as nested sections."
    if place := place_of(key):
        return did_you_mean(place.column, FACTS[place.key].columns)
    section = key[: key.rfind(".") + 1]
    siblings = {known[len(section) :].split(".")[0] for known in FACTS if known.startswith(section)}
    name = key[len(section) :]
    if elsewhere := [known for known in FACTS if known.endswith(f".{name}")]:
        return f" Did you mean {elsewhere[0]}?"
    return did_you_mean(name, sorted(siblings)) or did_you_mean(key, FACTS)
