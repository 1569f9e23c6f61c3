"""Section H: the rating, from a certificate's measurements or from an inspection's."""

from dataclasses import dataclass
from functools import cached_property
from math import inf

from rules.core.bounds import Bounds, compute, missing_from
from rules.core.sheet import Sheet
from rules.core.text.working import work
from . import formulas

CERTIFIED, AT_EVENT = "a_class", "a_class.inspection"
FREEBOARDS = ("forward", "mid", "aft")


def length_mm(sheet: Sheet, key: str) -> Bounds:
    """A measurement rounded up, as H.6.1 asks. One that may go either way counts by its size."""
    return compute(lambda length: formulas.measured(abs(length)), sheet.number(key))


def mean_mm(sheet: Sheet, *keys: str) -> Bounds:
    return compute(formulas.mean, *(length_mm(sheet, key) for key in keys))


def weight_kg(sheet: Sheet, section: str) -> Bounds:
    step = formulas.INSPECTION_STEP_KG if section == AT_EVENT else formulas.CERTIFICATION_STEP_KG
    return compute(lambda kg: formulas.weighed_kg(kg, step), sheet.number(f"{section}.weight_kg"))


@dataclass(frozen=True)
class Rating:
    weight_kg: Bounds
    mlwl: Bounds
    qbl: Bounds
    draught: Bounds
    freeboard: Bounds
    a: Bounds
    b: Bounds
    i: Bounds
    j: Bounds

    @classmethod
    def read(cls, sheet: Sheet, section: str = CERTIFIED) -> "Rating":
        def length(name: str) -> Bounds:
            return length_mm(sheet, f"{section}.{name}_mm")

        return cls(
            weight_kg(sheet, section),
            length("mlwl"),
            mean_mm(sheet, f"{section}.qbl_port_mm", f"{section}.qbl_starboard_mm"),
            length("draught"),
            mean_mm(sheet, *(f"{section}.freeboard_{place}_mm" for place in FREEBOARDS)),
            length("a"),
            # B is what the certificate permits, so an inspection does not measure it.
            length_mm(sheet, f"{CERTIFIED}.b_mm"),
            length("i"),
            length("j"),
        )

    @cached_property
    def sail_area(self) -> Bounds:
        return compute(formulas.sail_area_mm2, self.a, self.b, self.i, self.j)

    @cached_property
    def actual_root(self) -> Bounds:
        return compute(formulas.displacement_root, self.weight_kg)

    @cached_property
    def rated_root(self) -> Bounds:
        return compute(formulas.rated_displacement_root, self.actual_root, self.mlwl)

    @cached_property
    def qbl_excess(self) -> Bounds:
        return compute(formulas.qbl_excess, self.qbl, self.mlwl).within(0, inf)

    @cached_property
    def length(self) -> Bounds:
        return compute(formulas.measured_length, self.mlwl, self.qbl_excess)

    @cached_property
    def draught_penalty(self) -> Bounds:
        return compute(formulas.draught_penalty, self.draught, self.mlwl).within(0, inf)

    @cached_property
    def freeboard_penalty(self) -> Bounds:
        return compute(formulas.freeboard_penalty, self.freeboard, self.actual_root).within(0, inf)

    @cached_property
    def penalties(self) -> Bounds:
        draught, freeboard = both = self.draught_penalty, self.freeboard_penalty
        low, high = draught.low + freeboard.low, draught.high + freeboard.high
        return Bounds(low, high, missing_from(both))

    def with_sail_area(self, area_mm2: float) -> float:
        """The least that the rating can be. The waterline and the weight must be known."""
        length = formulas.measured_length(self.mlwl.low, self.qbl_excess.low)
        root_s = formulas.sail_root(area_mm2)
        return formulas.rating(length, root_s, self.rated_root.low, self.penalties.low)

    @cached_property
    def value(self) -> Bounds:
        """The rating. Penalties only add, so it can be too high before they are all known."""
        missing = missing_from((self.rated_root, self.length, self.penalties, self.sail_area))
        if self.sail_area.exact is None or self.rated_root.exact is None:
            return Bounds(missing=missing)
        least = self.with_sail_area(self.sail_area.exact)
        return Bounds(least, inf if missing else least, missing)

    def record(self, sheet: Sheet, section: str) -> None:
        figures = {
            "sail_area_mm2": self.sail_area,
            "measured_length_mm": self.length,
            "displacement_root_mm": self.rated_root,
            "qbl_excess_mm": self.qbl_excess,
            "freeboard_mm": self.freeboard,
            "penalties_mm": self.penalties,
            "rating_mm": self.value,
        }
        for name, figure in figures.items():
            if figure.low < inf:
                sheet.record(f"{section}.{name}", figure)

    @property
    def formula(self) -> str:
        root_s = compute(formulas.sail_root, self.sail_area)
        inputs = self.length, root_s, self.rated_root, self.penalties
        value = self.value if self.value.low < inf else Bounds()
        return work(formulas.rating, *inputs, gives=value).line()

    @property
    def working(self) -> list[str]:
        mlwl, root = self.mlwl, self.actual_root
        clauses = {
            "H.4.1": (
                work(formulas.sail_area_mm2, self.a, self.b, self.i, self.j),
                work(formulas.sail_root, self.sail_area),
            ),
            "H.4.2": (
                work(formulas.displacement_root, self.weight_kg),
                work(formulas.least_displacement_root, mlwl),
                work(formulas.largest_displacement_root, mlwl),
                work(formulas.rated_displacement_root, root, mlwl),
            ),
            "H.4.5": (
                work(formulas.free_qbl, mlwl),
                work(formulas.qbl_excess, self.qbl, mlwl),
                work(formulas.measured_length, mlwl, self.qbl_excess),
            ),
            "H.4.3": (
                work(formulas.free_draught, mlwl),
                work(formulas.draught_penalty, self.draught, mlwl),
            ),
            "H.4.4": (
                work(formulas.free_freeboard, root),
                work(formulas.freeboard_penalty, self.freeboard, root),
            ),
        }
        return [f"{clause}: {'; '.join(map(str, steps))}" for clause, steps in clauses.items()]
