"""The kit makes a form from a model that it has never seen. The forms are those of the docs."""

import re
from typing import Literal

import pytest
from django.core.exceptions import ValidationError
from django.http import QueryDict
from pydantic import Field

from boats.forms.kit.fields import field_for, value_of
from boats.forms.kit.numbers import NumberField, UnitsForm
from boats.forms.kit.rows import RowsField
from rules.document.schema import describe
from rules.document.types import Flag, Number, RowModel, Section, fact, rows
from tests.shared import ROOT

KIT = (field_for, value_of, NumberField, UnitsForm, RowsField, describe)
DOCS = {each.__name__: each for each in (*KIT, RowModel, Section, fact, rows)}
DOCS |= {"Flag": Flag, "Number": Number}
PAGE = (ROOT / "docs/developing/forms.md").read_text("utf-8")
exec("".join(re.findall(r"```python\n(.*?)```", PAGE, re.DOTALL)), DOCS)


class Settings(Section):
    step: Literal[1, 2, 5] = Field(1, title="Step", json_schema_extra={"unit": "°"})
    shut: Flag = Field(False, title="Kept shut")
    depth_m: Number = Field(0.5, title="Depth", ge=-1)


SETTINGS = describe(Settings).parts


def survey(query, stored=None):
    form = DOCS["SurveyForm"](QueryDict(query), stored or {})
    form.is_valid()
    return form


@pytest.mark.parametrize(("text", "metres"), [("2,1", 2.1), ("210 cm", 2.1), ("6' 11\"", 2.1082)])
def test_a_number_is_cleaned_to_its_own_unit(text, metres):
    form = DOCS["KeelForm"]({"draught": text})

    assert form.is_valid()
    assert (form.cleaned_data["draught"], form.cleaned_data["mass"]) == (metres, None)


def test_a_required_number_is_asked_for():
    assert DOCS["KeelForm"]({}).errors == {"draught": ["This field is required."]}


def test_a_range_is_stated_in_the_units_typed():
    form = DOCS["KeelForm"]({"draught": "30", "units": "imperial"})

    assert form.errors == {"draught": ["Enter a figure from 0.657 ft to 26.246 ft."]}


def test_a_lone_comma_is_refused_unless_the_field_says_what_it_means():
    assert [NumberField(thousands=each).clean("4,327") for each in (True, False)] == [4327, 4.327]
    with pytest.raises(ValidationError, match="could mean"):
        NumberField().clean("4,327")


def test_a_stored_number_shown_in_feet_does_not_drift():
    form = survey("draught_m=6.8898&units=imperial&shown_units=imperial", {"draught_m": 2.1})

    assert form.survey["draught_m"] == 2.1


def test_blank_and_removed_rows_are_left_out():
    form = survey(
        "bolts=3&bolts.1.torque_nm=x&bolts.1.remove=on&bolts.3.torque_nm=0&bolts.3.sound=no"
    )

    assert not form.errors
    assert (form.survey["bolts"], form.bolts.kept) == ([{"torque_nm": 0, "sound": False}], [3])


def test_a_blank_list_is_unknown_unless_there_are_said_to_be_none():
    assert survey("bolts=1").survey["bolts"] is None
    assert survey("bolts=1&bolts.none=on").survey["bolts"] == []


def test_adding_a_row_puts_the_cursor_in_it():
    assert "autofocus" in str(survey("bolts=1&add_row=bolts")["bolts.2.torque_nm"])


def test_an_empty_field_stands_for_the_default():
    step, shut, depth = (field_for(spec, spec.default) for spec in SETTINGS.values())

    assert step.choices == [("", "1°"), ("2", "2°"), ("5", "5°")]
    assert [value_of(SETTINGS["step"], step.clean(text)) for text in ("", "5")] == [None, 5]
    assert value_of(SETTINGS["shut"], shut.clean("yes")) is True
    assert (depth.initial, depth.widget.attrs["placeholder"]) == ("", "0.5 m")
    assert "inputmode" not in depth.widget.attrs
