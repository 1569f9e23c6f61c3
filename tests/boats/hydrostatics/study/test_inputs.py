import json

import pytest

from boats.hydrostatics.study import Study, StudyError, parse_study, read_study
from boats.importers.errors import ReadError
from tests.boats.hydrostatics.studies import CREW, HALF_DEEP, KEEL, LIGHT_CRAFT

ITEM = {"name": "Hull", "mass_kg": 900, "x_m": 4, "z_m": 1}
TANK = {"name": "Day", "capacity_l": 50, "x_m": 1, "z_m": 0, "length_m": 1, "breadth_m": 1}
READINGS = [{"mass_kg": 100, "shift_m": shift, "heel_deg": shift} for shift in (-1, 0, 1)]
KNOWN = {"conditions": {"minimum_operating": HALF_DEEP}}


def inclined(**changes):
    return {"crew": CREW, "inclining": {"readings": READINGS, "mass_kg": 4000, **changes}}


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({}, "Say what the boat weighs"),
        ([1], "This must be a set of keys and values."),
        ({"masses": [ITEM]}, "Give the crew"),
        (LIGHT_CRAFT | {"masses": [ITEM]}, "Give the light craft one way, not by masses and light"),
        (LIGHT_CRAFT | KNOWN, "The ISO conditions are built from light_craft"),
        (KNOWN | {"crew": CREW}, "Known conditions are used as they are, so crew would be left"),
        ({"masses": [ITEM, ITEM | {"z_m": None}]}, "masses.2.z_m: Enter a number."),
        ({"masses": [ITEM | {"mass_kg": -1}]}, "masses.1.mass_kg: Must be more than 0 kg."),
        ({"masses": [ITEM | {"mass": 1}]}, "masses.1.mass: Unknown key. Did you mean mass_kg?"),
        ({"masses": [ITEM | {"x_m": float("nan")}]}, "masses.1.x_m: Enter a real number."),
        ({"masses": ITEM}, "masses: This must be a list."),
        ({"crew": {"limit": 4, "x_m": 1}}, "crew.z_m: “Helm position, up (z)” is needed."),
        ({"crew": CREW | {"limit": True}}, "crew.limit: Enter a number, not true or false."),
        ({"water_density_kg_m3": 1.025}, "water_density_kg_m3: Must be at least 950 kg/m³. Check"),
        ({"step_deg": 7}, "step_deg: Enter one of 1, 2, 3, 5."),
        ({"bow": "aft"}, "bow: Enter one of +x, -x."),
        ({"kn_masses_kg": [0]}, "kn_masses_kg.1: Must be more than 0 kg."),
        ({"tanks": [TANK | {"liquid": "fuel"}]}, "tanks.1: Give the density of the fuel"),
        ({"canting_keel": KEEL | {"centre_z_m": 2}}, "canting_keel: The keel's centre of gravity"),
        (KNOWN | {"all_openings_listed": True}, "all_openings_listed is true, but no opening"),
        (inclined(readings=READINGS[:2]), "inclining.readings: Give at least 3."),
        (inclined(readings=READINGS[:1] * 3), "inclining: Every reading has the same moment."),
        (inclined(mass_kg=None), "inclining: Give the weighed mass_kg, or freeboards"),
        (inclined(freeboards=[{"x_m": 1, "freeboard_m": 1}]), "inclining: Give freeboards at two"),
        (
            inclined(readings=[*READINGS[:2], {"mass_kg": 1, "shift_m": 1}]),
            "inclining.readings.3: Give either heel_deg or deflection_m.",
        ),
        (
            inclined(readings=[*READINGS, {"mass_kg": 1, "shift_m": 1, "deflection_m": 0.1}]),
            "inclining: Give pendulum_length_m",
        ),
    ],
)
def test_bad_input_names_its_place_and_cause(inputs, message):
    with pytest.raises(StudyError) as raised:
        parse_study(inputs)
    (problem,) = raised.value.problems
    assert str(problem).startswith(message)


def test_numbers_may_come_as_text_from_a_form():
    study = parse_study(
        LIGHT_CRAFT | {"step_deg": "2", "crew": CREW | {"limit": "6", "x_m": "1.5"}}
    )
    assert (study.step_deg, study.crew.limit, study.crew.x_m) == (2, 6, 1.5)


def test_every_field_has_a_label_and_every_measure_a_unit():
    schema = Study.model_json_schema()
    for model in (schema, *schema["$defs"].values()):
        for name, field in model["properties"].items():
            shape = field.get("anyOf", [field])[0]
            assert field["title"] != name.replace("_", " ").title() or "_" not in name
            assert shape.get("type") != "number" or shape["unit"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_json_and_toml_give_the_same_study(encoding):
    toml = "[conditions.minimum_operating]\r\nmass_kg = 41_000\r\nvcg_m = 0.7\r\n"
    assert read_study(toml.encode(encoding), "a.toml") == parse_study(KNOWN)
    assert read_study(json.dumps(KNOWN).encode(encoding), "a.txt") == parse_study(KNOWN)


def test_a_fault_in_a_file_names_the_file():
    with pytest.raises(ReadError, match=r"a\.toml: crow: Unknown key\. Did you mean crew\?"):
        read_study(b"crow = 1", "a.toml")
