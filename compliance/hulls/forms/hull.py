"""Uploading a hull, and saying how to read it."""

from typing import Any

from django import forms

from boats.errors import Refused
from boats.forms.kit.numbers import NumberField
from boats.hydrostatics.geometry import UNIT_NAMES
from boats.hydrostatics.geometry.frame import AXIS_NAMES, Axes
from compliance.hulls import actions
from compliance.hulls.models import HullFile

MOST_SCALE = 1e6
UPWARD = {f"{sign}{axis}": f"{'−' if sign else '+'}{axis}" for sign in ("", "-") for axis in "zyx"}
BOWS = {"+": "The high end", "-": "The low end", "": "Not sure"}


class UploadForm(forms.Form):
    file = forms.FileField(
        label="Hull file",
        help_text=f"STL, OBJ, ORC offsets (.off) or a table of offsets. Up to {actions.LIMIT}.",
        allow_empty_file=True,
        widget=forms.FileInput({"data-most-bytes": actions.MAX_BYTES}),
        error_messages={"required": "Choose a file."},
    )

    def clean_file(self) -> Any:
        upload = self.cleaned_data["file"]
        try:
            actions.check_size(upload.name, upload.size)
        except Refused as refusal:
            raise forms.ValidationError(str(refusal)) from None
        return upload


class ReadingForm(forms.Form):
    """Asks for a hull file's units, scale and axes, but not those that the file itself states."""

    units = forms.ChoiceField(
        label="The file is in", choices={id: name.capitalize() for id, name in UNIT_NAMES.items()}
    )
    scale = NumberField(
        "Enlarge by", help_text="1 for full size, 10 for a model at 1:10.", keypad=False
    )
    along = forms.ChoiceField(label="Axis along the boat", choices={a: a for a in AXIS_NAMES})
    up = forms.ChoiceField(label="Axis that points up", choices=UPWARD)
    bow = forms.ChoiceField(label="The bow is at", choices=BOWS, required=False)

    def __init__(self, data: Any = None, *, hull: HullFile) -> None:
        axes = Axes.parse(hull.reading.get("axes", "x,z"))
        initial = {
            "units": hull.reading.get("units", "m"),
            "scale": f"{hull.reading.get('scale', 1):g}",
            "along": AXIS_NAMES[axes.along],
            "up": "-" * axes.inverted + AXIS_NAMES[axes.up],
            "bow": (axes.bow or "")[:1],
        }
        super().__init__(data, initial=initial)
        if hull.suggestion.get("units_fixed"):
            del self.fields["units"]
        if hull.suggestion.get("axes_fixed"):
            del self.fields["along"], self.fields["up"]

    def clean_scale(self) -> float:
        scale: float | None = self.cleaned_data["scale"]
        if scale is not None and not 1 / MOST_SCALE <= scale <= MOST_SCALE:
            raise forms.ValidationError("Enter a positive number, such as 10 for 1:10.")
        return scale or 1.0

    def clean(self) -> dict[str, Any]:
        given = self.cleaned_data
        if given.get("up", "").endswith(given.get("along", "?")):
            self.add_error("up", "This must differ from the axis along the boat.")
        return given

    @property
    def reading(self) -> dict[str, Any]:
        given = {**self.initial, **self.cleaned_data}
        axes = f"{given['bow']}{given['along']},{given['up']}"
        return {"units": given["units"], "axes": axes, "scale": given["scale"]}
