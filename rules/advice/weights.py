"""Carry a shift of weight through every figure that depends on it."""

from math import radians, sin

from rules.advice import formulas
from rules.advice.alteration import Alteration, Draft
from rules.advice.formulas import Shift
from rules.advice.layout import CANTING, CONDITIONS, Layout, boat_mass, condition_mass
from rules.core.curves.gz import GzCurve
from rules.document.keys import CURVES, Facts, first
from rules.document.trait_index import key_beside, keys_with
from rules.document.traits import Role

_LEVERS_AT_90 = keys_with(Role.GZ_AT_90)
_SUMMARY = ("avs_deg", "gz_area_m_deg", "gz90_m", "gz_downflooding_m")
# A shift of weight can be carried through these figures.
INPUTS = (
    *CURVES,
    *_LEVERS_AT_90,
    *("rmi.test_mass_kg", "hsf.test_mass_kg", f"{CONDITIONS[0]}.vcg_m"),
    *(f"{condition}.{name}" for condition in CONDITIONS for name in _SUMMARY),
)
FREEBOARD_PER_LENGTH = 0.1
# Nearer to 90°, a line through GZ at 90° and the vanishing angle has no reliable slope.
_LEAST_AVS_FOR_LINE_DEG = 95

_STRAIGHT = "With no GZ curve, the curve is taken as straight from 90° to the vanishing angle."
_HELD = "With no GZ curve, the vanishing angle is given no credit for the change."
_BESIDE = "A summary figure beside a GZ curve moves as far as the curve's own."
_LPS = "The LPS moves as far as the vanishing angle of the GZ curve."
_PULL = "The test mass acts about a point halfway between the sheer and the water."


def canted_curve(facts: Facts) -> GzCurve | None:
    curves = (GzCurve(facts[key]) for key in CURVES if key in facts)
    return next((curve for curve in curves if not curve.symmetric), None)


