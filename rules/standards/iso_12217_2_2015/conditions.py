"""A loading condition's stability figures, from its GZ curve, its summary figures or both."""

from dataclasses import dataclass, replace
from math import inf

from rules.core.bounds import Bounds, least, lower_of
from rules.core.curves.gz import GzCurve, Side
from rules.core.sheet import Sheet
from rules.core.text.display import plain
from .flooding.openings import OPENINGS, all_drain_quickly, estimated_angle
from .loading.masses import mass_of

CONDITIONS = {"minimum_operating": "minimum operating", "loaded_arrival": "loaded arrival"}
NEVER_DEG = Bounds.exactly(180)


@dataclass(frozen=True)
class Heel:
    """Stability in heeling one way."""

    # "windward" or "leeward", where the ballast then is; empty if it stands for both ways.
    ballast: str
    avs_deg: Bounds
    area_m_deg: Bounds
    gz90_m: Bounds
    gz_downflooding_m: Bounds
    given: bool = True


class Condition:
    def __init__(self, sheet: Sheet, name: str) -> None:
        self.sheet = sheet
        self.name = name
        self.label = CONDITIONS[name]
        self.key = f"iso.conditions.{name}"
        self.given = sheet.has_section(self.key)

    def number(self, name: str) -> Bounds:
        if name == "mass_kg":
            return mass_of(self.sheet, self.name)
        return self.sheet.number(f"{self.key}.{name}")

    def flooding_deg(self, opening: str) -> Bounds:
        """An opening's downflooding angle as given (Annex B.2), or else as B.3 estimates it."""
        key = f"{self.key}.downflooding_deg.{opening}"
        if self.sheet.has(OPENINGS) and not self.sheet.has(key):
            return estimated_angle(self.sheet, opening, key)
        return self.sheet.number(key).within(0, 180)

    def any_flooding_deg(self) -> tuple[Bounds, str]:
        """φD, and a note if another angle has brought it down."""
        angle, note = self.flooding_deg("any"), ""
        # These are among "any opening", so that angle cannot be the later. A small cockpit is not.
        for opening, symbol in (("area", "φDA"), ("hatch", "φDH")):
            other = self.flooding_deg(opening)
            if other.exact is not None and other.low < angle.high:
                note = f"Water gets in at {plain(other.low)}° ({symbol}), so φD is no higher."
                angle = least(angle, other)
        return angle, note

    def cockpit_flooding_deg(self) -> Bounds:
        """φDC. A quick-draining cockpit has none."""
        angle = self.flooding_deg("cockpit")
        quick_draining = all_drain_quickly(self.sheet)
        if angle.exact is not None or quick_draining is False:
            return angle
        return NEVER_DEG if quick_draining else Bounds(0, 180, ("iso.cockpit_quick_draining",))

    def wind_flooding_deg(self) -> Bounds:
        """φDW, clause 6.6.7."""
        return least(self.flooding_deg("hatch"), self.cockpit_flooding_deg())

    def heels(self) -> list[Heel]:
        """Each way of heeling that 6.1.4 asks about, with one of unknowns for any not given."""
        curve = self.sheet.curve(f"{self.key}.gz")
        heels = self._from_curve(curve) if curve else [self._from_summary()]
        if (curve and curve.negative_side is None) or not self._ballast_is_adverse(curve):
            unknown = Bounds(missing=(f"{self.key}.gz",))
            heels.append(
                Heel("", unknown.within(0, 180), unknown.within(0, inf), unknown, unknown, False)
            )
        return heels

    def _ballast_is_adverse(self, curve: GzCurve | None) -> bool:
        if not self.sheet.ballast_moves():
            return True
        declared = self.sheet.declared("iso.declarations.6.1.4")
        if curve and not curve.symmetric:
            return declared is not False
        # Only water in a centreline tank can leave the worst curve symmetric.
        if declared and (curve is None or self.sheet.text("ballast") == "variable"):
            return True
        if self.given:
            self.sheet.warn(
                "ISO 6.1.4 needs the most adverse ballast. Give each GZ curve from −180° to 180° "
                "with the ballast to one side, or declare that the summary figures are the worst."
            )
        return False

    def _from_summary(self) -> Heel:
        avs, gz90 = self.number("avs_deg").within(0, 180), self.number("gz90_m")
        if gz90.high < 0 and avs.low > 90:
            avs = Bounds(0, 90, (f"{self.key}.avs_deg",))
        area = self.number("gz_area_m_deg").within(0, inf)
        heel = Heel("", avs, area, gz90, self.number("gz_downflooding_m"))
        return self.ended_at_cockpit(heel, None)

    def _from_curve(self, curve: GzCurve) -> list[Heel]:
        for warning in curve.warnings:
            self.sheet.warn(f"{self.label.capitalize()}: {warning}")
        sides = [(side, name) for name, side in curve.sides_by_ballast.items() if side]
        if curve.negative_side == curve.positive_side:
            del sides[1:]
        heels = [self._along(side, "" if curve.symmetric else name) for side, name in sides]
        for attribute, name, label, rounding in (
            ("avs_deg", "avs_deg", "AVS", 0.5),
            ("area_m_deg", "gz_area_m_deg", "the area under the GZ curve", 0.5),
            ("gz90_m", "gz90_m", "GZ at 90°", 0.005),
            ("gz_downflooding_m", "gz_downflooding_m", "GZ at downflooding", 0.005),
        ):
            summary = self.number(name)
            if summary.exact is None:
                continue
            worst = least(*(getattr(heel, attribute) for heel in heels))
            # A hull study puts a worse ballast setting's figure here, which is no disagreement.
            if (key := f"{self.key}.{name}") not in self.sheet.calculated:
                title = f"In {self.label}, {label}"
                self.sheet.declared_or_computed(key, worst, name=title, rounding=rounding)
            # One summary figure cannot vouch for the two sides of an asymmetric curve.
            combine = lower_of if curve.symmetric else least
            heels = [
                replace(heel, **{attribute: combine(summary, getattr(heel, attribute))})  # type: ignore[arg-type]
                for heel in heels
            ]
        return [
            self.ended_at_cockpit(heel, side) for heel, (side, _) in zip(heels, sides, strict=True)
        ]

    def _along(self, side: Side, ballast: str) -> Heel:
        key, avs = f"{self.key}.gz", side.vanishing_deg
        flooding = self.wind_flooding_deg().exact
        return Heel(
            ballast,
            avs.lacking(key),
            side.area_to(avs).lacking(key),
            Bounds.of(side.lever_at(90), key),
            Bounds.of(None if flooding is None else side.lever_at(flooding), key),
        )

    def ended_at_cockpit(self, heel: Heel, side: Side | None) -> Heel:
        """3.4.10, note 2: stability ends where a slow cockpit fills, unless allowed for."""
        quick_draining = all_drain_quickly(self.sheet)
        if quick_draining or self.sheet.flag("iso.cockpit_flooding_allowed_for"):
            return heel
        fills = self.flooding_deg("cockpit")
        if fills.low >= heel.avs_deg.high:
            return heel
        if quick_draining is None:
            fills = Bounds(fills.low, 180, ("iso.cockpit_quick_draining",))
        elif fills.exact is not None:
            self.sheet.warn(
                "The cockpit or another recess is not quick-draining, so the vanishing angle is "
                "taken where it floods (ISO 3.4.10, note 2), unless the figures allow for that."
            )
        avs = least(heel.avs_deg, fills)
        area = side.area_to(avs) if side else Bounds(0, inf)
        area = area._replace(missing=fills.missing or (f"{self.key}.gz",))
        return replace(heel, avs_deg=avs, area_m_deg=least(heel.area_m_deg, area))
