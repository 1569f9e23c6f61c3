import json
import os
import subprocess
import sys
from collections import Counter

import pytest

from compliance.cli.main import main
from tests.boats.importers.files import ORC_HEADINGS, csv_file, orc_row
from tests.shared import ROOT, real_file

TERN = {"name": "Tern", "hull": "monohull", "ims": {"stability_index": 117}}
FIXED = TERN | {"ballast": "fixed"}
TOML = 'name = "Tern"\nhull = "monohull"\nballast = "fixed"\nims.stability_index = 117\n'


@pytest.fixture
def check(tmp_path, capsys):
    def run(content, *options, name="boat.json", rulebook="ya-2005", category="1"):
        if not isinstance(content, str | bytes):
            content = json.dumps(content)
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        status = main(
            ["check", str(path), "--rulebook", rulebook, "--category", category, *options]
        )
        return status, *capsys.readouterr()

    return run


@pytest.mark.parametrize("name", ["AUS_2026.json", "AUS_2026.csv"])
def test_the_australian_fleet(check, name):
    data = real_file(f"orc/{name}").read_bytes()
    status, out, err = check(data, "--assume", "ballast=fixed", name=name)
    assert (status, out.splitlines()[0], err) == (
        1,
        "57 eligible, 1 ineligible, 193 incomplete",
        "",
    )
    _, out, _ = check(data, "--json", name=name)
    assert Counter(boat["verdict"] for boat in json.loads(out))["eligible"] == 0


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("boat.json", FIXED),
        ("boat.json", json.dumps([FIXED]).encode("utf-16")),
        ("boat.toml", TOML.replace("\n", "\r\n").encode("utf-8-sig")),
        ("boat.txt", f"# Ours\n[[boats]]\n{TOML}"),
    ],
)
def test_an_eligible_boat_exits_0(check, name, content):
    status, out, _ = check(content, "--json", name=name)
    (result,) = json.loads(out)
    assert (status, result["name"], result["verdict"]) == (0, "Tern", "eligible")


def test_one_boat_that_is_not_eligible_exits_1(check):
    status, out, _ = check([FIXED, {"name": "Cat", "hull": "catamaran"}])
    assert status == 1
    assert out.startswith("1 eligible, 0 ineligible, 0 incomplete, 1 out of scope\n")


def test_a_single_boat_shows_its_checks(check):
    _, out, _ = check(TERN)
    assert "Passes if the ballast is fixed." in out
    assert "Stability Index: 117, needs at least 115 (D.2)" in out


def test_assumptions_fill_only_what_is_unknown_and_are_shown(check):
    boats = [TERN, TERN | {"ballast": "moveable"}]
    options = ("--assume", "ballast=Fixed", "--assume", "ims.stability_index=90,5")
    results = json.loads(check(boats, *options, "--json")[1])
    assert [result["verdict"] for result in results] == ["eligible", "incomplete"]
    assert [result["assumed"] for result in results] == [{"ballast": "fixed"}, {}]
    assert "Assumed where unknown: ballast=fixed (1 of 2)" in check(boats, *options)[1]


def test_an_assumption_does_not_overrule_a_declaration_that_covers_it(check):
    boat = TERN | {"declarations": {"3.01": False}}
    _, out, _ = check(boat, "--assume", "declarations.3.01.5=yes", "--json")
    assert json.loads(out)[0]["assumed"] == {}


def test_the_screening_value_counts_only_when_accepted(check):
    # SV = 2.83 × 9 / 5 = 5.1
    boat = {"hull": "monohull", "ballast": "fixed", "loa_m": 9, "displacement_kg": 5000}
    boat["internal_ballast_percent"] = 0
    assert check(boat, category="5")[0] == 1
    assert check(boat, "--accept-screening-value", category="5")[0] == 0


def test_a_clubs_own_rulebook_with_the_age_of_a_certificate(check, tmp_path):
    path = tmp_path / "notice.toml"
    path.write_text('title = "Cup"\nbase = "ya-2005"\nmax_certificate_age_days = 365\n', "utf-16")
    boat = FIXED | {"ims": {"stability_index": 117, "issued_on": "2026-03-04"}}

    def verdict(*options):
        return json.loads(check(boat, "--json", *options, rulebook=str(path))[1])[0]["verdict"]

    assert verdict("--event-date", "2026-12-26") == "eligible"
    assert verdict("--event-date", "2027-12-26") == "ineligible"
    assert verdict() == "incomplete"
    assert check(boat, rulebook=str(path))[1].splitlines()[1].startswith("Cup")


