"""The calculator of design estimates. It reads no boat, and keeps nothing."""

from functools import partial
from typing import Any

from django import forms

from boats.forms.kit.numbers import NumberField, UnitsForm
from rules import RulesError
from rules.advice.moveable_ballast import estimates
from rules.core.text.display import plain
from rules.core.units import unit_in

_KNOT_M_S = 1852 / 3600
_SWITCH = ("units", "shown_units")
Rows = list[tuple[str, str]]
_figure = partial(NumberField, required=True, thousands=False)


class _Estimate(UnitsForm):
    title: str
    intro: str
    results: Rows

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name in _SWITCH:
            self.fields[name].widget.attrs["id"] = f"id_{self.prefix}-{name}"

    def add_prefix(self, field_name: str) -> str:
        """Leave the switch of units unprefixed: styles and script find it by its plain name."""
        return field_name if field_name in _SWITCH else super().add_prefix(field_name)

    @property
    def figures(self) -> list[forms.BoundField]:
        return [self[name] for name in self.quantities]

    def work_out(self, given: dict[str, Any]) -> Rows:
        raise NotImplementedError

    def clean(self) -> dict[str, Any]:
        try:
            self.results = [] if self.errors else self.work_out(self.cleaned_data)
        except RulesError as error:
            raise forms.ValidationError(str(error)) from None
        return self.cleaned_data


class EqualMoment(_Estimate):
    title = "Displacement for the same righting moment"
    intro = "Canting the keel lengthens the righting lever, so a lighter boat is just as stiff."
    displacement = _figure("Displacement", "kg", thousands=True)
    lever = _figure("Righting lever now", "m", help_text="At the sailing heel.")
    new_lever = _figure("Righting lever when canted", "m", help_text="At the same heel.")

    def work_out(self, given: dict[str, Any]) -> Rows:
        now = given["displacement"]
        mass = estimates.displacement_for_equal_moment_kg(now, given["lever"], given["new_lever"])
        change = "Lighter by" if mass <= now else "Heavier by"
        unit, size = unit_in(self.typed_in, "kg")
        share = plain(100 * abs(1 - mass / now), 1)
        return [
            ("New displacement", f"{plain(mass / size, 0)} {unit}"),
            (change, f"{plain(abs(now - mass) / size, 0)} {unit}, or {share}%"),
        ]


class InducedDrag(_Estimate):
    title = "Induced drag from effective draught"
    intro = "The price of making side force. A canted keel acts as a shallower one, and pays more."
    force = _figure("Heeling force", "N", thousands=True)
    speed = _figure("Boat speed", "kn")
    draught = _figure("Effective draught", "m")

    def work_out(self, given: dict[str, Any]) -> Rows:
        speed = given["speed"] * _KNOT_M_S
        drag = estimates.induced_drag_n(given["force"], speed, given["draught"])
        return [("Induced drag", f"{plain(drag, 1)} N")]


class TwoFoils(_Estimate):
    title = "Two foils, and their best share of the load"
    intro = "A daggerboard or rudder can take some of the side force. Each is loaded elliptically."
    force = _figure("Side force", "N", thousands=True)
    speed = _figure("Boat speed", "kn")
    first_span = _figure("First foil’s span", "m")
    second_span = _figure("Second foil’s span", "m")
    gap = _figure(
        "Gap", "m", help_text="From the aft foil to the forward one’s wake, across the flow."
    )
    share = _figure(
        "Second foil’s share", "%", help_text="Optional, to compare with the best.", required=False
    )

    def clean_share(self) -> float | None:
        share: float | None = self.cleaned_data["share"]
        if share is not None and not 0 <= share <= 100:
            raise forms.ValidationError("Enter a share from 0 to 100.")
        return share

    def work_out(self, given: dict[str, Any]) -> Rows:
        first, second, gap = given["first_span"], given["second_span"], given["gap"]

        def drag(share: float) -> str:
            speed = given["speed"] * _KNOT_M_S
            newtons = estimates.two_foil_drag_n(given["force"], share, first, second, gap, speed)
            return f"{plain(newtons, 1)} N"

        # First, since it refuses a span of nothing before that is divided by.
        alone = drag(0)
        ratios = second / first, gap / first
        best = estimates.best_share(*ratios)
        rows = [
            ("Interference factor (σ)", plain(estimates.interference_factor(*ratios), 3)),
            ("Best share for the second foil", f"{plain(100 * best, 1)}%"),
            ("Induced drag at the best share", drag(best)),
            ("Induced drag with the first foil alone", alone),
        ]
        if given["share"] is not None:
            rows.append(("Induced drag at your share", drag(given["share"] / 100)))
        return rows


ESTIMATES = {"moment": EqualMoment, "drag": InducedDrag, "foils": TwoFoils}
