"""The mass that a boat must hold in each pull-down test, read off the real assessment."""

from dataclasses import dataclass
from math import ceil, floor

from rules.advice.case import Case

_ANY_MASS_KG = 1.0


@dataclass(frozen=True)
class PullDown:
    short: str
    key: str
    # The title of its check.
    check: str
    # The figure that the check divides the test mass by, if any.
    divisor: str = ""


RMI = PullDown("RMI", "rmi.test_mass_kg", "Righting Moment Index", "ya.storm_mass_kg")
HSF = PullDown("HSF", "hsf.test_mass_kg", "Test mass at the hounds")
TESTS = (RMI, HSF)


def is_open(case: Case, test: PullDown) -> bool:
    result = case.tried({test.key: _ANY_MASS_KG})
    return any(c.title == test.check for r in (result.routes if result else ()) for c in r.checks)


def mass_to_hold(case: Case, test: PullDown, route: str = "") -> float | None:
    """Rounded up to 0.1 kg. None if the test is not open, or a figure that it needs is unknown."""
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
                tenths = round(mass * 10, 11)
                masses.append((floor(tenths) + 1 if check.comparison == ">" else ceil(tenths)) / 10)
    # Where two routes take the test, the greater mass serves for either.
    return max(masses, default=None)
