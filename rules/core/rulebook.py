"""A rulebook: its limits, which are data, and the code that applies them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from rules.core.concessions import Dispensation, Screening
from rules.core.errors import RulesError
from rules.core.exhibits import Exhibits
from rules.core.inspections import Inspection
from rules.core.limits import Edition
from rules.core.results import EntryDeclaration, Grading, Route
from rules.core.sheet import Sheet
from rules.core.targets import Target
from rules.core.terms import Terms as Terms
from rules.document.keys import Facts
from rules.document.papers import Paper


@dataclass(frozen=True)
class Rulebook(Edition):
    routes: Callable[[Sheet, str, Terms], Sequence[Route]]
    # The reason why a category does not cover the boat, or nothing if it does.
    out_of_scope: Callable[[Sheet, str], str]
    entry_declarations: Callable[[Sheet, str, Terms], Sequence[EntryDeclaration]] = lambda *_: ()
    # Whether an owner has shown an interest in this category. None if every yacht has one.
    concerns: Callable[[Sheet, str], bool] | None = None
    # The rulebook's forms, by an id of at most 20 characters that is also a kind of evidence.
    papers: Mapping[str, Paper] = field(default_factory=dict)
    exhibits: Callable[[Sheet, str], Exhibits] = lambda *_: Exhibits()
    for_radio_yachts: bool = False
    grading: Callable[[Sheet], Grading | None] = lambda _: None
    # A rulebook that is not the standard's own text says so here, beside every verdict.
    caveat: str = ""
    # The heading of a category's certificate, where its subject alone would not do.
    certificate_titles: Mapping[str, str] = field(default_factory=dict)
    inspection: Inspection | None = None
    # All that an acceptance or a certificate under this rulebook vouches for.
    subject: str = "stability"
    # Examples of what a reader might wrongly take its certificates to clear.
    left_out: str = "the boat’s structure, equipment or crew"
    # The heading under which its papers are folded, if it has `concerns` and none fits it yet.
    papers_heading: str = ""
    # The terms that only its results use, each with its meaning.
    glossary: Mapping[str, str] = field(default_factory=dict)
    dispensation: Dispensation | None = None
    screening: Screening | None = None
    # By route id, the section of the boat document that holds the route's rating certificate.
    rating_certificates: Mapping[str, str] = field(default_factory=dict)
    # Whether a route, by id, is a way round a limit, by name. Tightening the limit closes it.
    bypasses: Callable[[str, str], bool] = lambda *_: False
    # The changes that advice may propose to its own facts, beside altering weights and sails.
    targets: tuple[Target, ...] = ()
    # Patterns for the lower-case names of its class's designs, if their ballast usually moves.
    moving_ballast_designs: tuple[str, ...] = ()
    # The key of its one GZ curve, which a hull study fills with the worst of all its conditions.
    worst_curve: str = ""
    # Whether the worst curve for a boat with these facts has the least moment, not the least GZ.
    weighs_moments: Callable[[Facts], bool] = lambda _: False
    # The titles of its checks that count things, whose margins say nothing of how near a pass is.
    counts: tuple[str, ...] = ()

    def category_id(self, category: str | int) -> str:
        for known in self.categories:
            if known.lower() == str(category).strip().lower():
                return known
        known = ", ".join(self.categories) or "none yet"
        raise RulesError(f"{self.id} has no category {category}. It has {known}.")


def monohulls_only(reason: str) -> Callable[[Sheet, str], str]:
    """An `out_of_scope` function that gives this reason to every multihull."""
    return lambda sheet, _: reason if sheet.is_multihull() else ""
