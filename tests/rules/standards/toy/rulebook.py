from rules.core.checks import compare
from rules.core.limits import Edition
from rules.core.rulebook import Rulebook
from rules.document.papers import Group, Paper, keys_of

EDITION = Edition.of_package(__package__)


def _routes(boat, category, terms):
    sheet = boat.for_route()
    limit, mass = sheet.limit(EDITION.limits["shoe_mass_kg"]), sheet.number("puffin.shoe_mass_kg")
    check = compare(limit.clause, "KSM", mass, ">=", limit[category], unit="kg")
    return [sheet.route("weighing", "Weighing", [check], has_evidence=sheet.has_section("puffin"))]


# The paper also asks for a fact of another standard's section.
_KEYS = (*keys_of("puffin", "bare_mass_kg shoe_mass_kg"), "iso.crew_limit")

RULEBOOK = Rulebook(
    **vars(EDITION),
    routes=_routes,
    out_of_scope=lambda sheet, category: "",
    concerns=lambda sheet, category: sheet.has_section("puffin"),
    papers={
        "puffin": Paper("Puffin weighing slip", "From the weigher.", (Group("Masses", _KEYS),))
    },
    papers_heading="One-designs",
    glossary={"KSM": "Keel shoe mass: the lead under a Puffin's keel."},
)
