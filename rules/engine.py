"""The list of rulebooks, which of them concern a boat, and what each makes of it."""

from collections.abc import Mapping
from typing import Any

from rules.core.calculated.provenance import is_provenance
from rules.core.calculated.routes import with_source
from rules.core.concessions import Dispensation
from rules.core.contradictions.routes import contradictions_in, with_contradictions
from rules.core.discovery import offered, standards
from rules.core.errors import RulesError, did_you_mean
from rules.core.exhibits import Exhibits
from rules.core.results import Assessment
from rules.core.rulebook import Rulebook, Terms
from rules.core.sheet import Sheet
from rules.core.terms import CONCESSION_FIELDS
from rules.document.keys import Facts, spec_of
from rules.document.parse import read_facts
from rules.document.plausibility import warnings_about
from rules.document.radio_yachts import has_radio_facts, wrong_scale

_BY_PACKAGE: dict[str, Rulebook] = offered("rulebook", "RULEBOOK")
RULEBOOKS: Mapping[str, Rulebook] = {book.id: book for book in _BY_PACKAGE.values()}
if len(RULEBOOKS) != len(standards()):
    raise ImportError("Each package in rules/standards needs a RULEBOOK with an id of its own.")

# The sections of the rulebooks that concern every yacht.
_GENERAL = tuple(
    f"{section.key}."
    for package, sections in offered("section", "SECTIONS").items()
    if _BY_PACKAGE[package].concerns is None
    for section in sections
)


def get_rulebook(id: str) -> Rulebook:
    if id not in RULEBOOKS:
        raise RulesError(
            f"There is no rulebook {id}.{did_you_mean(id, RULEBOOKS)} "
            f"The rulebooks are {', '.join(RULEBOOKS)}."
        )
    return RULEBOOKS[id]


def dispensation_under(book: Rulebook) -> Dispensation:
    """What a dispensation on an entry or a certificate under this rulebook is from.

    Neither stores its id. Under a rulebook that declares none it is the one of release 0.1.0,
    which stays with an entry that moves there, and waives nothing.
    """
    declared = (other.dispensation for other in RULEBOOKS.values() if other.dispensation)
    return book.dispensation or next(each for each in declared if each.id in CONCESSION_FIELDS)


def why_not_covered(book: Rulebook, facts: Facts, category: str, sheet: Sheet) -> str:
    return wrong_scale(facts, radio=book.for_radio_yachts) or book.out_of_scope(sheet, category)


def assess(
    boat: Mapping[str, Any], rulebook: str | Rulebook, category: str, *, terms: Terms | None = None
) -> Assessment:
    """Assess a boat. `rulebook` is a built-in id, or what `rules.club.build` returns.

    Raises RulesError for a bad document, rulebook or category.
    """
    book = rulebook if isinstance(rulebook, Rulebook) else get_rulebook(rulebook)
    category = book.category_id(category)
    terms = terms or Terms()
    facts = read_facts(boat)
    sheet = Sheet(facts)
    for warning in warnings_about(facts, sheet.shared(contradictions_in)):
        spec = spec_of(warning.key)
        sheet.warn(f"{', '.join(filter(None, (spec.section, spec.label)))}: {warning.message}")
    out_of_scope = why_not_covered(book, facts, category, sheet)
    routes = () if out_of_scope else book.routes(sheet, category, terms)
    return Assessment(
        name=facts.get("name"),
        sail_number=facts.get("sail_number"),
        rulebook=book.id,
        category=category,
        routes=tuple(with_source(with_contradictions(route, sheet), facts) for route in routes),
        figures=sheet.figures,
        warnings=tuple(sheet.warnings),
        entry_declarations=tuple(book.entry_declarations(sheet, category, terms)),
        out_of_scope=out_of_scope,
        grading=None if out_of_scope else book.grading(sheet),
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
    general_facts = {key for key in facts if key.startswith(_GENERAL) or is_provenance(key)}
    if particular and not general_facts:
        return particular
    # A hull study fills in the figures of every rulebook, which does not make the boat a racer.
    if all(is_provenance(key) for key in general_facts - sheet.calculated):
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
