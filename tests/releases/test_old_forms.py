"""The number fields and study schema of 0.1.0, which the form kit replaced, work as they did."""

import subprocess
import sys
from importlib import import_module

import pytest
from django.core.exceptions import ValidationError

from rules.document.keys import FACTS
from tests.shared import ROOT


def test_the_old_fields_and_units_import_before_django_is_set_up():
    program = "import boats.forms.fields, boats.forms.rows; from boats.forms.units import to_metric"
    subprocess.run([sys.executable, "-c", program], cwd=ROOT, check=True)


def test_each_old_number_field_keeps_its_own_defaults():
    fact = import_module("boats.forms.fields").FigureField(FACTS["displacement_kg"], 4000.0)
    study = import_module("compliance.hulls.forms.fields").NumberField(unit="kg")
    editor = import_module("compliance.rulebooks.editor.fields").NumberField(unit="°")
    advice = import_module("compliance.advice.forms").Figure("Depth", "m", max_value=5, min_value=0)

    assert (fact.clean("4,327"), editor.clean("4,327"), advice.clean("1,5")) == (4327, 4.327, 1.5)
    assert (study.clean(""), "inputmode" in study.widget.attrs) == (None, False)
    for field, text in ((study, "4,327"), (editor, ""), (advice, "6")):
        with pytest.raises(ValidationError):
            field.clean(text)


def test_the_old_study_schema_describes_lists_and_makes_fields():
    schema = import_module("compliance.hulls.schema")
    fields = import_module("compliance.hulls.forms.fields")
    readings, key = schema.input_at("inclining.readings"), "masses.2.mass_kg"
    mass = schema.input_at(key)

    assert (readings.kind, readings.least, readings.most) == ("list", 3, 200)
    assert isinstance(mass, schema.Input)
    assert (mass.show(12.5), mass.show(None)) == ("12.5 kg", "")
    assert fields.field_for(key, mass).clean(fields.text_of(input=mass, value=12.5)) == 12.5
