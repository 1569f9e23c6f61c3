"""Clause 6.7: coming back from a knockdown, by test or by calculation."""

from rules.core.alternatives import best_of, failed
from rules.core.checks import Check, compare, confirm
from rules.core.sheet import Sheet
from rules.core.text.working import work
from ..declared import declaration, denials, observed
from ..document.records import KNOCKDOWNS
from ..edition import LIMITS
from ..loading.formulas import crew_kg

KEY = "iso.knockdown"
TEST = tuple(
    f"{KEY}.{n}" for n in ("heeled_to", "held_s", "load_kg", "recovered", "can_be_emptied")
)
LEVERS = {"C": f"{KEY}.gz_masthead_m", "D": f"{KEY}.gz_horizontal_m"}
_CLAUSES = {"C": "6.7.3", "D": "6.7.4"}


def knockdown_checks(sheet: Sheet, category: str) -> list[Check]:
    ways = []
    if sheet.has(*TEST) or not sheet.has(*LEVERS.values()):
        ways.append(_tested(sheet, category))
    if sheet.has(*LEVERS.values()) and not (ways and _stayed_down(sheet, category)):
        calculated = _calculated(sheet, category)
        # The worse of a test and a calculation decides.
        is_negative = any(check.comparison == ">" for check in failed(calculated))
        ways = [calculated] if is_negative else [*ways, calculated]
    return [
        *best_of(*ways),
        declaration(sheet, "6.7.6", "Knocked down to the worse side"),
        *denials(sheet, ["6.7.1", _CLAUSES[category]]),
    ]


def _results(sheet: Sheet, category: str) -> list[Check]:
    clause = f"ISO {_CLAUSES[category]}"
    return [
        observed(sheet, clause, "Came back from the knockdown", f"{KEY}.recovered"),
        observed(sheet, clause, "Could then be bailed", f"{KEY}.can_be_emptied"),
    ]


def _stayed_down(sheet: Sheet, category: str) -> bool:
    """Whether the boat failed a knockdown test that was not the harder one of a higher category."""
    harder = category == "D" and sheet.text(f"{KEY}.heeled_to") == "masthead"
    return not harder and bool(failed(_results(sheet, category)))


def _tested(sheet: Sheet, category: str) -> list[Check]:
    clause, limit = f"ISO {_CLAUSES[category]}", LIMITS["knockdown"][category]
    heeled, wanted = sheet.text(f"{KEY}.heeled_to"), KNOCKDOWNS[limit["heeled_to"]].lower()
    crew = work(crew_kg, sheet.number("iso.crew_limit"), symbol="Required")
    held, load = sheet.number(f"{KEY}.held_s"), sheet.number(f"{KEY}.load_kg")
    return [
        *_results(sheet, category),
        confirm(
            clause,
            "Depth of the knockdown",
            None if heeled is None else heeled in ("masthead", limit["heeled_to"]),
            key=f"{KEY}.heeled_to",
            actual=heeled and KNOCKDOWNS[heeled].lower(),
            required=wanted,
            passes_if=f"the test had the {wanted}",
        ),
        compare(clause, "Time held down", held, ">=", limit["held_s"], unit="s", places=0),
        compare("ISO 6.7.2", "Load in the knockdown", load, ">=", crew, unit="kg"),
        declaration(sheet, "6.7.2", "Prepared for the knockdown"),
    ]


def _calculated(sheet: Sheet, category: str) -> list[Check]:
    def positive(at: str) -> Check:
        title = f"GZ with the {KNOCKDOWNS[LIMITS['knockdown'][at]['heeled_to']].lower()}"
        return compare("ISO 6.7.5", title, sheet.number(LEVERS[at]), ">", 0, unit="m", places=3)

    return [
        positive(category),
        # On its way up from the water, the mast has to pass the horizontal.
        *(failed([positive("D")]) if category == "C" else ()),
        declaration(sheet, "6.7.5", "Calculated with the hatch open"),
    ]
