import json
import subprocess
import sys
from xml.etree import ElementTree

import pytest
from pytest import approx

from boats.hydrostatics import Hull
from compliance.cli.main import main
from tests.boats.hydrostatics.solids import box, box_lever, write_stl
from tests.boats.hydrostatics.studies import CREW, KEEL, opening
from tests.shared import ROOT

LOAD = ["--mass", "20500", "--vcg", "0.8"]
SVG = "{http://www.w3.org/2000/svg}"


@pytest.fixture
def hull(tmp_path):
    return str(write_stl(box(), tmp_path / "box & co.stl"))


@pytest.fixture
def study(tmp_path):
    readings = [{"mass_kg": 500, "shift_m": s, "heel_deg": 0.7 * s} for s in (-3, 0, 3)]
    inputs = {
        "inclining": {"readings": readings, "mass_kg": 20_500},
        "crew": CREW,
        "canting_keel": KEEL,
        "openings": [opening(1, 2)],
        "rig": {"sail_area_m2": 100, "centre_z_m": 8},
        "rated_rig": {"sail_area_m2": 100, "centre_height_m": 8},
        "bow": "+x",
        "step_deg": 5,
    }
    (path := tmp_path / "study.json").write_text(json.dumps(inputs))
    return str(path)


@pytest.fixture
def figures(capsys):
    def run(*arguments):
        assert main(["gz", *arguments, "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    return run


def test_json_has_the_curve_and_the_upright_figures(hull, figures):
    found = figures(hull, *LOAD)
    assert found["gz"] == [[a, approx(box_lever(4, 2, 0.5, 0.8, a), abs=1e-6)] for a in range(181)]
    assert box_lever(4, 2, 0.5, 0.8, found["avs_deg"]) == approx(0, abs=1e-4)
    upright = [found["upright"][key] for key in ("draft_m", "volume_m3", "wetted_area_m2")]
    assert (upright, found["warnings"]) == (approx([0.5, 20, 54]), [])


def test_units_apply_to_the_file_alone(tmp_path, hull, figures):
    in_mm = str(write_stl(box(), tmp_path / "mm.stl", 1000))
    assert figures(in_mm, *LOAD, "--units", "mm")["avs_deg"] == approx(
        figures(hull, *LOAD)["avs_deg"]
    )


def test_a_model_with_y_up_is_turned_and_enlarged(tmp_path, figures):
    drawn = box()
    model = Hull(drawn.vertices[:, [0, 2, 1]] * [1, 1, -1], drawn.faces)
    path = str(write_stl(model, tmp_path / "model.stl", 0.125))
    found = figures(path, *LOAD, "--axes", "-x,y", "--scale", "8")
    assert found["gz"][30][1] == approx(box_lever(4, 2, 0.5, 0.8, 30), abs=1e-6)


def test_a_lopsided_load_gets_both_sides(hull, figures):
    found = figures(hull, *LOAD, "--tcg", "-1e-1")
    assert (len(found["gz"]), found["symmetric"]) == (361, False)
    assert found["list_deg"] > 2


def test_a_hull_off_the_origin_floats_level_with_a_warning(tmp_path, figures):
    found = figures(str(write_stl(box(y=2), tmp_path / "aside.stl")), *LOAD)
    assert found["gz"][30][1] == approx(box_lever(4, 2, 0.5, 0.8, 30), abs=1e-6)
    assert any("TCG is put there" in warning for warning in found["warnings"])


@pytest.mark.parametrize(
    ("text", "angles"),
    [("-20:20:20", [-20, 0, 20]), ("0:0.3:0.1", [0, 0.1, 0.2, 0.3]), ("60,30", [30, 60])],
)
def test_angles_are_a_range_or_a_list(hull, figures, text, angles):
    found = figures(hull, *LOAD, "--angles", text)
    assert ([angle for angle, _ in found["gz"]], found["avs_deg"]) == (angles, None)


def test_text_leads_with_the_vanishing_angle(hull, capsys):
    assert main(["gz", hull, *LOAD]) == 0
    lines = [" ".join(line.split()) for line in capsys.readouterr().out.splitlines()]
    assert lines[0].startswith("Vanishing angle")
    assert {"GZ at 90° 0.200 m", "GM 2.117 m", "90° 0.2000 0.00°"} < set(lines)


def test_the_csv_reads_back_and_the_svg_draws_it(hull, tmp_path, figures, capsys):
    table, chart = str(tmp_path / "gz.csv"), tmp_path / "gz.svg"
    found = figures(hull, *LOAD, "--csv", table, "--svg", str(chart))
    assert main(["curve", table, "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["avs_deg"] == approx(found["avs_deg"], abs=1e-3)
    (line,) = ElementTree.parse(chart).iter(f"{SVG}polyline")
    assert len(line.get("points").split()) == 181


def test_a_study_gives_its_result_facts_and_plots(hull, study, tmp_path, figures):
    found = figures(hull, "--study", study, "--svg", str(tmp_path / "gz.svg"))
    assert found["upright"]["mass_kg"] == found["facts"]["iso.conditions.minimum_operating.mass_kg"]
    assert found["gz"] == found["study"]["conditions"]["minimum_operating"]["curves"]["keel"]["gz"]
    chart = ElementTree.parse(tmp_path / "gz.svg")
    assert [len(list(chart.iter(SVG + tag))) for tag in ("polyline", "circle")] == [6, 3]


def test_a_studys_text_covers_each_condition(hull, study, capsys):
    assert main(["gz", hull, "--study", study]) == 0
    text = capsys.readouterr().out
    for words in (
        "GM as inclined",
        "Loaded arrival condition: keel to windward",
        "BLRI, calculated",
    ):
        assert words in text


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--mass", "99000", "--vcg", "1"], "co.stl: A mass of 99,000 kg is too heavy"),
        (["--mass", "20500"], "Give --mass and --vcg"),
        ([*LOAD, "--study", "study.toml"], "Leave out --mass, --vcg"),
        (["--study", "absent.toml"], "absent.toml: No such file"),
        ([*LOAD, "--csv", "absent/gz.csv"], "gz.csv: No such file"),
        ([*LOAD, "--density", "1.025"], "density"),
        ([*LOAD, "--units", "furlong"], "mm"),
    ],
)
def test_bad_input_exits_2_with_its_cause(hull, capsys, arguments, cause):
    assert main(["gz", hull, *arguments]) == 2
    out, err = capsys.readouterr()
    assert out == "" and cause in err


@pytest.mark.parametrize("angles", ["0:180", "0:180:0", "90:0:5", "0:360:5", "0:180:1e-9", "a"])
def test_bad_angles_exit_2(hull, capsys, angles):
    with pytest.raises(SystemExit, match="2"):
        main(["gz", hull, *LOAD, "--angles", angles])
    assert "--angles" in capsys.readouterr().err


def test_the_hull_file_is_never_overwritten(hull, capsys):
    assert main(["gz", hull, *LOAD, "--svg", hull]) == 2
    assert "would be overwritten" in capsys.readouterr().err


def test_it_runs_without_django(hull, study):
    code = (
        "import sys; from compliance.cli.main import main\n"
        "assert main(sys.argv[1:]) == 0 and 'django.db' not in sys.modules"
    )
    command = [sys.executable, "-c", code, "gz", hull, "--study", study]
    assert subprocess.run(command, cwd=ROOT, capture_output=True).returncode == 0
