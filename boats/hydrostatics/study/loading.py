"""The loading conditions of ISO 12217-2, clause 3.5 and Annex C.2."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from boats.hydrostatics.floating import Afloat, Weight
from boats.hydrostatics.shape import Shape
from boats.hydrostatics.study.inclining import Reduction, reduce_inclining
from boats.hydrostatics.study.inputs import Study
from boats.hydrostatics.study.masses import Known, Tank
from boats.hydrostatics.study.parse import StudyError
from boats.hydrostatics.upright import Upright, measure

LABELS = {
    "minimum_operating": "Minimum operating condition",
    "loaded_arrival": "Loaded arrival condition",
    "maximum_load": "Maximum load condition",
    "sailing": "Sailing trim",
}
BUILT = ("minimum_operating", "loaded_arrival", "maximum_load")
PERSON_KG = 75
FRESH_WATER_KG_M3 = 1000.0
VCG_MARGIN_SHARE = 0.05
WIDE_TANK_SHARE = 0.35
# The share of each kind that is aboard in each built condition: 3.5.3 to 3.5.6, and Table C.1.
SHARES = {
    "equipment": (1, 1, 1),
    "provisions": (0, 0.1, 1),
    "payload": (0, 1, 1),
    "fuel": (0, 0.1, 0.95),
    "oil": (0, 0.1, 0.95),
    "fresh_water": (0, 0.1, 0.95),
    "waste_water": (0, 0.95, 0.95),
    "live_well": (0, 0.95, 0.95),
}

Part = tuple[str, Weight]


@dataclass(frozen=True)
class Condition:
    name: str
    parts: list[Part]
    vcg_margin_m: float = 0
    free_surface_m: float = 0

    @property
    def weight(self) -> Weight:
        total = Weight.total(weight for _, weight in self.parts)
        return replace(total, vcg_m=total.vcg_m + self.vcg_margin_m + self.free_surface_m)


def least_crew_kg(hull_length_m: float) -> float:
    """Return the mass of the crew in the minimum operating condition, by 3.5.3 a)."""
    return PERSON_KG * (1 if hull_length_m <= 8 else 2 if hull_length_m <= 16 else 3)


class Loading:
    def __init__(self, study: Study, afloat: Afloat, shape: Shape) -> None:
        self.study, self.afloat, self.shape = study, afloat, shape
        self.hull_length_m = study.hull_length_m or shape.length_m
        self.hull_beam_m = study.hull_beam_m or shape.beam_m
        self.inclining: Reduction | None = None
        self.light_craft: Weight | None = None
        if study.inclining:
            self.inclining = reduce_inclining(study.inclining, afloat, shape)
            self.light_craft = self.inclining.light_craft
        elif study.light_craft:
            self.light_craft = self._known(study.light_craft)
        elif study.masses:
            self.light_craft = Weight.total(
                Weight(item.mass_kg, *item.place(shape.centreline_m)) for item in study.masses
            )
        self.conditions = self._built(self.light_craft) if self.light_craft else []
        for name, known in study.known_conditions.items():
            self.conditions.append(Condition(name, [(LABELS[name], self._known(known))]))

    def upright(self, weight: Weight) -> Upright:
        upright, bottom = measure(self.afloat, self.shape, weight), self.study.canoe_bottom_z_m
        if bottom is None:
            return upright
        if bottom >= upright.waterline_z_m:
            raise StudyError.at(
                "canoe_bottom_z_m",
                f"This is above the water, at z = {upright.waterline_z_m:z.2f} m.",
            )
        return replace(upright, canoe_draft_m=upright.waterline_z_m - bottom)

    def _known(self, known: Known) -> Weight:
        tcg_m = self.shape.centreline_m if known.tcg_m is None else known.tcg_m
        return self.afloat.weight(known.mass_kg, known.vcg_m, known.lcg_m, tcg_m)

    def _built(self, light_craft: Weight) -> list[Condition]:
        conditions = [
            Condition(name, [("Light craft", light_craft), *self._aboard(name)]) for name in BUILT
        ]
        margin_m = self._vcg_margin_m(conditions[0].weight) if self.study.masses else 0
        return [
            replace(each, vcg_margin_m=margin_m, free_surface_m=self._free_surface_m(each))
            for each in conditions
        ]

    def _aboard(self, name: str) -> Iterator[Part]:
        study, centreline, column = self.study, self.shape.centreline_m, BUILT.index(name)
        assert study.crew
        helm_kg = least_crew_kg(self.hull_length_m)
        yield "Crew at the helm", Weight(helm_kg, study.crew.x_m, centreline, study.crew.z_m)
        others_kg = study.crew.limit * PERSON_KG - helm_kg
        if name != "minimum_operating" and others_kg > 0:
            middle = self.shape.middle_x_m
            yield "Other crew", Weight(others_kg, middle, centreline, self._sheer_z_m(middle))
        for load in study.loads:
            if share := SHARES[load.kind][column]:
                yield load.name, Weight(share * load.mass_kg, *load.place(centreline))
        for tank in study.tanks:
            if share := SHARES[tank.liquid][column]:
                mass_kg = share * tank.capacity_l / 1000 * self._density(tank)
                yield tank.name, Weight(mass_kg, *tank.place(centreline))
        for ballast in study.ballast_tanks if name == "maximum_load" else ():
            litres = ballast.capacity_l * (2 if ballast.offset_m else 1)
            mass_kg = litres / 1000 * self.afloat.density
            yield ballast.name, Weight(mass_kg, ballast.x_m, centreline, ballast.z_m)

    def _sheer_z_m(self, x_m: float) -> float:
        if not len(sheer := self.shape.sheer(x_m)):
            raise StudyError.at("crew", "The hull file has no deck amidships for the crew.")
        return float(sheer[:, 2].max())

    def _density(self, tank: Tank) -> float:
        usual = self.afloat.density if tank.liquid == "live_well" else FRESH_WATER_KG_M3
        return tank.density_kg_m3 or usual

    def _vcg_margin_m(self, weight: Weight) -> float:
        """Return the margin of C.2.2 c). FM + TC, the canoe body's depth, hardly varies."""
        upright = self.upright(weight)
        if upright.freeboard_m is None:
            raise StudyError.at("masses", "The hull file has no deck amidships to measure FM to.")
        return VCG_MARGIN_SHARE * (upright.freeboard_m + upright.canoe_draft_m)

    def _free_surface_m(self, condition: Condition) -> float:
        """Return the rise in VCG by formula C.1. One wide tank brings in all of them."""
        tanks, column = self.study.tanks, BUILT.index(condition.name)
        if not any(tank.breadth_m > WIDE_TANK_SHARE * self.hull_beam_m for tank in tanks):
            return 0
        moment_kg_m = sum(
            (tank.second_moment_m4 or tank.length_m * tank.breadth_m**3 / 12) * self._density(tank)
            for tank in tanks
            if SHARES[tank.liquid][column]
        )
        return moment_kg_m / condition.weight.mass_kg
