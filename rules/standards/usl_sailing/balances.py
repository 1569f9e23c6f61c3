"""The three heeling arms of C.12.8.3(3)(b), on one side of a GZ curve."""

from dataclasses import dataclass
from math import inf

from rules.core.bounds import Bounds
from rules.core.curves.gz import Side
from rules.core.curves.sides import points_to
from rules.core.text.display import plain, plain_apart
from rules.core.text.working import work
from . import formulas
from .formulas import LEAST_PLOTTED_DEG, MOST_PLOTTED_DEG, TRUNCATION_DEG


@dataclass(frozen=True)
class Balance:
    arm_m: Bounds
    # Where the arms meet, or up to where their areas are equal. None if it cannot be drawn.
    angle_deg: float | None = None
    working: tuple[str, ...] = ()


def range_deg(side: Side) -> Bounds:
    """The range of stability from upright. A boat that lists or lolls this way has none."""
    vanishing = side.vanishing_deg
    lists = side.may_list and side.points[0][1] < 0
    if lists or (vanishing.exact is not None and side.positive_area(vanishing.low).low <= 0):
        return Bounds.exactly(0)
    return vanishing


@dataclass(frozen=True)
class Plot:
    """A curve as C.12.8.3(3)(a) has it drawn."""

    given: Side
    side: Side
    end_deg: float
    working: tuple[str, ...] = ()
    # A curve that stops before 35° does not show where it is cut, so it can only prove a fail.
    cut_is_known: bool = True

    @classmethod
    def of(cls, given: Side) -> "Plot":
        end = max(LEAST_PLOTTED_DEG, min(range_deg(given).low, MOST_PLOTTED_DEG))
        peak_deg = Side(points_to(given, end)).maximum[0]
        most = given.lever_at(TRUNCATION_DEG)
        if most is None or peak_deg >= TRUNCATION_DEG:
            return cls(given, given, end, cut_is_known=most is not None)
        working = (
            f"GZ peaks at {plain_apart(peak_deg, 3, TRUNCATION_DEG)}°, before {TRUNCATION_DEG}°, "
            f"so the curve is cut off at GZ({TRUNCATION_DEG}°) = {plain(most)} m"
        )
        return cls(given, Side(formulas.capped(given.points, most)), end, (working,))

    def _balance(self, arm: Bounds, angle_deg: float, working: str) -> Balance:
        if not self.cut_is_known:
            return Balance(Bounds(high=arm.high))
        return Balance(arm, angle_deg, (*self.working, working))

    def at_deck_edge(self, deck_edge: Bounds) -> Balance:
        angle = deck_edge.exact
        lever = None if angle is None else self.side.lever_at(angle)
        if angle is None or lever is None:
            return Balance(Bounds(missing=deck_edge.missing))
        arm = work(formulas.static_arm_m, lever, angle)
        return self._balance(arm.value, angle, f"From GZ at the deck edge: {arm}")

    def _by_area(self, name: str, angle_deg: float, *, may_be_more: bool = False) -> Balance:
        if self.side.lever_at(angle_deg) is None:
            return Balance(Bounds())
        area = formulas.net_area_m_deg(points_to(self.side, angle_deg))
        least = formulas.dynamic_arm_m(area, angle_deg)
        arm = Bounds(least, inf if may_be_more else least)
        line = work(formulas.dynamic_arm_m, area, angle_deg, gives=arm, symbol=name).line()
        return self._balance(arm, angle_deg, f"From the area to {plain(angle_deg)}°: {line}")

    def to_downflooding(self, downflooding: Bounds) -> Balance:
        if downflooding.exact is None:
            return Balance(Bounds(missing=downflooding.missing))
        return self._by_area("HZ_B", min(downflooding.exact, formulas.MOST_DOWNFLOODING_DEG))

    def over_range(self) -> Balance:
        stops_short = range_deg(self.given).exact is None and self.end_deg < MOST_PLOTTED_DEG
        return self._by_area("HZ_C", self.end_deg, may_be_more=stops_short)
