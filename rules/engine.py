"""Assess a boat against a rulebook."""

from collections.abc import Mapping
from typing import Any

from rules.core.calculated.routes import with_source
from rules.core.concessions import Dispensation
from rules.core.contradictions.routes import contradictions_in, with_contradictions
from rules.core.errors import RulesError, did_you_mean
from rules.core.results import Assessment
from rules.core.rulebook import Rulebook, Terms
from rules.core.sheet import Sheet
from rules.core.terms import CONCESSION_FIELDS
from rules.document.keys import spec_of
from rules.document.parse import read_facts
from rules.document.plausibility import queries
from rules.document.radio_yachts import wrong_scale
from rules.standards.a_class_2016.rulebook import RULEBOOK as A_CLASS
from rules.standards.imoca_60_2004.rulebook import RULEBOOK as IMOCA_60
from rules.standards.ims_2004.rulebook import RULEBOOK as IMS_2004
from rules.standards.iso_12217_2_2015.rulebook import RULEBOOK as ISO_12217_2_2015
from rules.standards.mca_sailing.rulebook import RULEBOOK as MCA
from rules.standards.usl_sailing.rulebook import RULEBOOK as USL
from rules.standards.volvo_70_2004.rulebook import RULEBOOK as VOLVO_70
from rules.standards.ya_2005.rulebook import RULEBOOK as YA_2005

RULEBOOKS: Mapping[str, Rulebook] = {
    rulebook.id: rulebook
    for rulebook in (YA_2005, IMS_2004, ISO_12217_2_2015, USL, IMOCA_60, VOLVO_70, MCA, A_CLASS)
}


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


def why_not_covered(book: Rulebook, facts: Mapping[str, Any], category: str, sheet: Sheet) -> str:
    return wrong_scale(facts, radio=book.for_radio_yachts) or book.out_of_scope(sheet, category)


def assess(
    boat: Mapping[str, Any], rulebook: str | Rulebook, category: str, *, terms: Terms | None = None
) -> Assessment:
    """`rulebook` is a built-in id, or what `rules.club.build` returns.

    Raises RulesError for a bad document, rulebook or category.
    """
    book = rulebook if isinstance(rulebook, Rulebook) else get_rulebook(rulebook)
    category = book.category_id(category)
    terms = terms or Terms()
    facts = read_facts(boat)
    sheet = Sheet(facts)
    for query in queries(facts, sheet.shared(contradictions_in)):
        spec = spec_of(query.key)
        sheet.warn(f"{', '.join(filter(None, (spec.section, spec.label)))}: {query.message}")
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