class Weights:
    def __init__(self, draft: Draft, change: Alteration, layout: Layout) -> None:
        self.draft, self.facts, self.change, self.layout = draft, draft.facts, change, layout
        self.cants = self.facts.get("ballast") in CANTING
        canted = canted_curve(self.facts) if self.cants else None
        self.offset_m = canted.lever_at(0) if canted else None

    def carry(self) -> None:
        for key in CURVES:
            if key in self.facts:
                self._curve(key)
        for condition in CONDITIONS:
            self._summary(condition)
        down = self._down(first(self.facts, "ims.sailing_displacement_kg") or boat_mass(self.facts))
        for key in _LEVERS_AT_90:
            self.draft.add(key, down)
        for key in self.facts:
            if key.startswith("iso.conditions.") and ".gm_" in key:
                self.draft.add(key, down)
            elif key.startswith("iso.conditions.") and key.endswith(".vcg_m"):
                self.draft.add(key, None if down is None else -down)
        self._lps()
        self._pull_down("rmi.test_mass_kg", "rmi.foretriangle_height_m")
        self._pull_down("hsf.test_mass_kg", "hsf.sheer_to_hounds_m")
        for key in keys_with(Role.KEEL_CANT):
            self.draft.add(key, -self.change.less_cant_deg)

    def _moment(self, canted: bool, side: float) -> Shift:
        """Return the moment of the masses added and removed, about G, in kg·m."""
        change, layout = self.change, self.layout
        cant = (layout.cant_deg or 0) - change.less_cant_deg if canted else 0
        bulb = formulas.bulb_position(layout.bulb_depth_m or 0, cant, side)
        aloft = change.less_aloft_kg * (layout.aloft_height_m or 0)
        return Shift(change.bulb_kg * bulb.down_m + aloft, change.bulb_kg * bulb.across_m)

    def _shift(self, mass: float | None, offset_m: float, *, canted: bool) -> Shift | None:
        change, cant = self.change, self.layout.cant_deg or 0
        swing = formulas.swung_keel(offset_m, cant, cant - change.less_cant_deg * canted)
        down = change.lower_m + swing.down_m
        if not change.changes_mass:
            return Shift(down, swing.across_m)
        if mass is None or (new_mass := mass + change.added_kg) <= 0:
            return None
        moment = self._moment(canted, offset_m)
        offset = (mass * (offset_m + swing.across_m) + moment.across_m) / new_mass
        return Shift((mass * down + moment.down_m) / new_mass, offset - offset_m)

    def _down(self, mass: float | None) -> float | None:
        """Return how far G falls, for a figure that is given with any keel fully canted."""
        if self.change.less_cant_deg and self.offset_m is None:
            return None
        shift = self._shift(mass, self.offset_m or 0, canted=self.cants)
        return shift.down_m if shift else None

    def _mass(self, section: str) -> float | None:
        own = condition_mass(self.facts, section) if section in CONDITIONS else None
        given = self.facts.get(key_beside(f"{section}.gz", Role.BOAT_MASS, Role.LOADED_MASS))
        return own or given or boat_mass(self.facts)

    def _curve(self, key: str) -> None:
        curve = GzCurve(self.facts[key])
        offset = 0 if curve.symmetric else curve.lever_at(0) or 0
        mass = self._mass(key.rpartition(".")[0])
        shift = self._shift(mass, offset, canted=self.cants and not curve.symmetric)
        if shift != Shift(0):
            self.draft.put(key, shift and formulas.shifted_curve(self.facts[key], shift))

    def _gain(self, key: str, figure: str) -> float | None:
        """Return how far one of a curve's own figures moves, on its worse side."""
        points = self.draft.changes.get(key, self.facts[key])
        if points is None:
            return None
        before, after = (GzCurve(each).to_dict()[figure] for each in (self.facts[key], points))
        return None if before is None or after is None else float(after - before)

    def _summary(self, condition: str) -> None:
        draft, facts = self.draft, self.facts
        avs, area, gz90, flooding = keys = [f"{condition}.{name}" for name in _SUMMARY]
        if facts.keys().isdisjoint(keys):
            return
        has_curve, down = f"{condition}.gz" in facts, self._down(self._mass(condition))
        if down is None:
            return draft.withdraw(*keys)
        draft.add(gz90, down)
        angles = (facts.get(f"{condition}.downflooding_deg.{n}") for n in ("hatch", "cockpit"))
        angle = min(filter(None, angles), default=None)
        sideways = self.cants and (self.change.less_cant_deg or self.change.bulb_kg)
        draft.add(flooding, None if angle is None or sideways else down * sin(radians(angle)))
        if has_curve and (gain := self._gain(f"{condition}.gz", "avs_deg")) is not None:
            draft.put(avs, min(180.0, facts.get(avs, 0) + gain), _BESIDE)
            return draft.add(area, self._gain(f"{condition}.gz", "gz_area_m_deg"), _BESIDE)
        if sideways or avs not in facts:
            return draft.withdraw(avs, area)
        # The sliver between the old and new vanishing angles is left out, which errs low.
        draft.add(area, formulas.area_gain_m_deg(down, facts[avs]))
        if facts[avs] >= _LEAST_AVS_FOR_LINE_DEG and facts.get(gz90, 0) > max(0, -down):
            draft.put(avs, formulas.vanishing_on_line_deg(facts[avs], facts[gz90], down), _STRAIGHT)
        else:
            draft.add(avs, 0 if down >= 0 else None, _HELD)

    def _lps(self) -> None:
        if "ims.lps_deg" in self.facts:
            gains = [self._gain(key, "avs_deg") for key in CURVES if key in self.facts]
            gain = min((each for each in gains if each is not None), default=None)
            lps = None if gain is None else min(180.0, self.facts["ims.lps_deg"] + gain)
            self.draft.put("ims.lps_deg", lps, _LPS)

    def _pull_down(self, key: str, height: str) -> None:
        """With the mast level, the test mass times its arm is the boat's mass times GZ."""
        facts, change = self.facts, self.change
        if key not in facts:
            return
        freeboard = facts.get("rmi.freeboard_mid_m", FREEBOARD_PER_LENGTH * facts.get("loa_m", 0))
        arm, mass = facts.get(height, 0) + freeboard / 2, boat_mass(facts)
        down, gain = self._down(mass), None
        if height in facts and mass and down is not None:
            lever = facts[key] * arm / mass
            gain = (mass + change.added_kg) * (lever + down) / arm - facts[key]
        elif height in facts and not (change.lower_m or change.less_cant_deg):
            gain = self._moment(self.cants, 1).down_m / arm
        self.draft.put(key, None if gain is None else max(0.0, facts[key] + gain), _PULL)
