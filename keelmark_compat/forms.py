"""The fields and descriptions that each form had for itself in 0.1.0, made from the form kit."""

from collections.abc import Mapping
from typing import Any

from boats.forms.kit import fields, numbers
from boats.hydrostatics.study import parse
from rules.core.units import unit_in
from rules.document.schema import FieldSpec

FLAGS = {"": "Not known", "yes": "Yes", "no": "No"}
YES_OR_NO = FLAGS | {"": "Choose"}


class FigureField(numbers.NumberField):
    def __init__(self, spec: FieldSpec, stored: float | None, **options: Any) -> None:
        options = {**fields.number_options(spec), "required": True, **options, "initial": stored}
        super().__init__(**options)


class StudyNumberField(numbers.NumberField):
    def __init__(self, **options: Any) -> None:
        super().__init__(keypad=False, **options)


class EditorNumberField(numbers.NumberField):
    def __init__(self, *, thousands: bool = False, required: bool = True, **options: Any) -> None:
        super().__init__(thousands=thousands, required=required, **options)


class Input(FieldSpec):
    def __init__(
        self,
        label: str,
        kind: Any,
        help: str = "",
        unit: str = "",
        default: Any = None,
        choices: Mapping[Any, str] = {},
        parts: Mapping[str, FieldSpec] = {},
        row: FieldSpec | None = None,
        least: float = 0,
        most: float = 0,
    ) -> None:
        known = {"default": default, "parts": parts, "row": row, "least": least, "most": most}
        super().__init__("", label, kind, help, unit, choices, columns=row.parts if row else {})
        vars(self).update(known)

    def show(self, value: Any, *units: str) -> str:
        return "" if value is None else super().show(value, *units)


def _as_input(spec: FieldSpec) -> Input:
    shown = spec.label, spec.kind.replace("rows", "list"), spec.help, spec.unit, spec.default
    parts = {name: _as_input(part) for name, part in spec.parts.items()}
    sizes = (spec.limits.get(end, 0) if spec.row else 0 for end in ("min_length", "max_length"))
    return Input(*shown, spec.choices, parts, spec.row and _as_input(spec.row), *sizes)


STUDY = _as_input(parse.STUDY)
input_at = STUDY.at


def to_metric(value: float, unit: str, system: str) -> float:
    shown, size = unit_in(system, unit)
    # Drops binary noise only: 40 ft is 12.192 m.
    return value if shown == unit else round(value * size, 9)
