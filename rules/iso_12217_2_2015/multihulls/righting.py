"""Clause G.2 and Annex H: the limiting moments, from the hull or, for a catamaran, by formula."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from math import inf

from rules.bounds import Bounds, compute, least, lower_of, scaled
from rules.checks import compare
from rules.curves import Side
from rules.display import filled
from rules.iso_12217_2_2015.edition import LIMITS
from rules.iso_12217_2_2015.loading.formulas import righting_lever_m, righting_moment_nm
from rules.iso_12217_2_2015.loading.masses import mass_of
from rules.iso_12217_2_2015.multihulls import formulas
from rules.iso_12217_2_2015.multihulls.formulas import NM_PER_KNM
from rules.sheet import Sheet

CENTRES_BEAM = "iso.multihull.centres_beam_m"


@dataclass(frozen=True)
class Figure:
    value: Bounds
    working: tuple[str, ...] = ()


class Righting:
    """Of the `minimum_operating` or the `maximum_load` condition."""

    def __init__(self, sheet: Sheet, name: str = "minimum_operating") -> None:
        self.sheet, self.name, self.key = sheet, name, f"iso.conditions.{name}"
        self.by_formula = sheet.text("hull") == "catamaran"

    def number(self, name: str) -> Bounds:
        return self.sheet.number(f"{self.key}.{name}")

    @cached_property
    def transverse_nm(self) -> Figure:
        """LMT."""
        figure = self._transverse()
        knm = figure.value.rising(lambda nm: nm / NM_PER_KNM)
        self.sheet.record(f"iso.{self.name}.transverse_moment_knm", knm)
        return Figure(figure.value.within(0, inf), figure.working)

    def _transverse(self) -> Figure:
        given = self.number("transverse_moment_knm").rising(lambda knm: knm * NM_PER_KNM)
        peak = self._peak_lever()
        if peak is not None:
            mass = mass_of(self.sheet, self.name)
            moment = scaled(righting_moment_nm, peak, mass)
            line = filled("LMT = 9.806 × {m} × {gz} = {nm} N·m", m=mass, gz=peak, nm=moment)
            also = filled(". It is given as {nm} N·m, and the lower decides", nm=given)
            return Figure(lower_of(given, moment), (line if given.exact is None else line + also,))
        if given.exact is not None or not self.by_formula:
            return Figure(given, (filled("LMT = {nm} N·m, from the hull", nm=given),))
        return self._transverse_by_formula(given)

    def _peak_lever(self) -> Bounds | None:
        key = f"{self.key}.gz"
        if not self.sheet.has(key) or (curve := self.sheet.curve(key)) is None:
            return None

        def peak(side: Side | None) -> Bounds:
            if side is None:
                return Bounds(0, inf, (key,))
            stable = [point for point in side.points if point[0] <= side.vanishing_deg.low]
            heel, lever = max(stable, key=lambda point: point[1])
            rising = heel == side.points[-1][0] < 180
            return Bounds(lever, inf, (key,)) if rising else Bounds.exactly(lever)

        return least(peak(curve.positive_side), peak(curve.negative_side))

    def _transverse_by_formula(self, rigorous: Bounds) -> Figure:
        limit, beam = LIMITS["approximate_moment"], self.sheet.number(CENTRES_BEAM)
        draught, ratio = self.number("canoe_draught_m"), limit["beam_per_draught"]
        valid = compare(limit.clause, "BCB", beam, ">", draught.rising(lambda m: ratio * m))
        if valid.status == "fail":
            return Figure(rigorous, (f"Formula G.3 needs BCB to be more than {ratio} × TC",))
        sizes = {
            "mass": mass_of(self.sheet, self.name),
            "length": self.number("waterline_length_m"),
            "waterline": self.number("waterline_beam_m"),
            "beam": beam,
        }
        heel, vcg = compute(formulas.peak_heel_deg, *sizes.values()), self.number("vcg_m")
        moment = compute(formulas.transverse_moment_nm, sizes["mass"], beam, vcg, heel)
        if valid.status == "unknown":
            moment = Bounds(missing=(*moment.missing, *valid.missing))
        lines = (
            "φGZmax = atan({mass} / (254 × {length} × {waterline} × {beam})) = {heel}°",
            "LMT = 9.4 × {mass} × (0.5 × {beam} × cos({heel}°) − {vcg} × sin({heel}°)) = {nm} N·m",
        )
        return Figure(
            moment, tuple(filled(s, heel=heel, vcg=vcg, nm=moment, **sizes) for s in lines)
        )

    @cached_property
    def lever_m(self) -> Figure:
        """The greatest transverse righting lever."""
        moment, mass = self.transverse_nm, mass_of(self.sheet, self.name, heavier=True)
        lever = scaled(righting_lever_m, moment.value, mass)
        self.sheet.record(f"iso.{self.name}.max_gz_m", lever)
        line = filled("GZ = {nm} / (9.806 × {m}) = {gz} m", nm=moment.value, m=mass, gz=lever)
        return Figure(lever, (*moment.working, line))

    @cached_property
    def _trim_deg(self) -> Figure:
        """θL."""
        most, angle = LIMITS["trim_deg"]["most"], self.number("stem_immersion_deg")
        source = filled("{angle}°", angle=angle)
        if angle.exact is None:
            names = ("stem_freeboard_m", "bow_rake_m", "buoyancy_to_bow_m")
            freeboard, rake, centre = map(self.number, names)
            angle = compute(formulas.stem_immersion_deg, freeboard, rake, centre)
            source = filled("1.4 × atan({f} / ({r} + {c}))", f=freeboard, r=rake, c=centre)
        trim = self.sheet.record(f"iso.{self.name}.limiting_trim_deg", angle.within(0, most))
        return Figure(trim, (f"θL = {source}, at most {most}° = {filled('{a}', a=trim)}°",))

    def _longitudinal(self, name: str, formula: Callable[..., float], line: str) -> Figure:
        """`line` holds the figure's symbol, its formula and its unit, between equals signs."""
        value = self.number(name)
        symbol, _, unit = line.split(" = ")
        if value.exact is not None or not self.by_formula:
            shown = filled(f"{symbol} = {unit}, from the hull", value=value)
            return Figure(self.sheet.record(f"iso.{self.name}.{name}", value), (shown,))
        sizes = {
            "trim": self._trim_deg.value,
            "beam": self.number("waterline_beam_m"),
            "length": self.sheet.number("iso.hull_length_m"),
            "waterline": self.number("waterline_length_m"),
        }
        value = self.sheet.record(f"iso.{self.name}.{name}", compute(formula, *sizes.values()))
        return Figure(value, (*self._trim_deg.working, filled(line, value=value, **sizes)))

    @cached_property
    def longitudinal_nm(self) -> Figure:
        """LML. Annex H gives it in kN·m, and Annex G takes it in N·m."""
        line = "LML = {trim} × {beam} × ({length} + {waterline})³ / 3000 = {value} kN·m"
        knm = self._longitudinal("longitudinal_moment_knm", formulas.longitudinal_moment_knm, line)
        return Figure(knm.value.within(0, inf).rising(lambda v: v * NM_PER_KNM), knm.working)

    @cached_property
    def area_knm_rad(self) -> Figure:
        line = "Area = {trim}² × {beam} × ({length} + {waterline})³ / 300000 = {value} kN·m·rad"
        name = "longitudinal_area_knm_rad"
        return self._longitudinal(name, formulas.longitudinal_area_knm_rad, line)