def test_a_bad_rulebook_file_is_named(check, tmp_path):
    (path := tmp_path / "notice.toml").write_text('titel = "Cup"')
    status, _, err = check(FIXED, rulebook=str(path))
    assert status == 2 and f"{path}: titel" in err


def test_a_listings_warning_stays_with_its_boat_and_out_of_the_json(check):
    _, out, err = check(csv_file(ORC_HEADINGS, orc_row(INDEX="1184")), "--json", name="a.csv")
    assert "Stability Index (1184)" in json.loads(out)[0]["warnings"][0]
    assert "a.csv: Row 2 (Müsli)" in err


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ([FIXED, {"loa": 9}], {}, "boat.json, boat 2: loa: Unknown key. Did you mean loa_m?"),
        ('{"name":\n Tern}', {}, "boat.json, line 2, column 2"),
        ('{"loa_m": 9, "loa_m": 12}', {}, "“loa_m” is given twice"),
        ([], {}, "no boats"),
        ([FIXED, 7], {}, "boat 2: A boat document must be"),
        ("name = Tern", {"name": "boat.toml"}, "line 1"),
        ("Boat,Sail\nTern,1", {"name": "a.csv"}, "not a boat document"),
        (FIXED, {"rulebook": "ya2005"}, "Did you mean ya-2005?"),
        (FIXED, {"rulebook": "absent.toml"}, "absent.toml: No such file"),
        (FIXED, {"category": "9"}, "no category 9"),
    ],
)
def test_bad_input_exits_2_with_the_place_and_cause(check, content, options, message):
    status, out, err = check(content, **options)
    assert (status, out) == (2, "")
    assert message in err


@pytest.mark.parametrize(
    "pair",
    [
        "ballast",
        "balast=fixed",
        "ballast=lead",
        "loa_m=nan",
        "displacement_kg=4,327",
        "ims=1",
        "=1",
    ],
)
def test_a_bad_assumption_is_refused_even_if_no_boat_needs_it(check, pair):
    status, _, err = check(FIXED, "--assume", pair)
    assert status == 2 and f"--assume {pair}: " in err


def test_it_runs_without_django_on_a_terminal_that_has_only_ascii(tmp_path):
    (path := tmp_path / "boat.json").write_text(json.dumps(FIXED | {"name": "Müsli"}))
    code = (
        "import sys; from compliance.cli.main import main; "
        "sys.exit(main(sys.argv[1:]) or 'django' in sys.modules)"
    )
    arguments = ["check", str(path), "--rulebook", "ya-2005", "--category", "1"]
    environment = os.environ | {"PYTHONIOENCODING": "ascii"}
    done = subprocess.run(
        [sys.executable, "-c", code, *arguments], cwd=ROOT, env=environment, capture_output=True
    )
    assert (done.returncode, done.stderr) == (0, b"")


def test_the_events_last_day_decides_whether_a_certificate_is_current(check, tmp_path):
    path = tmp_path / "notice.toml"
    path.write_text('title = "Cup"\nbase = "ya-2005"\nrequire_current_certificate = true\n')
    boat = FIXED | {"ims": {"stability_index": 117, "expires_on": "2026-12-31"}}

    def verdict(*options):
        return json.loads(check(boat, "--json", *options, rulebook=str(path))[1])[0]["verdict"]

    assert verdict("--event-ends-on", "2026-12-31") == "eligible"
    assert verdict("--event-ends-on", "2027-01-01") == "ineligible"
    assert verdict("--event-date", "2026-12-26") == verdict() == "incomplete"

    status, said, _ = check(boat, "--event-ends-on", "2027-01-01")
    assert (status, "Its recorded expiry is 31 Dec 2026." in said) == (0, True)
    status, _, error = check(boat, "--event-date", "2026-12-26", "--event-ends-on", "2026-12-25")
    assert (status, "is before --event-date" in error) == (2, True)
