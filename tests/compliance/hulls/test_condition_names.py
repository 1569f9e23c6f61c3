"""A loading condition is named by its key, whatever label its study stored."""

import json
from copy import deepcopy
from importlib import import_module

import pytest

from boats.hydrostatics.study.loading import LABELS
from compliance.hulls import calculations, plots, provenance, tables
from tests.compliance.hulls.samples import HALF_DEEP, box_file

NAMES = ["Minimum operating", "Loaded arrival", "Maximum load", "Sailing trim"]


@pytest.fixture(scope="module")
def result():
    inputs = {"step_deg": 5, "conditions": dict.fromkeys(LABELS, HALF_DEEP)}
    reading = {"units": "m", "axes": "x,z", "scale": 1}
    found = calculations.calculate(box_file, "box.obj", reading, inputs, lambda *_: None)
    return json.loads(found["result_json"])


def test_headings_and_provenance_do_not_read_the_stored_label(result):
    reworded = deepcopy(result)
    for condition in reworded["conditions"].values():
        condition["label"] = "Other words"
    assert tables.condition_tables(reworded)["conditions"].headings == ["Figure", *NAMES]
    weights = provenance.weights_in_words(reworded).split("; ")
    assert [each.partition(" 41,000")[0] for each in weights] == NAMES


def test_one_of_several_curves_is_named_by_its_condition_and_its_setting():
    condition = {"label": LABELS["loaded_arrival"], "curves": {"centred": {}, "canted": {}}}
    curve = {"label": "Keel canted"}
    released = import_module("compliance.hulls.plots").curve_name
    assert plots.curve_label("loaded_arrival", condition, curve) == "Loaded arrival: keel canted"
    assert released(condition, curve) == "Loaded arrival: keel canted"


def test_an_old_program_can_still_name_a_condition_of_its_own():
    condition = {"label": "Delivery condition", "curves": {"centred": {}, "keel": {}}}
    assert plots.curve_name(condition, {"label": "Centred"}) == "Delivery: centred"
