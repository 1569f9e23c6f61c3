import json

import pytest

from compliance.cli.main import main
from tests.shared import real_file


@pytest.fixture
def table(tmp_path):
    path = tmp_path / "gz.csv"
    path.write_text("Heel,RM\n0,0\n60,3000\n100,1000\n140,-1000\n180,0\n")
    return str(path)


@pytest.mark.parametrize("name", ["columns", "rows"])
def test_the_real_tables(name, capsys):
    assert main(["curve", str(real_file(f"gz/maxsurf_{name}.txt")), "--json"]) == 0
    figures = json.loads(capsys.readouterr().out)
    assert 67 < figures["avs_deg"] < 67.1
    assert (figures["gz"][1], figures["warnings"]) == ([1, 0.011], [])


def test_text_leads_with_the_vanishing_angle(table, capsys):
    assert main(["curve", table, "--unit", "kg.m", "--mass", "4,000"]) == 0
    lines = [" ".join(line.split()) for line in capsys.readouterr().out.splitlines()]
    assert lines[:2] == ["Vanishing angle 120.0°", "Greatest GZ 0.750 m at 60.0°"]
    assert "Positive area 45.00 m·deg" in lines
    assert lines[-1].startswith("Warning: The GZ curve has steps of up to 60°")


def test_a_curve_that_stops_early_has_no_vanishing_angle(tmp_path, capsys):
    (path := tmp_path / "gz.txt").write_text("0\t0\n10\t0.2\n20\t0.4\n")
    main(["curve", str(path)])
    assert "at least 20.0°" in capsys.readouterr().out
    main(["curve", str(path), "--json"])
    figures = json.loads(capsys.readouterr().out)
    assert figures["avs_deg"] is None and len(figures["warnings"]) == 2


def test_bad_input_exits_2_and_names_the_file(table, capsys):
    assert main(["curve", table, "--unit", "kg.m"]) == 2
    assert f"{table}: The table gives righting moment" in capsys.readouterr().err
    assert main(["curve", "absent.csv"]) == 2
