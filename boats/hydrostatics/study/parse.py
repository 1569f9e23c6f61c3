"""Read a study, with errors that an owner can act on."""

from collections.abc import Iterable, Mapping
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from boats.hydrostatics.errors import CalculationError
from boats.hydrostatics.study.inputs import Study
from boats.importers.decoding import check_size, decode
from boats.importers.errors import ReadError
from boats.importers.structured import is_json, parse_json, parse_toml
from rules.core.errors import WRONG_TYPE, Problem, did_you_mean
from rules.core.text.display import plain, with_unit
from rules.document.schema import describe

MAX_MEGABYTES = 1
# A row is told by its name and its mass, so those come first.
STUDY = describe(Study, first=("name", "mass_kg"))

_LIMITS = {"ge": "at least", "gt": "more than", "le": "at most"}
_MESSAGES = WRONG_TYPE | {
    "finite_number": "Enter a real number.",
    "string_too_short": "Enter text.",
    "string_too_long": "Use at most {max_length} characters.",
    "too_short": "Give at least {min_length}.",
    "too_long": "Give at most {max_length}.",
    "value_error": "{error}",
}


class StudyError(CalculationError):
    """Each problem has a dotted key, in which rows count from 1: `masses.2.z_m`."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__(" ".join(map(str, self.problems)))

    @classmethod
    def at(cls, key: str, message: str) -> "StudyError":
        return cls([Problem(key, message)])


def parse_study(inputs: Mapping[str, Any]) -> Study:
    """Raises StudyError."""
    try:
        return Study.model_validate(inputs)
    except ValidationError as error:
        details = error.errors()
    # Pydantic also calls a list short when it has only dropped the faulty rows.
    inner = {each["loc"][:depth] for each in details for depth in range(len(each["loc"]))}
    raise StudyError(_problem(each) for each in details if each["loc"] not in inner)


def read_study(data: bytes, filename: str) -> Study:
    """Read a study's inputs from a JSON or TOML file. Raises ReadError."""
    check_size(data, filename, MAX_MEGABYTES)
    text = decode(data, filename).content
    if is_json(text) or filename.lower().endswith(".json"):
        inputs = parse_json(text, filename, unique_keys=True)
    else:
        inputs = parse_toml(text, filename)
    try:
        return parse_study(inputs)
    except StudyError as error:
        raise ReadError(filename, str(error)) from None


def _problem(error: ErrorDetails) -> Problem:
    key = ".".join(part if isinstance(part, str) else str(part + 1) for part in error["loc"])
    return Problem(key, _message(error))


def _message(error: ErrorDetails) -> str:
    kind, context = error["type"], error.get("ctx", {})
    if kind in ("extra_forbidden", "invalid_key"):
        *section, name = error["loc"]
        known = STUDY.at(".".join(map(str, section))).parts
        return f"Unknown key.{did_you_mean(str(name), known)}"
    spec = STUDY.at(".".join(map(str, error["loc"])))
    if kind == "missing":
        return f"“{spec.label}” is needed."
    if kind == "literal_error":
        texts = [str(choice) for choice in spec.choices]
        return f"Enter one of {', '.join(texts)}.{did_you_mean(str(error['input']), texts)}"
    if kind in _MESSAGES:
        return _MESSAGES[kind].format_map(context)
    for name, words in _LIMITS.items():
        if name in context:
            hint = " Check the unit." if spec.unit and float(error["input"]) > 0 else ""
            return f"Must be {words} {with_unit(plain(context[name]), spec.unit)}.{hint}"
    return f"{error['msg']}."
