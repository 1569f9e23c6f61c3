import subprocess
import sys
from datetime import date
from math import cos, radians, sin
from random import Random

import pytest

from boats.flags import Case, Fleet, judge, risk
from boats.importers.listings import read_listing
from compliance.demo.class_boats import EXAMPLES
from rules import DocumentError, assess, clean_document
from rules.document.keys import flatten, nest
from tests.rules.class_fleet import random_class_boat
from tests.rules.standards.iso_12217_2_2015.fleet import random_boat
from tests.shared import ROOT, real_file

RACE = date(2026, 12, 26)
INDEX, NUMBER = "ims.stability_index", "ims.certificate_number"
GZ = "iso.conditions.minimum_operating.gz"
KESTREL = {
    "name": "Kestrel",
    "sail_number": "AUS 101",
    "design": "Tern 40",
    "hull": "monohull",
    "ballast": "fixed",
    "loa_m": 12.19,
    "beam_m": 3.8,
    "displacement_kg": 6500,
    INDEX: 118.2,
}
AUK = KESTREL | {"name": "Auk", "sail_number": "AUS 3"}


def flags(changes=None, fleet=(), **case):
    facts = {key: value for key, value in (KESTREL | (changes or {})).items() if value is not None}
    warnings = assess(nest(facts), "ya-2005", "1").warnings
    return judge(Case(facts, RACE, warnings=warnings, **case), Fleet(fleet))


def reasons(kind, *args, **case):
    return {flag.key: flag.reason for flag in flags(*args, **case) if flag.kind == kind}


def curve(ballast=0.6, form=0.5, cant=0):
    """Stability vanishes where cos θ = −ballast / (2 × form): at 126.9° by default."""

    def lever(heel):
        return round(ballast * sin(heel) + form * sin(2 * heel) + cant * cos(heel), 4)

    return [[angle, lever(radians(angle))] for angle in range(-180 if cant else 0, 181, 5)]


def test_the_judgement_loads_no_django():
    code = "import sys, boats.flags; sys.exit('django' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], cwd=ROOT).returncode == 0


def test_a_sound_boat_and_a_bare_name_raise_nothing():
    assert flags({GZ: curve()}, fleet=[KESTREL, AUK], listed={"ORC": KESTREL}) == []
    assert judge(Case({"name": "Kestrel"}, RACE), Fleet([AUK])) == []


@pytest.mark.parametrize(
    ("key", "value", "reason"),
    [
        (INDEX, 128.1, "128.1 is declared, but the ORC listing gives 118.2. Two digits may be"),
        (INDEX, 118.3, "gives 118.2."),
        ("loa_m", 40, "40 m is declared, but the ORC listing gives 12.19 m. It may be in feet."),
        ("displacement_kg", 14330, "It may be in pounds."),
        ("hull", "catamaran", "gives Monohull."),
    ],
)
def test_a_figure_that_the_listing_contradicts(key, value, reason):
    assert reason in reasons("listing", {key: value}, listed={"ORC": KESTREL})[key]


def test_rounding_spelling_and_another_way_of_measuring_are_no_disagreement():
    listed = KESTREL | {NUMBER: "AUS/12", "hull": "multihull", "ims.max_beam_m": 3.804}
    mine = {"loa_m": 12.4, "displacement_kg": 6900, "name": "KESTREL", "hull": "catamaran"}
    assert flags(mine | {NUMBER: "aus 12", "ims.max_beam_m": 3.8}, listed={"ORC": listed}) == []
    assert flags(listed={"ORC": KESTREL, "IRC": KESTREL | {"loa_m": 13}}) == []


def test_an_index_that_its_own_inputs_contradict():
    # IMS 205.2: CI = −1.003 and SI = 2.032, so an LPS of 110 gives 111.03.
    inputs = {"ims.max_beam_m": 3.8, "ims.measurement_displacement_kg": 6500, "ims.lsm0_m": 10.8}
    found = reasons("computed", inputs | {"ims.lps_deg": 110})
    assert found[INDEX].startswith("118.2 is declared, but the boat’s other figures give 111.0")
    assert flags(inputs | {"ims.lps_deg": 110, INDEX: 111.1}) == []


def test_the_flag_goes_to_the_right_one_of_two_equal_figures():
    low, loaded = (f"iso.conditions.{name}" for name in ("minimum_operating", "loaded_arrival"))
    facts = {GZ: curve(), f"{low}.avs_deg": 127, f"{loaded}.gz": curve(0.5)}
    assert list(reasons("computed", facts | {f"{loaded}.avs_deg": 127})) == [f"{loaded}.avs_deg"]


@pytest.mark.parametrize(("declared", "flagged"), [(127, False), (120, False), (140, True)])
def test_a_declared_vanishing_angle_is_capped_by_one_curve(declared, flagged):
    assert bool(reasons("computed", {GZ: curve(), "iso.avs_deg": declared})) == flagged


def test_an_earlier_revision_is_quoted_only_if_it_was_entered():
    earlier = [(2, KESTREL), (1, KESTREL | {INDEX: 108, "ballast": "moveable"})]
    assert reasons("revision", entered=earlier) == {
        INDEX: "118.2 is declared, but revision 1 gave 108.",
        "ballast": "Fixed keel is declared, but revision 1 gave Canting keel or other "
        "moveable ballast.",
    }
    assert reasons("revision", private=earlier, passes_on=[INDEX]) == {
        INDEX: "118.2 is declared, but it was different before the boat was entered."
    }
    assert flags(entered=earlier, checked=[INDEX], in_listing=["ballast"]) == []


