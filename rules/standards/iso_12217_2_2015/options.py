"""Every way to a design category: the options of Table 2, and those of clause 7."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from rules.core.alternatives import failed
from rules.core.checks import Check
from rules.core.sheet import Sheet
from rules.document.keys import FACTS
from . import requirements as needs
from .declared import denials
from .flotation.buoyancy import BUOYANCY, TEST
from .flotation.elements import FLOTATION
from .requirements import Requirement
from .scope import ENCLOSED, decking_checks, hull_checks
from .section import in_conditions


@dataclass(frozen=True, eq=False)
class Option:
    id: str
    name: str
    summary: str
    # Its categories, each with the deck that it needs: fully enclosed, not so, or None for any.
    enclosed: Mapping[str, bool | None]
    # The measured requirements come first, since the first failure is the one that is quoted.
    requirements: tuple[Requirement, ...]
    # The keys, or their beginnings, that show an owner to be trying for it. The first is asked for.
    telling: tuple[str, ...]
    clause_7: bool = False
    # Options 4 and 6 share their test with 3 and 5, and are tried only with flotation besides.
    needs_flotation: bool = False

    @property
    def title(self) -> str:
        return f"ISO 12217-2 {self.name}"

    @cached_property
    def evidence(self) -> tuple[str, ...]:
        found = (
            key for start in self.telling for key in FACTS if f"{key}.".startswith(f"{start}.")
        )
        return tuple(dict.fromkeys(found))

    def lacks(self, sheet: Sheet) -> str:
        """The key to begin with, while the boat has none of this option's own evidence."""
        if not sheet.has(*self.evidence):
            return self.evidence[0]
        return (
            BUOYANCY if self.needs_flotation and not sheet.has(BUOYANCY, FLOTATION, *TEST) else ""
        )

    def suits_deck(self, sheet: Sheet, category: str) -> bool:
        wanted = self.enclosed[category]
        return wanted is None or sheet.flag(ENCLOSED) in (wanted, None)

    def holds_to(self, limit: str) -> bool:
        """Whether every boat that passes by this option has met a limit of `limits.toml`."""
        return any(requirement.limit == limit for requirement in self.requirements)

    def parts(self, sheet: Sheet, category: str) -> dict[str, list[Check]]:
        """The checks, by the id of their requirement."""
        clause = "ISO 7.1.2" if self.clause_7 else "ISO Table 2"
        choice = ["7", "7.1", "7.1.1"] if self.clause_7 else ["6.1", "6.1.1", "6.1.2"]
        choice += ["7.1.2"] * (self.clause_7 and category in "AB")
        return {
            **{each.id: [*sheet.once(each.checks, category)] for each in self.requirements},
            "deck": decking_checks(sheet, self.enclosed[category], clause),
            **{e.id: [*sheet.once(e.checks, category)] for e in (needs.MASSES, needs.GENERAL)},
            "hull": hull_checks(sheet, clause_7=self.clause_7) + denials(sheet, choice),
        }


def in_order(parts: Mapping[str, list[Check]]) -> list[Check]:
    """Every check once. A boat with the wrong deck is told that first."""
    every = (check for part in parts.values() for check in part)
    return list(dict.fromkeys([*failed(parts["deck"]), *every]))


_CURVES = (*in_conditions("gz", "avs_deg", "gz_area_m_deg", "gz90_m"), "iso.stix", "iso.avs_deg")
_KNOCKDOWN, _STIFFNESS, _CAPSIZE = ("iso.knockdown",), ("iso.wind_stiffness",), ("iso.capsize",)
_WIND = ("iso.sails", "iso.trials", "iso.trial_wind_kn")
_OPEN, _ANY = {"C": False, "D": False}, {"C": None, "D": None}
_ANGLE_AND_OPENINGS = (needs.ANGLE, needs.HEIGHT, needs.OPENINGS, needs.WATER)

