"""What is wrong with a club's rulebook, and where."""

from collections.abc import Iterable
from dataclasses import dataclass

from rules.core.errors import RulesError

Path = tuple[str | int, ...]
_MOST_SHOWN = 10


@dataclass(frozen=True)
class RulebookProblem:
    """A fault at a `path`: ("title",) for a field, or ("limits", 0, "value") within a row."""

    path: Path
    message: str

    def __str__(self) -> str:
        place = ", ".join(
            part if isinstance(part, str) else f"row {part + 1}" for part in self.path
        )
        return f"{place}: {self.message}" if place else self.message


class RulebookError(RulesError):
    def __init__(self, problems: Iterable[RulebookProblem]) -> None:
        self.problems = tuple(problems)
        more = len(self.problems) - _MOST_SHOWN
        shown = [*map(str, self.problems[:_MOST_SHOWN]), *([f"And {more} more."] * (more > 0))]
        super().__init__(" ".join(shown))
