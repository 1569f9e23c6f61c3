"""What the sections declare about their facts."""

import pytest

from rules.document import trait_index
from rules.document.keys import specs_in
from rules.document.sections import BoatSection
from rules.document.traits import OWNER, Fitting, Outdated, Role
from rules.document.types import Angle, BoatMass, Curve, Flag, Section, fact


def declarations_of(monkeypatch, declared):
    class Skiff(Section):
        traits = declared

        mass_kg: BoatMass | None = fact("Mass")
        avs_deg: Angle | None = fact("AVS")
        gz: Curve | None = fact("GZ curve")
        has_hatch: Flag | None = fact("It has a hatch")

    monkeypatch.setattr(trait_index, "SECTIONS", {"skiff": BoatSection("skiff", Skiff, "Skiff")})
    monkeypatch.setattr(trait_index, "FACTS", [f"skiff.{key}" for key in specs_in(Skiff)])
    return list(trait_index._declarations())


@pytest.mark.parametrize(
    ("declared", "outdated"),
    [
        ({}, "mass_kg avs_deg has_hatch"),
        ({OWNER: "*"}, "mass_kg avs_deg has_hatch"),
        ({Role.BOAT_MASS: "mass_kg", Fitting("fit a hatch"): "has_*"}, "avs_deg"),
        ({Outdated.BY_WEIGHT: "avs_deg"}, "mass_kg has_hatch"),
        ({Outdated.ONLY_AS_DECLARED: "*"}, ""),
    ],
)
def test_any_change_outdates_a_fact_that_advice_cannot_carry(monkeypatch, declared, outdated):
    found = declarations_of(monkeypatch, declared)

    keys = [key for key, trait in found if trait is Outdated.BY_ANY_CHANGE]
    assert keys == [f"skiff.{name}" for name in outdated.split()]


def test_a_mistyped_name_is_refused(monkeypatch):
    with pytest.raises(ValueError, match="skiff has no fact avs"):
        declarations_of(monkeypatch, {Outdated.BY_WEIGHT: "avs"})
