"""How far each kind of measurement may be out. The defaults are Keelmark's own."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, fields
from functools import partial
from math import inf, isfinite
from typing import Any

from rules.advice.case import Changes
from rules.advice.formulas import Shift, shifted_curve
from rules.core.errors import RulesError
from rules.core.text.display import plain, with_unit
from rules.document.keys import FACTS, Facts
from rules.document.radio_yachts import has_radio_facts
from rules.document.schema import FieldSpec
from rules.document.trait_index import declared
from rules.document.traits import Tolerance


def _tolerance(default: float, label: str, unit: str, most: float) -> float:
    return field(default=default, metadata={"label": label, "unit": unit, "most": most})


@dataclass(frozen=True)
class Tolerances:
    """Each applies both ways."""

    length_percent: float = _tolerance(0.5, "Lengths and heights", "%", 20)
    mass_percent: float = _tolerance(2, "Masses", "%", 20)
    area_percent: float = _tolerance(2, "Areas and volumes", "%", 20)
    moment_percent: float = _tolerance(3, "Test masses, moments and GZ areas", "%", 20)
    gravity_m: float = _tolerance(0.02, "Centre of gravity and levers", "m", 0.5)
    angle_deg: float = _tolerance(1, "Angles", "°", 20)
    index_points: float = _tolerance(1, "Declared index, STIX or SSS", "", 20)
    ratio_percent: float = _tolerance(2, "Declared FKR, BLRI or area ratio", "%", 20)
    model_mm: float = _tolerance(1, "A radio yacht's lengths", "mm", 20)
    model_kg: float = _tolerance(0.01, "A radio yacht's weight", "kg", 1)

    def __post_init__(self) -> None:
        for each in fields(self):
            value, about = getattr(self, each.name), each.metadata
            if not (isfinite(value) and 0 <= value <= about["most"]):
                most = with_unit(plain(about["most"]), about["unit"])
                raise RulesError(f"{about['label']}: a tolerance runs from 0 to {most}.")


_UNITS = {each.name: each.metadata["unit"] for each in fields(Tolerances)}
_BY_UNIT = {
    **{"m": "length_percent", "kg": "mass_percent", "°": "angle_deg"},
    **dict.fromkeys(("m²", "mm²", "m³", "m⁴"), "area_percent"),
    **dict.fromkeys(("m·deg", "N·m", "kN·m", "kN·m·rad"), "moment_percent"),
}
# The keys of GZ, GM and VCG end so. Each moves with the centre of gravity.
_GRAVITY_ENDINGS = (
    *("90_m", "gz_downflooding_m", "gz_masthead_m", "gz_horizontal_m"),
    *("vcg_m", "gm_m", "gm_bow_down_m", "gm_stern_down_m"),
)


def kind_of(spec: FieldSpec) -> str:
    """The tolerance that applies, or nothing for a count, a time or a word."""
    if spec.kind != "number" or spec.whole:
        return ""
    if tolerance := declared(Tolerance).get(spec.key):
        return str(tolerance.value)
    if has_radio_facts([spec.key]):
        return {"mm": "model_mm", "kg": "model_kg"}.get(spec.unit, "")
    return "gravity_m" if spec.key.endswith(_GRAVITY_ENDINGS) else _BY_UNIT.get(spec.unit, "")


@dataclass(frozen=True)
class Input:
    label: str
    kind: str
    tolerance: str
    # The changes that move it one way, +1 or −1, from these facts.
    moved: Callable[[Facts, int], Changes]


def inputs_among(facts: Facts, keys: Iterable[str], tolerances: Tolerances) -> list[Input]:
    return [each for each in _inputs(facts, keys, tolerances) if getattr(tolerances, each.kind)]


def _inputs(facts: Facts, keys: Iterable[str], tolerances: Tolerances) -> Iterator[Input]:
    def made(label: str, kind: str, move: Callable[..., Changes], *given: Any) -> Input:
        size = getattr(tolerances, kind)
        shown = f"±{with_unit(plain(size), _UNITS[kind])}"
        return Input(label, kind, shown, partial(move, *given, size))

    specs = [FACTS[key] for key in keys if key in FACTS]
    if curves := [spec.key for spec in specs if spec.kind == "curve"]:
        yield made("Height of the centre of gravity", "gravity_m", _move_curves, curves)
    for spec in specs:
        if kind := kind_of(spec):
            where = f", {spec.section.lower()}" if spec.key.startswith("iso.conditions.") else ""
            yield made(spec.label + where, kind, _move_number, spec)
        for name, column in spec.columns.items():
            if (kind := kind_of(column)) and any(name in row for row in facts[spec.key]):
                yield made(f"{spec.label}: {column.label}", kind, _move_column, spec, name)


def _moved(spec: FieldSpec, value: float, by: float) -> float:
    moved = value + (abs(value) * by / 100 if _UNITS[kind_of(spec)] == "%" else by)
    if moved <= spec.limits.get("gt", -inf):
        return value
    return round(min(max(moved, spec.limits.get("ge", -inf)), spec.limits.get("le", inf)), 9)


def _move_number(spec: FieldSpec, size: float, facts: Facts, way: int) -> Changes:
    return {spec.key: _moved(spec, facts[spec.key], way * size)}


def _move_column(spec: FieldSpec, name: str, size: float, facts: Facts, way: int) -> Changes:
    column = spec.columns[name]
    rows = [
        row | {name: _moved(column, row[name], way * size)} if name in row else row
        for row in facts[spec.key]
    ]
    return {spec.key: rows}


def _move_curves(keys: list[str], size: float, facts: Facts, way: int) -> Changes:
    return {key: shifted_curve(facts[key], Shift(-way * size)) for key in keys}