OPTION_1 = Option(
    "option-1",
    "option 1",
    "A fully enclosed boat, by its GZ curves: righting energy, vanishing angle and STIX.",
    {"A": True, "B": True},
    (needs.STIX, needs.VANISHING, needs.ENERGY, *_ANGLE_AND_OPENINGS),
    _CURVES,
)
FORM_STABLE = Option(
    "option-1-form-stable",
    "option 1 with clause 6.5.2",
    "As option 1, for a boat that may stay inverted but cannot sink, and carries a reefing table.",
    {"B": True},
    (needs.STIX, *needs.FORM_STABLE, needs.ENERGY, *_ANGLE_AND_OPENINGS),
    ("iso.buoyancy", "iso.flotation", "iso.declarations.6.5.2", *_WIND),
)
OPTION_2 = Option(
    "option-2",
    "option 2",
    "A fully enclosed boat, by its GZ curves: vanishing angle and STIX.",
    {"C": True, "D": True},
    (needs.STIX, needs.VANISHING, *_ANGLE_AND_OPENINGS),
    _CURVES,
)
OPTION_8 = Option(
    "option-8",
    "option 8 (multihulls)",
    "A catamaran or trimaran, by its resistance to rolling and pitchpoling, and a reefing table.",
    {"A": True, "B": True, **_ANY},
    (*needs.CLAUSE_7, needs.WATER),
    ("iso.windage", "iso.escapes", *_WIND),
    clause_7=True,
)
_ALL = (
    OPTION_1,
    FORM_STABLE,
    OPTION_2,
    Option(
        "option-3",
        "option 3",
        "An open or part-decked boat that comes back from a knockdown, with enough freeboard.",
        _OPEN,
        (
            needs.KNOCKDOWN,
            needs.HEIGHT_IF_RECOVERS,
            *needs.MOVING_BALLAST,
            needs.OPENINGS,
            needs.WATER_SEEN_FROM_HELM,
        ),
        _KNOCKDOWN,
    ),
    Option(
        "option-4",
        "option 4",
        "An open or part-decked boat that comes back from a knockdown, and cannot sink.",
        _OPEN,
        (needs.KNOCKDOWN, needs.FLOTATION, *needs.MOVING_BALLAST, needs.OPENINGS, needs.WATER),
        _KNOCKDOWN,
        needs_flotation=True,
    ),
    Option(
        "option-5",
        "option 5",
        "A boat that stands up to a set wind without flooding, with enough freeboard.",
        _ANY,
        (
            needs.STIFFNESS_5,
            needs.HEIGHT,
            needs.RECESSES,
            *needs.MOVING_BALLAST,
            needs.OPENINGS,
            needs.WATER_SEEN_FROM_HELM,
        ),
        _STIFFNESS,
    ),
    Option(
        "option-6",
        "option 6",
        "A boat that stands up to a lighter set wind without flooding, and cannot sink.",
        _ANY,
        (
            needs.STIFFNESS_6,
            needs.FLOTATION,
            needs.RECESSES,
            *needs.MOVING_BALLAST,
            needs.OPENINGS,
            needs.WATER,
        ),
        _STIFFNESS,
        needs_flotation=True,
    ),
    Option(
        "option-7",
        "option 7",
        "An open or part-decked boat that its crew can right after a capsize.",
        _OPEN,
        (needs.CAPSIZE, *needs.MOVING_BALLAST, needs.WATER_SEEN_FROM_HELM),
        _CAPSIZE,
    ),
    OPTION_8,
    Option(
        "option-8-recovery",
        "option 8 by capsize recovery",
        "A catamaran or trimaran that its crew can right after a capsize.",
        _ANY,
        (needs.CAPSIZE, needs.WATER_SEEN_FROM_HELM),
        _CAPSIZE,
        clause_7=True,
    ),
)
OPTIONS: Mapping[str, Option] = {option.id: option for option in _ALL}
