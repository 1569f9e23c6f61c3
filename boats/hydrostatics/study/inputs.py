"""Everything that a study needs besides the hull. Positions are from the hull file's origin."""

from typing import Annotated, Literal, Self

from pydantic import model_validator

from boats.hydrostatics.floating import SEA_WATER_KG_M3
from boats.hydrostatics.study.fields import (
    DIGITS_AS_NUMBER,
    Area,
    Capacity,
    Coordinate,
    Mass,
    Name,
    Point,
    Size,
    WaterDensity,
    entry,
    in_unit,
    optional,
    rows,
)
from boats.hydrostatics.study.masses import (
    Crew,
    Inclining,
    Item,
    Known,
    KnownConditions,
    Load,
    Tank,
)
from rules.document.types import NOT_A_FLAG, Flag, Number, Section

BOWS = {"+x": "At the greater x", "-x": "At the lesser x"}
OPENINGS = {
    "opening": "Vent, hatch or other opening",
    "main_hatch": "Main hatch",
    "cockpit": "Coaming of a cockpit that is not quick-draining",
}


class Stretch(Section):
    from_x_m: Coordinate = entry("From (x)")
    to_x_m: Coordinate = entry("To (x)")

    @model_validator(mode="after")
    def _has_length(self) -> Self:
        if self.from_x_m == self.to_x_m:
            raise ValueError("from_x_m and to_x_m must differ.")
        return self


class KeelBody(Stretch):
    below_z_m: Coordinate = entry("Below (z)", "Just under the canoe body.")


class CantingKeel(Section):
    mass_kg: Mass = entry("Mass of fin and bulb", "It is part of the boat's mass, not added to it.")
    pivot_z_m: Coordinate = entry("Pivot (z)")
    centre_z_m: Coordinate = entry("Its centre of gravity (z)", "With the keel centred.")
    cant_deg: Annotated[Number, in_unit("°", gt=0, le=90)] = entry("Greatest cant, to each side")
    body: KeelBody | None = optional(
        "The keel in the hull file", "This part of the shape swings too, with its buoyancy."
    )

    @model_validator(mode="after")
    def _hangs_down(self) -> Self:
        if self.centre_z_m >= self.pivot_z_m:
            raise ValueError("The keel's centre of gravity must be below its pivot: z runs up.")
        return self


class BallastTank(Section):
    """One of a pair, or a single tank on the centreline."""

    name: Name = entry("Name")
    capacity_l: Capacity = entry("Capacity", "Of one side.")
    x_m: Coordinate = entry("Along (x)")
    offset_m: Annotated[Number, in_unit("m", ge=0, le=50)] = entry(
        "Distance from the centreline", "0 for a single tank on the centreline."
    )
    z_m: Coordinate = entry("Up (z)")


class Opening(Point):
    """The point at which water would first come in: for a hatch, its lower outboard corner."""

    name: Name = entry("Name")
    kind: Literal["opening", "main_hatch", "cockpit"] = entry(
        "Kind", default="opening", json_schema_extra={"labels": OPENINGS}
    )
    area_cm2: Annotated[Number, in_unit("cm²", ge=1, le=1e6)] | None = optional(
        "Area", "If empty, it is taken to be large enough to set φDA alone."
    )
    keep_shut: Flag = entry("Marked to be kept shut when under way", default=False)
    both_sides: Flag = entry("There is another like it on the other side", default=False)


class Cockpit(Stretch):
    """A recess that the hull file lacks: all of the hull above its sole is left out."""

    name: Name = entry("Name")
    breadth_m: Size = entry("Breadth")
    y_m: Coordinate | None = optional(
        "Its middle, across (y)", "Leave it empty for the centreline."
    )
    sole_z_m: Coordinate = entry("Sole (z)")
    quick_draining: Flag = entry("It is quick-draining", "By ISO 11812.")


class Rig(Section):
    sail_area_m2: Area = entry("Reference sail area (AS)", "Mainsail, mast and foretriangle.")
    centre_z_m: Coordinate = entry("Centre of that area (z)")


