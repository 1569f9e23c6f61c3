"""Bad input to the rules."""

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches


class RulesError(ValueError):
    """Input that cannot be assessed. The message is written for the user."""


@dataclass(frozen=True)
class Problem:
    """What is wrong, or doubtful, at one dotted key of a boat document."""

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
