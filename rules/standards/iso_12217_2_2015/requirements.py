"""The rows of Table 2 and the parts of clause 7. An option is a list of these."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from rules.core.checks import Check
from rules.core.sheet import Sheet
from . import stability
from .dayboats.capsize import capsize_checks
from .dayboats.knockdown import knockdown_checks
from .dayboats.stiffness import stiffness_checks
from .declared import checklist, denials, with_parts
from .flooding.height import height_checks
from .flooding.openings import opening_checks
from .flooding.recesses import enclosed_recess_checks, recess_checks
from .flotation.buoyancy import calculated_checks, flotation_checks
from .loading.masses import mass_checks
from .multihulls.inversion import inversion_checks
from .multihulls.waves import wave_checks
from .multihulls.wind import bare_poles_checks, information_checks
from .scope import general_checks

Checks = Callable[[Sheet, str], list[Check]]


@dataclass(frozen=True)
class Requirement:
    """Variants of one requirement share its id, which the steps and the worksheets go by."""

    id: str
    # Given the sheet and the category. There are none where it does not apply.
    checks: Checks
    # The limit that it holds every boat to, if a notice of race can change that one.
    limit: str = ""


def _height(sheet: Sheet, category: str, *, recovers: bool = False) -> list[Check]:
    return height_checks(sheet, category, recovers=recovers) + denials(sheet, with_parts("6.2.2"))


def _water(sheet: Sheet, category: str, *, seen_from_helm: bool = False) -> list[Check]:
    parts = (1, 2, 3) if seen_from_helm and category == "C" else (1, 2)
    return [checklist(sheet, "6.11", "Water can be removed", parts)]


def _if_ballast_moves(requirement: Requirement) -> Requirement:
    def checks(sheet: Sheet, category: str) -> list[Check]:
        return requirement.checks(sheet, category) if sheet.ballast_moves() else []

    return Requirement(requirement.id, checks)


def _cited_by(clause: str, requirement: Requirement) -> Requirement:
    """Clause 7 borrows from clause 6, so a "no" may be given under either number."""

    def checks(sheet: Sheet, category: str) -> list[Check]:
        found = requirement.checks(sheet, category)
        return found + denials(sheet, [clause]) if found else []

    return replace(requirement, checks=checks)


GENERAL = Requirement("boat", lambda sheet, _: general_checks(sheet))
MASSES = Requirement("masses", mass_checks)
OPENINGS = Requirement("openings", opening_checks)
HEIGHT = Requirement("height", _height, "downflooding_height_m")
HEIGHT_IF_RECOVERS = replace(HEIGHT, checks=partial(_height, recovers=True))
ANGLE = Requirement("angle", stability.downflooding_angle_checks, "downflooding_deg")
RECESSES = Requirement("recesses", enclosed_recess_checks)
ENERGY = Requirement("energy", stability.energy_checks, "righting_energy_kg_m_deg")
VANISHING = Requirement("vanishing", stability.vanishing_checks, "avs_deg")
STIX = Requirement("stix", stability.stix_checks, "stix")
KNOCKDOWN = Requirement("knockdown", knockdown_checks)
STIFFNESS_5 = Requirement("stiffness", partial(stiffness_checks, option=5))
STIFFNESS_6 = Requirement("stiffness", partial(stiffness_checks, option=6))
FLOTATION = Requirement("flotation", flotation_checks)
CAPSIZE = Requirement("capsize", capsize_checks)
WATER = Requirement("water", _water)
WATER_SEEN_FROM_HELM = Requirement("water", partial(_water, seen_from_helm=True))
# Clause 6.1.4 b) adds these to options 3 to 7.
MOVING_BALLAST = tuple(map(_if_ballast_moves, (STIX, VANISHING, ANGLE)))

FORM_STABLE = (
    Requirement("vanishing", partial(stability.vanishing_checks, form_stable=True)),
    Requirement("recesses", partial(recess_checks, form_stable=True)),
    Requirement("buoyancy", lambda sheet, _: calculated_checks(sheet, "ISO 6.5.2", ["6.9.2"])),
    Requirement("wind", partial(information_checks, annex_g=False)),
)
CLAUSE_7 = (
    Requirement("waves", wave_checks),
    Requirement("bare_poles", bare_poles_checks),
    Requirement("wind", information_checks),
    Requirement("inversion", inversion_checks),
    _cited_by("7.3", HEIGHT),
    _cited_by("7.4", RECESSES),
    _cited_by("7.2", OPENINGS),
)
