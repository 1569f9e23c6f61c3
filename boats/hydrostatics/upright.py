"""The hydrostatics of a boat at no heel."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass

import numpy as np

from boats.hydrostatics.arrays import Floats
from boats.hydrostatics.floating import SEA_WATER_KG_M3, Afloat, Waterplane, Weight
from boats.hydrostatics.geometry import Hull
from boats.hydrostatics.shape import Shape
from boats.hydrostatics.slicing import area_m2, cut, loops

# A piece of waterplane shorter than this share of the longest is a rudder or a board.
LEAST_HULL_SHARE = 0.25
# The canoe body is followed down until its waterplane shrinks to this share.
CANOE_AREA_SHARE = 0.1
# If what lies below that is no more than this share of the draught, there is no keel.
LEAST_KEEL_SHARE = 0.2
USUAL_TRIM_DEG = 3.0


@dataclass(frozen=True)
class Upright:
    """A boat's hydrostatics at no heel. Centres are in metres from the file's origin."""

    mass_kg: float
    lcg_m: float
    tcg_m: float
    vcg_m: float
    volume_m3: float
    trim_deg: float
    # The z of the water at the middle of the waterline.
    waterline_z_m: float
    draft_m: float
    canoe_draft_m: float
    waterline_length_m: float
    waterline_beam_m: float
    freeboard_m: float | None
    lcb_m: float
    tcb_m: float
    vcb_m: float
    waterplane_area_m2: float
    lcf_m: float
    tcf_m: float
    transverse_moment_m4: float
    longitudinal_moment_m4: float
    wetted_area_m2: float
    bm_m: float
    gm_m: float
    longitudinal_gm_m: float
    hull_count: int


class Waterline:
    """Where a waterplane at no heel meets each hull."""

    def __init__(self, shape: Shape, plane: Waterplane) -> None:
        wet, _, edges = cut(shape.surface, plane.axes[2], plane.level_m)
        self.wetted_area_m2 = area_m2(wet)
        self.draft_m = -float(plane.heights_m(wet.reshape(-1, 3)).min())
        lines = [line @ plane.axes[:2].T for line in loops(edges)]
        longest = max(lines, key=lambda line: np.ptp(line[:, 0]))
        self.length_m = float(np.ptp(longest[:, 0]))
        # Each hull's least and greatest y.
        self.hulls: list[tuple[float, float]] = []
        for line in sorted(lines, key=lambda line: line[:, 1].min()):
            if np.ptp(line[:, 0]) >= LEAST_HULL_SHARE * self.length_m:
                low, high = float(line[:, 1].min()), float(line[:, 1].max())
                if self.hulls and low <= self.hulls[-1][1]:
                    low, earlier = self.hulls.pop()
                    high = max(high, earlier)
                self.hulls.append((low, high))
        middle = (longest[:, 0].min() + longest[:, 0].max()) / 2
        self.middle: Floats = np.array([middle, 0, plane.level_m]) @ plane.axes

    @property
    def beam_m(self) -> float:
        """BWL, ISO 3.4.4: for a multihull, the sum over its hulls."""
        return sum(high - low for low, high in self.hulls)


def canoe_draft_m(afloat: Afloat, plane: Waterplane, draft_m: float) -> float:
    """An estimate of TC: the depth at which the waterplane's area is heading for zero."""
    depths = np.linspace(0, draft_m, 101)
    planes = [Waterplane(plane.axes, plane.level_m - depth) for depth in depths]
    areas = afloat.immersion(planes).area
    small = np.flatnonzero(areas < CANOE_AREA_SHARE * areas[0])
    if not len(small):
        return draft_m
    below = small[0]
    depth = depths[below] + depths[1] * areas[below] / (areas[below - 1] - areas[below])
    return float(depth) if depth < (1 - LEAST_KEEL_SHARE) * draft_m else draft_m


def measure(afloat: Afloat, shape: Shape, weight: Weight) -> Upright:
    plane = afloat.upright(weight)
    buoyancy, waterline = afloat.buoyancy(plane), Waterline(shape, plane)
    sheer = shape.sheer(waterline.middle[0])
    lcb_m, tcb_m, vcb_m = buoyancy.centre.tolist()
    return Upright(
        **asdict(weight),
        volume_m3=buoyancy.volume_m3,
        trim_deg=plane.trim_deg,
        waterline_z_m=float(waterline.middle[2]),
        draft_m=waterline.draft_m,
        canoe_draft_m=canoe_draft_m(afloat, plane, waterline.draft_m),
        waterline_length_m=waterline.length_m,
        waterline_beam_m=waterline.beam_m,
        freeboard_m=float(plane.heights_m(sheer).min()) if len(sheer) else None,
        lcb_m=lcb_m,
        tcb_m=tcb_m,
        vcb_m=vcb_m,
        waterplane_area_m2=buoyancy.waterplane_area_m2,
        lcf_m=float(buoyancy.flotation_centre[0]),
        tcf_m=float(buoyancy.flotation_centre[1]),
        transverse_moment_m4=buoyancy.transverse_moment_m4,
        longitudinal_moment_m4=buoyancy.longitudinal_moment_m4,
        wetted_area_m2=waterline.wetted_area_m2,
        bm_m=buoyancy.transverse_moment_m4 / buoyancy.volume_m3,
        gm_m=buoyancy.gm_m(weight),
        longitudinal_gm_m=buoyancy.longitudinal_gm_m(weight),
        hull_count=len(waterline.hulls),
    )


def warnings_about(upright: Upright, shape: Shape) -> Iterator[str]:
    if upright.gm_m <= 0:
        yield f"GM is {upright.gm_m:z.3f} m, so the boat will not stay upright. Check the VCG."
    if abs(upright.trim_deg) > USUAL_TRIM_DEG:
        yield f"The boat trims by {abs(upright.trim_deg):.1f}° when upright. Check the LCG."
    if not shape.low[2] <= upright.vcg_m <= shape.high[2]:
        yield (
            f"The VCG, {upright.vcg_m:z.2f} m, is outside the hull, whose z runs from "
            f"{shape.low[2]:z.2f} m to {shape.high[2]:z.2f} m. Check the origin."
        )


def upright_hydrostatics(
    hull: Hull,
    *,
    mass_kg: float,
    vcg_m: float,
    lcg_m: float | None = None,
    tcg_m: float = 0,
    water_density_kg_m3: float = SEA_WATER_KG_M3,
) -> Upright:
    """The hydrostatics of a hull held at no heel, and free to trim. Raises CalculationError."""
    afloat = Afloat(hull, water_density_kg_m3)
    return measure(afloat, Shape.of(hull), afloat.weight(mass_kg, vcg_m, lcg_m, tcg_m))
