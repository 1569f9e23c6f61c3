"""The ways in which moveable ballast can be set, among which ISO 6.1.4 asks for the worst."""

from dataclasses import dataclass, replace
from itertools import product
from math import cos, radians, sin

from boats.hydrostatics.floating import Weight
from boats.hydrostatics.study.inputs import Study
from boats.hydrostatics.study.parse import StudyError

# Which tanks of each pair are full: 1 is to windward.
_SIDES = {"": (), "windward": (1,), "leeward": (-1,), "both": (1, -1)}
_WATER = {"windward": "water to windward", "leeward": "water to leeward", "both": "both sides full"}


@dataclass(frozen=True)
class Setting:
    """One setting of the ballast. Windward is +y (lifted by positive heel) times `tack`."""

    canted: bool = False
    water: str = ""
    centre_tanks: bool = False
    tack: int = 1
    # The number, from 1, of the one tank or pair in use; 0 for all of them.
    only: int = 0

    @property
    def _features(self) -> dict[str, str]:
        """How the setting differs from the centred one: each word of its id, and of its label."""
        features = (
            (self.canted, "keel", "keel to windward"),
            (self.water, f"water_{self.water}", _WATER.get(self.water, "")),
            (self.centre_tanks, "centre_tanks", "centreline tanks full"),
            (self.only, f"tank_{self.only}", f"tank {self.only} only"),
            (self.tack < 0, "other_tack", "on the other tack"),
        )
        return {id: label for applies, id, label in features if applies}

    @property
    def id(self) -> str:
        return "+".join(self._features) or "centred"

    @property
    def label(self) -> str:
        return ", ".join(self._features.values()).capitalize() or "Centred"

    @property
    def keel_side(self) -> int:
        return self.tack if self.canted else 0

    def applied_to(self, weight: Weight, study: Study, centreline_m: float) -> Weight:
        if self.canted and (keel := study.canting_keel):
            if keel.mass_kg >= weight.mass_kg:
                raise StudyError.at(
                    "canting_keel.mass_kg",
                    f"The keel cannot outweigh the whole boat, of {weight.mass_kg:,.0f} kg.",
                )
            reach_m = (keel.pivot_z_m - keel.centre_z_m) * keel.mass_kg / weight.mass_kg
            weight = replace(
                weight,
                tcg_m=weight.tcg_m + self.tack * reach_m * sin(radians(keel.cant_deg)),
                vcg_m=weight.vcg_m + reach_m * (1 - cos(radians(keel.cant_deg))),
            )
        water = [
            Weight(
                tank.capacity_l / 1000 * study.water_density_kg_m3,
                tank.x_m,
                centreline_m + self.tack * side * tank.offset_m,
                tank.z_m,
            )
            for number, tank in enumerate(study.ballast_tanks, 1)
            if self.only in (0, number)
            for side in (_SIDES[self.water] if tank.offset_m else (0,) * self.centre_tanks)
        ]
        return Weight.total([weight, *water])


def to_windward(study: Study) -> Setting:
    """Return the setting that has all the ballast that can go to windward there."""
    paired = any(tank.offset_m for tank in study.ballast_tanks)
    return Setting(study.canting_keel is not None, "windward" if paired else "")


def settings_of(study: Study, *, symmetric: bool) -> list[Setting]:
    """List the settings: centred, the tanks together, then each alone. Symmetry saves a tack."""
    most = to_windward(study)
    paired = [bool(tank.offset_m) for tank in study.ballast_tanks]
    central = not all(paired)
    settings = [
        Setting(canted, water, centre_tanks)
        for canted, water, centre_tanks in product(
            sorted({False, most.canted}), _SIDES if most.water else [""], sorted({False, central})
        )
        if canted or water != "leeward"
    ]
    for number, is_pair in enumerate(paired, 1):
        if paired.count(is_pair) > 1:
            settings += [
                replace(each, only=number)
                for each in settings
                if not each.only and (bool(each.water), each.centre_tanks) == (is_pair, not is_pair)
            ]
    lopsided = [each for each in settings if each.canted or each.water == "windward"]
    return settings + ([] if symmetric else [replace(each, tack=-1) for each in lopsided])
