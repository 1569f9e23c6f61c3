"""Clause 6.10: a capsized boat that its own crew can right."""

from rules.core.bounds import Bounds, compute
from rules.core.checks import Check, Comparison, compare, confirm
from rules.core.sheet import Sheet
from ..declared import declaration, denials, observed
from ..edition import LIMITS
from ..flotation.elements import element_checks, opened_checks
from ..loading.formulas import crew_kg

KEY = "iso.capsize"
DECLARED = {
    "6.10.3": "Tested in calm water at light craft",
    "6.10.4": "Tested with sails set",
    "6.10.5": "Tested with boards down",
    "6.10.7": "Tested with the least crew",
    "6.10.8": "Righted without help",
    "6.10.12": "The capsize sign is fitted",
}
ATTEMPTS = "Number of attempts"
_LIMIT = LIMITS["capsize_recovery"]
_FOR_THE_MANUAL = {
    "crew_mass_kg": "Least crew mass",
    "likelihood": "Chance of a capsize",
    "technique": "Way to right the boat",
}


def capsize_checks(sheet: Sheet, category: str) -> list[Check]:
    def measured(
        clause: int, title: str, name: str, how: Comparison, unit: str, bar: Bounds | None = None
    ) -> Check:
        actual, required = sheet.number(f"{KEY}.{name}"), _LIMIT[name] if bar is None else bar
        return compare(f"ISO 6.10.{clause}", title, actual, how, required, unit=unit)

    parts, whole = _LIMIT["submerged_share"]
    third, person = Bounds.exactly(100 * parts / whole), compute(crew_kg, Bounds.exactly(1))
    crew = sheet.number("iso.crew_limit")
    return [
        observed(sheet, "ISO 6.10.8", "Righted by the crew", f"{KEY}.righted"),
        measured(6, "Time afloat when capsized", "afloat_capsized_min", ">=", "min"),
        measured(8, ATTEMPTS, "attempts", "<=", ""),
        measured(8, "Time to right the boat", "righting_time_min", "<=", "min"),
        measured(10, "Mass of the first person aboard", "boarder_mass_kg", ">=", "kg", person),
        observed(sheet, "ISO 6.10.10", "Could then be bailed", f"{KEY}.can_be_emptied"),
        measured(11, "Number aboard before bailing", "crew_aboard", ">=", "", crew),
        measured(11, "Time afloat and level", "afloat_level_min", ">=", "min"),
        measured(11, "Share of the deck under water", "submerged_percent", "<=", "%", third),
        _chosen_category(sheet, category),
        *(_recorded(sheet, name, title) for name, title in _FOR_THE_MANUAL.items()),
        *element_checks(sheet),
        *opened_checks(sheet),
        *(declaration(sheet, clause, title) for clause, title in DECLARED.items()),
        *denials(sheet, [*(f"6.10.{part}" for part in (1, 2, 6, 9, 10, 11)), "8"]),
    ]


def _chosen_category(sheet: Sheet, category: str) -> Check:
    chosen, wanted = sheet.text(f"{KEY}.category"), "C" if category == "C" else "C or D"
    return confirm(
        "ISO 6.10.12",
        "Category that the builder chooses",
        None if chosen is None else chosen <= category,
        key=f"{KEY}.category",
        actual=chosen,
        required=wanted,
        passes_if=f"the builder chooses category {wanted}",
    )


def _recorded(sheet: Sheet, name: str, title: str) -> Check:
    key, passes_if = f"{KEY}.{name}", f"the {title.lower()} is recorded"
    given = None if sheet.text(key) is None else True
    return confirm("ISO 6.10.9", f"{title} is recorded", given, key=key, passes_if=passes_if)