class RatedRig(Section):
    sail_area_m2: Area = entry("Rated sail area (SA)", "Mainsail and foretriangle.")
    centre_height_m: Size = entry("Height of the centre of effort (CE)")


class Study(Section):
    """The light craft comes from one of `masses`, `inclining` and `light_craft`; or else
    `conditions` gives each loading condition whole."""

    water_density_kg_m3: WaterDensity = entry("Density of the water", default=SEA_WATER_KG_M3)
    step_deg: Annotated[Literal[1, 2, 3, 5], NOT_A_FLAG, DIGITS_AS_NUMBER, in_unit("°")] = entry(
        "Step in heel", default=1
    )
    hull_length_m: Size | None = optional("Hull length (LH)", "Without bowsprit or pulpit.")
    hull_beam_m: Size | None = optional("Hull beam (BH)")
    bow: Literal["+x", "-x"] | None = optional(
        "The bow", "If the hull file does not say.", json_schema_extra={"labels": BOWS}
    )
    stem_head: Point | None = optional(
        "Deck at the stem", "Without bulwarks. Leave it empty to take it from the hull file."
    )
    canoe_bottom_z_m: Coordinate | None = optional(
        "Bottom of the canoe body (z)", "Leave it empty to take it from the hull file."
    )

    masses: tuple[Item, ...] = rows("Parts of the light craft", "Hull, keel, rig, engine, sails.")
    inclining: Inclining | None = optional("Inclining experiment")
    light_craft: Known | None = optional("Light craft, weighed and inclined already")
    crew: Crew | None = optional("Crew")
    loads: tuple[Load, ...] = rows("Loads", "What is carried besides the crew and the tanks.")
    tanks: tuple[Tank, ...] = rows("Storage tanks")
    conditions: KnownConditions | None = optional("Loading conditions that are known already")

    canting_keel: CantingKeel | None = optional("Canting keel")
    ballast_tanks: tuple[BallastTank, ...] = entry("Water ballast", default=(), max_length=8)
    openings: tuple[Opening, ...] = rows("Downflooding openings")
    all_openings_listed: Flag = entry("Every downflooding opening is listed", default=False)
    cockpits: tuple[Cockpit, ...] = entry("Cockpits", default=(), max_length=8)
    rig: Rig | None = optional("Sail plan, for FKR")
    rated_rig: RatedRig | None = optional("Rated sail plan, for BLRI")
    kn_masses_kg: tuple[Mass, ...] = entry(
        "Masses for the KN curves",
        "Leave it empty for five round the boat's own.",
        default=(),
        max_length=20,
    )

    @property
    def known_conditions(self) -> dict[str, Known]:
        return {name: known for name, known in self.conditions or () if known}

    @property
    def ballast(self) -> str | None:
        """The kind of ballast, as the boat document names it, or None if no ballast moves."""
        kinds = {"moveable": self.canting_keel, "variable": self.ballast_tanks}
        return "_and_".join(kind for kind, given in kinds.items() if given) or None

    @model_validator(mode="after")
    def _one_source_of_weight(self) -> Self:
        sources = [name for name in ("masses", "inclining", "light_craft") if getattr(self, name)]
        if len(sources) > 1:
            raise ValueError(f"Give the light craft one way, not by {' and '.join(sources)}.")
        if sources and self.known_conditions.keys() - {"sailing"}:
            raise ValueError(
                f"The ISO conditions are built from {sources[0]}, so they cannot also be given "
                "under conditions."
            )
        if sources and self.crew is None:
            raise ValueError("Give the crew: its limit, and the x_m and z_m of the helm.")
        if not sources and not self.known_conditions:
            raise ValueError(
                "Say what the boat weighs: give masses, inclining, light_craft or conditions."
            )
        unused = [name for name in ("crew", "loads", "tanks") if getattr(self, name)]
        if not sources and unused:
            raise ValueError(
                f"Known conditions are used as they are, so {' and '.join(unused)} would be "
                "left out. Give the light craft instead, or remove them."
            )
        return self

    @model_validator(mode="after")
    def _openings_are_there(self) -> Self:
        if self.all_openings_listed and not self.openings:
            raise ValueError("all_openings_listed is true, but no opening is listed.")
        return self
