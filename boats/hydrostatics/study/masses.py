"""Inputs that say what the boat weighs, and where."""

from typing import Annotated, Literal, Self

from pydantic import model_validator

from boats.hydrostatics.floating import SEA_WATER_KG_M3
from boats.hydrostatics.study.fields import (
    MOST_ROWS,
    Capacity,
    Coordinate,
    Mass,
    Name,
    Point,
    Size,
    SmallHeel,
    WaterDensity,
    entry,
    in_unit,
    optional,
    rows,
)
from rules.document.types import NOT_A_FLAG, Number, Section

LOADS = {
    "equipment": "Gear and stores that are always aboard",
    "provisions": "Food and other edible stores",
    "payload": "Personal effects, cargo, optional fittings and the rest of the maximum load",
}
LIQUIDS = {
    "fuel": "Fuel",
    "oil": "Oil",
    "fresh_water": "Fresh water",
    "waste_water": "Black or grey water",
    "live_well": "Bait tank or live well",
}


class Item(Point):
    name: Name = entry("Name")
    mass_kg: Mass = entry("Mass")


class Load(Item):
    kind: Literal["equipment", "provisions", "payload"] = entry(
        "Kind", json_schema_extra={"labels": LOADS}
    )


class Known(Section):
    mass_kg: Mass = entry("Mass")
    vcg_m: Coordinate = entry(
        "VCG", "The z of the centre of gravity, not its height above the keel."
    )
    lcg_m: Coordinate | None = optional("LCG", "Leave it empty if the boat floats as drawn.")
    tcg_m: Coordinate | None = optional("TCG", "Leave it empty for the centreline.")


class KnownConditions(Section):
    """With any margin and free surface included, the keel centred and side tanks empty."""

    minimum_operating: Known | None = optional("Minimum operating condition")
    loaded_arrival: Known | None = optional("Loaded arrival condition")
    maximum_load: Known | None = optional("Maximum load condition", "With ballast tanks full.")
    sailing: Known | None = optional("Sailing trim", "For BLRI, or any load of your own.")


class Crew(Section):
    limit: Annotated[int, NOT_A_FLAG] = entry("Crew limit", "People, at 75 kg each.", ge=1, le=200)
    x_m: Coordinate = entry("Helm position, along (x)")
    z_m: Coordinate = entry("Helm position, up (z)", "The centre of gravity of the crew there.")


class Tank(Point):
    """Its position is the centre of the full tank. Give tanks that are linked as one."""

    name: Name = entry("Name")
    liquid: Literal["fuel", "oil", "fresh_water", "waste_water", "live_well"] = entry(
        "Liquid", json_schema_extra={"labels": LIQUIDS}
    )
    capacity_l: Capacity = entry("Capacity")
    length_m: Size = entry("Length")
    breadth_m: Size = entry("Breadth", "Across all tanks that are linked.")
    density_kg_m3: Annotated[Number, in_unit("kg/m³", ge=500, le=1500)] | None = optional(
        "Density", "Needed for fuel and oil. Diesel is about 850."
    )
    second_moment_m4: Annotated[Number, in_unit("m⁴", gt=0, le=1e5)] | None = optional(
        "Second moment of the liquid's surface", "Leave it empty for a rectangle."
    )

    @model_validator(mode="after")
    def _density_is_known(self) -> Self:
        if self.liquid in ("fuel", "oil") and self.density_kg_m3 is None:
            raise ValueError(f"Give the density of the {self.liquid}, as density_kg_m3.")
        return self


class Reading(Section):
    """A shift and the heel that it causes have the same sign."""

    mass_kg: Mass = entry("Mass moved")
    shift_m: Coordinate = entry("Distance across", "From where it was at the start.")
    heel_deg: SmallHeel | None = optional("Heel", "From an inclinometer.")
    deflection_m: Annotated[Number, in_unit("m", ge=-3, le=3)] | None = optional(
        "Deflection", "Of a pendulum or water gauge."
    )

    @model_validator(mode="after")
    def _one_measure(self) -> Self:
        if (self.heel_deg is None) == (self.deflection_m is None):
            raise ValueError("Give either heel_deg or deflection_m.")
        return self


class Freeboard(Section):
    x_m: Coordinate = entry("Station (x)")
    freeboard_m: Annotated[Number, in_unit("m", ge=0, le=30)] = entry(
        "Freeboard", "The mean of both sides."
    )
    from_z_m: Coordinate | None = optional(
        "Measured down from (z)", "Leave it empty for the deck edge in the hull file."
    )


class Inclining(Section):
    readings: tuple[Reading, ...] = entry("Readings", min_length=3, max_length=MOST_ROWS)
    pendulum_length_m: Size | None = optional("Length of the pendulum or water gauge")
    mass_kg: Mass | None = optional("Weighed mass", "As inclined, with the test weights.")
    freeboards: tuple[Freeboard, ...] = rows("Freeboards", "They give the mass and the LCG.")
    water_density_kg_m3: WaterDensity = entry("Density of the water", default=SEA_WATER_KG_M3)
    list_deg: SmallHeel = entry("List at the start", "Positive with the +y side down.", default=0)
    free_surface_kg_m: Annotated[Number, in_unit("kg·m", ge=0, le=1e9)] = entry(
        "Free-surface moment", "Of any tanks that were slack in the test.", default=0
    )
    take_off: tuple[Item, ...] = rows(
        "To take off", "Aboard in the test but not part of the light craft, such as the weights."
    )
    put_on: tuple[Item, ...] = rows("To put on", "Part of the light craft, but ashore in the test.")

    @model_validator(mode="after")
    def _can_be_reduced(self) -> Self:
        if self.pendulum_length_m is None and any(r.heel_deg is None for r in self.readings):
            raise ValueError("Give pendulum_length_m, which turns a deflection into an angle.")
        if len({reading.mass_kg * reading.shift_m for reading in self.readings}) < 2:
            raise ValueError("Every reading has the same moment. Move the weights between them.")
        if self.freeboards and len({freeboard.x_m for freeboard in self.freeboards}) < 2:
            raise ValueError("Give freeboards at two stations or more, which fix the trim.")
        if self.mass_kg is None and not self.freeboards:
            raise ValueError("Give the weighed mass_kg, or freeboards at two stations or more.")
        return self
