"""What to show of a boat beside its verdicts: which rulebooks, and their charts and tables."""

from collections.abc import Mapping
from typing import Any

from rules.core.calculated.provenance import is_provenance
from rules.core.exhibits import Exhibits
from rules.core.rulebook import Rulebook
from rules.core.sheet import Sheet
from rules.document.parse import read_facts
from rules.document.radio_yachts import has_radio_facts
from rules.engine import RULEBOOKS, get_rulebook, why_not_covered

# The sections that only the rulebooks for particular boats read.
_PARTICULAR = tuple(
    f"{section}."
    for book in RULEBOOKS.values()
    if book.concerns
    for paper in book.papers.values()
    for section in paper.sections
)


def concerning(boat: Mapping[str, Any]) -> dict[str, list[str]]:
    """The categories worth showing to this boat's owner, by rulebook id. Never empty.

    The first rulebook is the one to lead with. Raises DocumentError.
    """
    facts = read_facts(boat)
    sheet, radio = Sheet(facts), has_radio_facts(facts)
    general, particular = {}, {}
    for book in RULEBOOKS.values():
        if book.for_radio_yachts != radio:
            continue
        if book.concerns is None:
            general[book.id] = list(book.categories)
        elif wanted := [each for each in book.categories if book.concerns(sheet, each)]:
            covered = [each for each in wanted if not why_not_covered(book, facts, each, sheet)]
            # If none covers the boat, the owner is told why.
            particular[book.id] = covered or wanted
    if sheet.is_multihull():
        # The race rulebooks are for monohulls, so one that covers this boat leads.
        covering = {
            id: wanted
            for id, wanted in general.items()
            if not why_not_covered(RULEBOOKS[id], facts, wanted[0], sheet)
        }
        general = covering | general
    general_papers = {key for key in facts if "." in key and not key.startswith(_PARTICULAR)}
    if particular and not general_papers:
        return particular
    # A hull study fills in the figures of every rulebook, which does not make the boat a racer.
    if all(is_provenance(key) for key in general_papers - sheet.calculated):
        return particular | general
    return general | particular


def exhibits_for(boat: Mapping[str, Any], rulebook: str | Rulebook, category: str) -> Exhibits:
    """Whichever charts and tables the known facts allow. They decide nothing. Raises RulesError."""
    book = rulebook if isinstance(rulebook, Rulebook) else get_rulebook(rulebook)
    category, facts = book.category_id(category), read_facts(boat)
    sheet = Sheet(facts)
    if why_not_covered(book, facts, category, sheet):
        return Exhibits()
    return book.exhibits(sheet, category)
