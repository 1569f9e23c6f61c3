"""The mass that a boat must hold in each pull-down test, read off the real assessment."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import ceil, floor

from rules.advice.case import Case
from rules.advice.items import named
from rules.core.rulebook import Rulebook
from rules.core.units import METRIC, unit_in
from rules.document.keys import Facts
from rules.engine import RULEBOOKS, get_rulebook
from rules.standards.ya_2005.pull_down import HSF_CHECK, RMI_CHECK

_ANY_MASS_KG = 1.0
_MASTS = {"not sealed": False, "sealed": True}


@dataclass(frozen=True)
class PullDown:
    short: str
    title: str
    key: str
    # The title of its check.
    check: str
    # The figures that set the mass.
    needs: tuple[str, ...]
    # The figure that the check divides the test mass by, if any.
    divisor: str = ""


RMI = PullDown(
    "RMI",
    "Righting Moment Index",
    "rmi.test_mass_kg",
    RMI_CHECK,
    ("loa_m", "beam_m", "rmi.foretriangle_height_m", "rmi.freeboard_mid_m"),
    "ya.storm_mass_kg",
)
HSF = PullDown(
    "HSF",
    "Horizontal Stability Factor",
    "hsf.test_mass_kg",
    HSF_CHECK,
    ("loa_m", "beam_m", "hsf.sheer_to_hounds_m", "hsf.mast_length_m"),
)
TESTS = (RMI, HSF)


def is_open(case: Case, test: PullDown) -> bool:
    result = case.tried({test.key: _ANY_MASS_KG})
    return any(c.title == test.check for r in (result.routes if result else ()) for c in r.checks)


def mass_to_hold(case: Case, test: PullDown, route: str = "", units: str = METRIC) -> float | None:
    """Return the mass that passes the test, rounded up to 0.1 kg or to 0.1 lb.

    It is None if the test is not open, or a figure that it needs is unknown.
    """
    # A mast not known to float needs the full mass.
    sealed = case.facts.get("hsf.mast_buoyant", False)
    result = case.tried({test.key: _ANY_MASS_KG, "hsf.mast_buoyant": sealed})
    if result is None or (test.divisor or "ya.hsf_required_kg") not in result.figures:
        return None
    masses = []
    for each in result.routes:
        for check in each.checks if route in ("", each.id) else ():
            if check.title == test.check and isinstance(check.required, int | float):
                mass = check.required * result.figures.get(test.divisor, 1)
                tenths = round(mass / unit_in(units, "kg")[1] * 10, 11)
                masses.append((floor(tenths) + 1 if check.comparison == ">" else ceil(tenths)) / 10)
    # Where two routes take the test, the greater mass serves for either.
    return max(masses, default=None)


@dataclass(frozen=True)
class MassTable:
    test: PullDown
    columns: tuple[str, ...]
    # Each category's label, and a mass for each column.
    rows: tuple[tuple[str, tuple[float | None, ...]], ...]
    # Each figure that sets the masses, by its key. None if it is unknown.
    figures: Facts
    unit: str = "kg"

    @property
    def lacks(self) -> str:
        unknown = [key for key, value in self.figures.items() if value is None]
        return named(unknown) if unknown else ""


@dataclass(frozen=True)
class Targets:
    facts: Facts
    rulebook: Rulebook
    tables: tuple[MassTable, ...]
    units: str = METRIC


def targets_for(case: Case, measured: Facts, units: str = METRIC) -> Targets:
    """Tabulate the test masses under the case's rules if they are a club's, or else Appendix D."""
    is_own = case.rulebook.id not in RULEBOOKS
    book = case.rulebook if is_own else get_rulebook("ya-2005")
    case = replace(case, facts={**case.facts, **measured}, rulebook=book)
    return Targets(case.facts, book, tuple(_tables(case, units)), units)


def _variants(facts: Facts, test: PullDown) -> dict[str, Facts]:
    """Give the table a column for each unknown answer that changes the mass."""
    ballasts: dict[str, Facts] = {"": {}}
    if "ballast" not in facts:
        ballasts = {"fixed ballast": {"ballast": "fixed"}, "moveable": {"ballast": "moveable"}}
    masts: dict[str, Facts] = {"": {}}
    if test is HSF:
        masts = {f"mast {words}": {"hsf.mast_buoyant": is_so} for words, is_so in _MASTS.items()}
    return {
        ", ".join(filter(None, (ballast, mast))).capitalize() or "Mass to hold": {**one, **other}
        for ballast, one in ballasts.items()
        for mast, other in masts.items()
    }


def _tables(case: Case, units: str) -> Iterator[MassTable]:
    for test in TESTS:
        variants, rows = _variants(case.facts, test), []
        for category, label in case.rulebook.categories.items():
            cases = [
                replace(case, facts={**case.facts, **given}, category=category)
                for given in variants.values()
            ]
            if is_open(cases[0], test):
                rows.append((label, tuple(mass_to_hold(each, test, units=units) for each in cases)))
        if rows:
            figures = {key: case.facts.get(key) for key in test.needs}
            yield MassTable(test, tuple(variants), tuple(rows), figures, unit_in(units, "kg")[0])