def test_a_new_hull_study_is_no_disagreement_in_itself():
    case = Case(KESTREL | {"calculated.study": 2}, RACE, entered=[(1, {"calculated.study": 1})])
    assert judge(case, Fleet()) == []


def test_a_figure_far_from_every_sister():
    fleet = [AUK | {"design": "Acme TERN-40", "displacement_kg": 5000}]
    assert reasons("sisters", fleet=fleet)["displacement_kg"] == (
        "6500 kg is 30% above that of the nearest sister ship listed: Auk (AUS 3), with 5000 kg."
    )
    assert flags(fleet=[*fleet, AUK | {"name": "Brant", "sail_number": "4"}]) == []


@pytest.mark.parametrize(("mine", "other"), [("Tern 40", "Gull 40"), ("Custom", "Custom")])
def test_another_design_or_none_makes_no_sister(mine, other):
    assert flags({"design": mine}, fleet=[AUK | {"design": other, INDEX: 140}]) == []


def test_a_boat_is_not_its_own_sister():
    assert list(reasons("sisters", fleet=[KESTREL, AUK | {INDEX: 140}])) == [INDEX]


@pytest.mark.parametrize(
    ("points", "words"),
    [
        (curve(0.6 / 0.3048, 0.5 / 0.3048), "is too long for a beam of 3.8 m"),
        (curve(0.06, 0.05), "is too short for a beam of 3.8 m"),
        (curve(0.2, 1.5), "a lever of 1.5 m from the hull’s shape alone"),
    ],
)
def test_a_curve_that_no_boat_of_this_beam_has(points, words):
    (flag,) = flags({GZ: points})
    assert (flag.kind, flag.key) == ("curve", GZ)
    assert words in flag.reason


def test_a_canting_keel_a_short_table_or_no_beam_is_no_fault_in_a_curve():
    assert reasons("curve", {GZ: curve(1.4, 0.7, 0.8), "ballast": "moveable"}) == {}
    assert reasons("curve", {GZ: [[0, 0], [2, 0.04], [4, 0.08]]}) == {}
    assert reasons("curve", {GZ: curve(3, 3), "beam_m": None}) == {}


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"beam_m": 5.8}, "unusually wide"),
        ({"displacement_kg": 14330}, "unusually heavy"),
        ({"ims.max_beam_m": 3.08}, "does not fit the boat’s own “Maximum beam” of 3.8 m"),
        (
            {"ims.measurement_displacement_kg": 6500, "ims.sailing_displacement_kg": 9700},
            "leaves 3200 kg for crew and gear",
        ),
    ],
)
def test_figures_that_do_not_fit_each_other(changes, words):
    (flag,) = flags(changes)
    assert words in flag.reason


@pytest.mark.parametrize(
    ("issued", "most_days", "flagged"),
    [
        ("2025-12-26", None, 0),
        ("2025-12-25", None, 1),
        ("2025-12-25", 730, 0),
        ("2026-06-01", 90, 1),
    ],
)
def test_the_notice_of_race_or_else_our_own_value_limits_a_certificates_age(
    issued, most_days, flagged
):
    assert len(flags({"irc.issued_on": issued}, most_days=most_days)) == flagged
    assert len(flags(listed={"ORC": {"ims.issued_on": issued}}, most_days=most_days)) == flagged


def test_a_number_that_is_listed_for_another_boat():
    listed = AUK | {NUMBER: "A12"}
    assert "to another boat, Auk (AUS 3)" in reasons("borrowed", {NUMBER: "a-12"}, [listed])[NUMBER]
    assert flags({NUMBER: "A12", "sail_number": "AUS3"}, [listed]) == []
    assert flags({NUMBER: "TBA"}, [AUK | {NUMBER: "TBA"}]) == []


def test_a_doubt_weighs_more_while_a_pass_rests_on_it_unchecked():
    def weighed(**case):
        return risk(flag.weight for flag in flags({INDEX: 120}, listed={"ORC": KESTREL}, **case))

    assert weighed(passes_on=[INDEX]) > weighed(passes_on=[INDEX], checked=[INDEX]) == weighed()
    assert risk([3]) > risk([2] * 200) > risk([2]) > risk([]) == 0


@pytest.mark.parametrize(
    ("name", "day"), [("AUS_2026.json", RACE), ("GER_2012.rms", date(2012, 6, 16))]
)
def test_few_real_certificates_are_flagged(name, day):
    read = read_listing(real_file(f"orc/{name}").read_bytes(), name)
    boats = [flatten(certificate.document) for certificate in read.certificates]
    fleet = Fleet(boats)
    assert sum(bool(judge(Case(boat, day), fleet)) for boat in boats) < 0.05 * len(boats)


def test_any_valid_boat_is_judged_and_each_flag_names_one_of_its_figures():
    random, earlier, kinds = Random(1), {}, set()
    for example in EXAMPLES * 2:
        for boat, rulebook, category in (
            (
                random_class_boat(example.rulebook, example.category, random),
                example.rulebook,
                example.category,
            ),
            (random_boat(random)[0], "iso-12217-2-2015", "C"),
        ):
            try:
                facts = flatten(clean_document(nest(boat)))
            except DocumentError:
                continue
            warnings = assess(nest(facts), rulebook, category).warnings
            case = Case(
                facts, RACE, warnings=warnings, listed={"ORC": earlier}, entered=[(1, earlier)]
            )
            found = judge(case, Fleet([earlier]))
            assert {flag.key for flag in found} <= facts.keys()
            earlier, kinds = facts, kinds | {flag.kind for flag in found}
    assert kinds >= {"listing", "revision", "unusual"}
