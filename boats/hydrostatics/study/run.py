"""Run a study on a hull."""

from collections.abc import Callable
from dataclasses import asdict, replace
from typing import Any

import numpy as np

from boats.hydrostatics.arrays import Floats
from boats.hydrostatics.crossings import immersion_deg
from boats.hydrostatics.errors import CalculationError
from boats.hydrostatics.floating import Weight
from boats.hydrostatics.geometry import Hull
from boats.hydrostatics.longitudinal import longitudinal_righting
from boats.hydrostatics.shape import Shape
from boats.hydrostatics.study import figures, flooding, kn, warnings
from boats.hydrostatics.study.ballast import Setting, settings_of, to_windward
from boats.hydrostatics.study.body import Bodies
from boats.hydrostatics.study.inputs import Study
from boats.hydrostatics.study.loading import LABELS, Condition, Loading
from boats.hydrostatics.study.outline import positions_along
from boats.hydrostatics.study.parse import StudyError
from boats.hydrostatics.study.positions import check_positions
from boats.hydrostatics.upright import Upright, Waterline
from rules.core.curves.gz import GzCurve
from rules.core.errors import CurveError

Progress = Callable[[int, int], object]
Result = dict[str, Any]

# The ends are left out, where a scooped transom or a raked stem would pass for the deck edge.
DECK_STATION_SHARES = np.linspace(-0.4, 0.4, 33)


def run_study(hull: Hull, study: Study, progress: Progress = lambda done, total: None) -> Result:
    """Return the result as plain JSON. Raises CalculationError, and whatever `progress` raises.

    `progress(done, total)` is called after each curve. Its first call, (0, 1), comes before the
    number of curves is known.
    """
    progress(0, 1)
    return _Run(hull, study, progress).result()


