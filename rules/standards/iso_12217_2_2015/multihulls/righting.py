"""Clause G.2 and Annex H: the limiting moments, from the hull or, for a catamaran, by formula."""

from dataclasses import dataclass
from functools import cached_property
from math import inf

from rules.core.bounds import Bounds, least, lower_of, scaled
from rules.core.checks import compare
from rules.core.curves.gz import Side
from rules.core.sheet import Sheet
from rules.core.text.display import figure_text, filled
from rules.core.text.working import PRINTED, Formula, Input, work
from ..edition import LIMITS
from ..loading.formulas import righting_lever_m, righting_moment_nm
from ..loading.masses import mass_of
from . import formulas
from .formulas import NM_PER_KNM

CENTRES_BEAM = "iso.multihull.centres_beam_m"


@dataclass(frozen=True)
class Figure:
    value: Bounds
    working: tuple[str, ...] = ()


def _from_hull(formula: Formula, value: Bounds) -> str:
    """The line for a figure that is given in place of this formula's."""
    symbol, unit = PRINTED[formula]
    return f"{symbol} = {figure_text(value, unit)}, from the hull"


class Righting:
    """The righting moments of the `minimum_operating` or the `maximum_load` condition."""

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
            moment = work(righting_moment_nm, peak, mass, by=scaled, symbol="LMT")
            also = filled(". It is given as {nm} N·m, and the lower decides", nm=given)
            line = moment.line() + ("" if given.exact is None else also)
            return Figure(lower_of(given, moment.value), (line,))
        if given.exact is not None or not self.by_formula:
            return Figure(given, (_from_hull(formulas.transverse_moment_nm, given),))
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
            return Figure(rigorous, (f"Formula G.3 needs BCB to be more than {ratio} times TC",))
        mass = mass_of(self.sheet, self.name)
        waterline = self.number("waterline_length_m"), self.number("waterline_beam_m")
        heel, vcg = work(formulas.peak_heel_deg, mass, *waterline, beam), self.number("vcg_m")
        moment = work(formulas.transverse_moment_nm, mass, beam, vcg, heel.value)
        if valid.status == "unknown":
            moment = moment._replace(value=Bounds(missing=(*moment.value.missing, *valid.missing)))
        return Figure(moment.value, (heel.line(), moment.line()))

    @cached_property
    def lever_m(self) -> Figure:
        """The greatest transverse righting lever."""
        moment, mass = self.transverse_nm, mass_of(self.sheet, self.name, heavier=True)
        lever = work(righting_lever_m, moment.value, mass, by=scaled)
        self.sheet.record(f"iso.{self.name}.max_gz_m", lever.value)
        return Figure(lever.value, (*moment.working, lever.line()))

    @cached_property
    def _trim_deg(self) -> Figure:
        """θL."""
        given = self.number("stem_immersion_deg")
        stem: Input = given
        if given.exact is None:
            names = ("stem_freeboard_m", "bow_rake_m", "buoyancy_to_bow_m")
            stem = work(formulas.stem_immersion_deg, *map(self.number, names))
        trim = work(formulas.limiting_trim_deg, stem, LIMITS["trim_deg"]["most"], by=scaled)
        self.sheet.record(f"iso.{self.name}.limiting_trim_deg", trim.value)
        return Figure(trim.value, (trim.line(),))

    def _longitudinal(self, name: str, formula: Formula) -> Figure:
        given, key = self.number(name), f"iso.{self.name}.{name}"
        if given.exact is not None or not self.by_formula:
            return Figure(self.sheet.record(key, given), (_from_hull(formula, given),))
        found = work(
            formula,
            self._trim_deg.value,
            self.number("waterline_beam_m"),
            self.sheet.number("iso.hull_length_m"),
            self.number("waterline_length_m"),
        )
        return Figure(self.sheet.record(key, found.value), (*self._trim_deg.working, found.line()))

    @cached_property
    def longitudinal_nm(self) -> Figure:
        """LML. Annex H gives it in kN·m, and Annex G takes it in N·m."""
        knm = self._longitudinal("longitudinal_moment_knm", formulas.longitudinal_moment_knm)
        return Figure(knm.value.within(0, inf).rising(lambda v: v * NM_PER_KNM), knm.working)

    @cached_property
    def area_knm_rad(self) -> Figure:
        return self._longitudinal("longitudinal_area_knm_rad", formulas.longitudinal_area_knm_rad)
