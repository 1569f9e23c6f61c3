"""A rulebook: its limits, which are data, and the code that applies them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from rules.errors import RulesError
from rules.limits import Edition
from rules.results import EntryDeclaration, Grading, Route
from rules.sheet import Sheet
from rules.terms import Terms as Terms


@dataclass(frozen=True)
class Rulebook(Edition):
    routes: Callable[[Sheet, str, Terms], Sequence[Route]]
    # Gives the reason if the category does not cover the boat.
    out_of_scope: Callable[[Sheet, str], str]
    entry_declarations: Callable[[Sheet, str, Terms], Sequence[EntryDeclaration]] = lambda *_: ()
    grading: Callable[[Sheet], Grading | None] = lambda _: None

    def category_id(self, category: str | int) -> str:
        for known in self.categories:
            if known.lower() == str(category).strip().lower():
                return known
        known = ", ".join(self.categories) or "none yet"
        raise RulesError(f"{self.id} has no category {category}. It has {known}.")