class _Run:
    def __init__(self, hull: Hull, study: Study, progress: Progress) -> None:
        self.hull, self.study, self.progress = hull, study, progress
        self.shape = Shape.of(hull)
        check_positions(study, self.shape)
        self.bodies = Bodies(hull, self.shape, study)
        self.afloat = self.bodies.with_keel(0).afloat
        self.loading = Loading(study, self.afloat, self.shape)
        self.inlets = flooding.inlets_of(study, self.bodies.coamings, self.shape.centreline_m)
        self.bow = study.bow or hull.bow
        conditions = self.loading.conditions
        self.settings = {each.name: self._named(each, self._settings) for each in conditions}
        self.kn_masses = sorted(set(study.kn_masses_kg)) or kn.usual_masses_kg(
            self.afloat, [each.weight.mass_kg for each in conditions]
        )
        self.done = 0
        self.total = sum(len(each) + 1 for each in self.settings.values()) + len(self.kn_masses)
        self.upright: dict[str, Upright] = {}

    def result(self) -> Result:
        study, shape, loading = self.study, self.shape, self.loading
        self.progress(0, self.total)
        for each in loading.conditions:
            self.upright[each.name] = loading.upright(each.weight)
            self._advance()
        conditions = {each.name: self._named(each, self._condition) for each in loading.conditions}
        cross_curves = self._cross_curves()
        keel_sides = {setting.keel_side for each in self.settings.values() for setting in each}
        return {
            "inputs": study.model_dump(mode="json", exclude_none=True),
            "hull": {
                "length_m": shape.length_m,
                "beam_m": shape.beam_m,
                "centreline_m": shape.centreline_m,
                "volume_m3": self.afloat.solid.volume_m3,
                "faces": len(self.hull.faces),
                "bow": self.bow,
                "repairs": list(self.hull.repairs),
            },
            "ballast": study.ballast,
            "light_craft": asdict(loading.light_craft) if loading.light_craft else None,
            "inclining": asdict(loading.inclining) if loading.inclining else None,
            "conditions": conditions,
            "kn": {"keel_z_m": float(shape.low[2]), "curves": cross_curves},
            "outlines": {
                self._outline_name(side): self.bodies.with_keel(side).outline
                for side in sorted(keel_sides - {-1})
            },
            "preliminary": warnings.preliminary_reasons(loading, conditions),
            "warnings": [
                *self.hull.warnings,
                *(loading.inclining.warnings if loading.inclining else ()),
                *warnings.about_inputs(study, shape, bow_known=self.bow is not None),
                *(text for c in conditions.values() for text in warnings.about_condition(c, shape)),
            ],
        }

    def _advance(self) -> None:
        self.done += 1
        self.progress(self.done, self.total)

    def _named(self, condition: Condition, work: Callable[[Condition], Any]) -> Any:
        try:
            return work(condition)
        except StudyError:
            raise
        except (CalculationError, CurveError) as error:
            raise CalculationError(f"{LABELS[condition.name]}: {error}") from None

    def _outline_name(self, keel_side: int) -> str:
        keel = self.study.canting_keel
        return "canted" if keel_side and keel and keel.body else "centred"

    def _settings(self, condition: Condition) -> list[Setting]:
        # This checks the load, before any long work.
        weight = condition.weight
        self.afloat.weight(weight.mass_kg, weight.vcg_m, weight.lcg_m, weight.tcg_m)
        symmetric = self.afloat.is_symmetric(weight)
        # At maximum load the tanks are full and the keel is centred (3.5.4).
        if condition.name == "maximum_load":
            return [Setting()]
        return settings_of(self.study, symmetric=symmetric)

    def _condition(self, condition: Condition) -> Result:
        weight, settings = condition.weight, self.settings[condition.name]
        plane = self.afloat.upright(weight)
        waterline = Waterline(self.shape, plane)
        stations = waterline.middle[0] + DECK_STATION_SHARES * waterline.length_m
        deck_edge = np.concatenate([self.shape.sheer(x_m) for x_m in stations])
        sail_height_m = self._sail_height_m(condition)
        main = to_windward(self.study) if len(settings) > 1 else Setting()
        curves = {
            each.id: self._curve(weight, each, deck_edge, sail_height_m, each in (main, Setting()))
            for each in settings
        }
        heights = flooding.heights_m(self.inlets, plane)
        one_sided = [curves[each.id] for each in settings if replace(each, tack=1) == main]
        return {
            "label": LABELS[condition.name],
            "parts": [{"name": name, **asdict(part)} for name, part in condition.parts],
            "vcg_margin_m": condition.vcg_margin_m,
            "free_surface_m": condition.free_surface_m,
            "upright": asdict(self.upright[condition.name]),
            "sail_centre_height_m": sail_height_m,
            "opening_heights": [
                {"name": inlet.name, "height_m": height}
                for inlet, height in zip(self.inlets, heights, strict=True)
            ],
            "downflooding_height_m": min(heights, default=None),
            "curves": curves,
            "main_curve": main.id,
            "worst": figures.worst_of(curves.values()),
            "blri": figures.blri_figures(one_sided, self.study.rated_rig)
            if main != Setting()
            else None,
            "longitudinal": self._longitudinal(weight, waterline),
        }

    def _curve(
        self,
        centred: Weight,
        setting: Setting,
        deck_edge: Floats,
        sail_height_m: float | None,
        drawn: bool,
    ) -> Result:
        study, afloat = self.study, self.bodies.with_keel(setting.keel_side).afloat
        weight = setting.applied_to(centred, study, self.shape.centreline_m)
        curve = afloat.curve(weight, range(-180, 181, study.step_deg))
        read = GzCurve(curve.points).to_dict()
        sides = {}
        for name, side in (("windward", setting.tack), ("leeward", -setting.tack)):
            own = read["sides"]["positive" if side > 0 else "negative"]
            sail_area_m2 = study.rig.sail_area_m2 if study.rig else None
            sides[name] = figures.side_figures(own, weight.mass_kg, sail_area_m2, sail_height_m)
            sides[name]["deck_edge_deg"] = immersion_deg(afloat, curve, [deck_edge], side).item()
        result = {
            "label": setting.label,
            **asdict(weight),
            **read,
            **sides,
            **flooding.downflooding(afloat, curve, self.inlets, self._flooding_area_cm2()),
            "outline": self._outline_name(setting.keel_side) if drawn else None,
            "positions": positions_along(afloat, curve) if drawn else None,
        }
        self._advance()
        return result

    def _flooding_area_cm2(self) -> float:
        # FM is that of the maximum load (3.4.6), which is the least.
        freeboard_m = min(upright.freeboard_m or 0 for upright in self.upright.values())
        length_m, beam_m = self.loading.hull_length_m, self.loading.hull_beam_m
        return flooding.flooding_area_cm2(length_m, beam_m, max(freeboard_m, 0))

    def _sail_height_m(self, condition: Condition) -> float | None:
        if self.study.rig is None:
            return None
        height_m = self.study.rig.centre_z_m - self.upright[condition.name].waterline_z_m
        if height_m <= (self.upright[condition.name].freeboard_m or 0):
            raise StudyError.at("rig.centre_z_m", "The centre of the sails is below the deck.")
        return height_m

    def _longitudinal(self, weight: Weight, waterline: Waterline) -> Result | None:
        if self.bow is None:
            return None
        forward, centreline_m = 1 if self.bow == "+x" else -1, self.shape.centreline_m
        if self.study.stem_head:
            head = np.array(self.study.stem_head.place(centreline_m))
        else:
            # For a trimaran it is the main hull's stem that counts.
            main = [(low, high) for low, high in waterline.hulls if low < centreline_m < high]
            head = self.shape.stem_head(forward, main[0] if main else None)
        return asdict(longitudinal_righting(self.afloat, weight, head, forward))

    def _cross_curves(self) -> list[Result]:
        curves = []
        for mass_kg in self.kn_masses:
            try:
                curves.append(kn.cross_curve(self.afloat, self.shape, mass_kg))
            except CalculationError as error:
                raise StudyError.at("kn_masses_kg", str(error)) from None
            self._advance()
        return curves
