"""Bad input to the rules."""

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches

# Our words for pydantic's kinds of error, where a boat document and a rulebook file share them.
WRONG_TYPE = {
    **dict.fromkeys(("int_type", "int_parsing", "int_from_float"), "Enter a whole number."),
    **dict.fromkeys(("float_type", "float_parsing"), "Enter a number."),
    **dict.fromkeys(("model_type", "dict_type"), "This must be a set of keys and values."),
    "bool_type": "Enter true or false.",
    "tuple_type": "This must be a list.",
    "string_type": "Enter text.",
}


class RulesError(ValueError):
    """Input that cannot be assessed. The message is written for the user."""


@dataclass(frozen=True)
class Problem:
    """An error or a warning about one dotted key of a boat document."""

    key: str
    message: str

    def __str__(self) -> str:
        return f"{self.key}: {self.message}" if self.key else self.message


class DocumentError(RulesError):
    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__(" ".join(map(str, self.problems)))


class CurveError(RulesError):
    """Points that do not make a GZ curve."""


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known word, with its leading space; or nothing."""
    spellings = {each.lower(): each for each in known}
    nearest = get_close_matches(word.lower(), spellings, n=1, cutoff=0.5)
    return f" Did you mean {spellings[nearest[0]]}?" if nearest else ""
