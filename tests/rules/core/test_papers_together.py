"""Papers as owners hold them keep their verdict, and a disproof holds in every form it can take."""

import json

import pytest

import rules
from tests.rules.boats import CANTING, FIXED, GOOD_FKR, IMS, LA, MO, RMI_RIG, YA, assess, verdict
from tests.rules.core.test_corrections import CASES
from tests.rules.test_flattering import curve

INDEXED = FIXED | {"ims.stability_index": 116}
PLATE = FIXED | {"iso.category": "A"}
CANTED = CANTING | {"ims.stability_index": 120, "iso.fkr_windward": 1.2, "iso.fkr_leeward": 0.95}
RATED = CANTING | {"ims.stability_index": 120, "ims.blri": 1.0, "ims.lsm1_m": 12}
PULLED = FIXED | RMI_RIG | {"rmi.test_mass_kg": 60}
BALLAST = "moveable_ballast"
# GZ = a sin θ + b sin 2θ vanishes where cos θ = −a / 2b.
CAPSIZES_AT_80, CAPSIZES_AT_100 = curve(-0.174, 0.5), curve(0.174, 0.5)


@pytest.mark.parametrize(
    ("boat", "category"),
    [(INDEXED, "1"), (PLATE, "2"), (FIXED | {"irc.sss": 35}, "2"), (PULLED, "4")],
)
@pytest.mark.parametrize(
    "own",
    [
        {"iso.fkr_leeward": 0.9},
        {"iso.fkr_windward": 1.2},
        {"ims.blri": 1.1},
        {"ims.blri": 1.1, "ims.ra90_m": 0.3},
        {"ims.blri": 0},
    ],
)
def test_a_fixed_keel_may_give_a_good_recovery_figure_of_its_own(boat, category, own):
    (before,) = assess(boat, YA, category).routes_with("pass")
    assert assess(boat | own, YA, category).routes_with("pass") == [before]


def test_a_light_keelboat_may_have_wings():
    wings = {"beam_m": 3.3, "iso.hull_beam_m": 2, "iso.hull_length_m": 8, "displacement_kg": 750}
    assert verdict(FIXED | {"iso.category": "C"} | wings, YA, "4") == "eligible"


# 130° − 0.002 m asks for 120° at 5000 kg.
LIGHT = PLATE | {"iso.loaded_mass_kg": 5000}
# A GZ of 0.15 m on 5000 kg, under 70 m² at 8 m, gives FR = 0.67 and FKR = 0.72.
TENDER = CANTED | {f"{MO}.gz90_m": 0.15, f"{MO}.mass_kg": 5000}
# With an FKR of 0.9 and every other factor at its upper limit, STIX is 39.
SMALL = CANTING | GOOD_FKR | {"iso.category": "A", "iso.stix": 41}
SMALL |= {"iso.hull_length_m": 6.2, "iso.loaded_mass_kg": 3500, "iso.fkr_leeward": 1.4}


@pytest.mark.parametrize(
    ("boat", "rulebook", "category", "against"),
    [
        (PLATE, YA, "2", {f"{MO}.gz90_m": 0}),
        (PLATE, YA, "2", {f"{LA}.gz90_m": 0}),
        (PLATE, YA, "2", {"ims.lps_deg": 70}),
        (PLATE, YA, "2", {"ims.lsm1_m": 28}),
        (PLATE, YA, "2", {"iso.knockdown.gz_horizontal_m": -0.2}),
        (PLATE | {"iso.avs_deg": 105}, YA, "2", {"ims.sailing_displacement_kg": 5000}),
        (PLATE | {"iso.avs_deg": 105}, YA, "2", {"mca.mass_kg": 5000}),
        (LIGHT, YA, "2", {f"{MO}.mass_kg": 5020, f"{MO}.avs_deg": 119.99}),
        (LIGHT, YA, "2", {f"{LA}.mass_kg": 5020, "iso.avs_deg": 119.99}),
        # Without 10 crew and with 2 or 3, it weighs 4475 kg at most, and needs 121.05°.
        (LIGHT | {f"{MO}.avs_deg": 121}, YA, "2", {"iso.crew_limit": 10}),
        (PLATE | {"iso.hull_length_m": 24}, YA, "2", {f"{MO}.waterline_length_m": 24.1}),
        (
            CANTED | {"ims.stability_index": None, "iso.category": "A"},
            YA,
            "2",
            {f"{BALLAST}.deployed.gz": CAPSIZES_AT_100, f"{BALLAST}.deployed.mass_kg": 5000},
        ),
        (SMALL, YA, "1", {"iso.fkr_leeward": 0.9}),
        (INDEXED, YA, "1", {f"{MO}.gz90_m": -0.15}),
        (INDEXED, YA, "4", {f"{LA}.gz90_m": -0.15}),
        (INDEXED, IMS, "1", {"iso.avs_deg": 89}),
        (INDEXED, YA, "1", {"iso.fkr_leeward": 0.55, "iso.fkr_windward": 0.55}),
        (INDEXED, YA, "1", {"iso.fkr_leeward": 0.89}),
        (INDEXED, YA, "1", {"ims.blri": 0.89}),
        # Category 0 asks for 0.90 + 0.007 × 7 = 0.949.
        (FIXED | {"ims.stability_index": 125}, IMS, "0", {"ims.blri": 0.93, "ims.lsm1_m": 12}),
        (TENDER, YA, "1", {f"{BALLAST}.sail_area_m2": 70, f"{BALLAST}.sail_centre_height_m": 8}),
        (TENDER, YA, "1", {"ims.sail_area_m2": 90, "ims.sail_centre_height_m": 9}),
        (TENDER, YA, "1", {"iso.sail_area_m2": 70, f"{LA}.sail_centre_height_m": 8}),
        (CANTED, YA, "1", {"ims.ra90_m": 0}),
        (CANTED, YA, "1", {"ims.blri": 0.6}),
        (
            CANTED | {"ims.sailing_displacement_kg": 5000, "ims.sail_area_m2": 70},
            YA,
            "1",
            {"ims.ra90_m": 0.02, "ims.sail_centre_height_m": 8},
        ),
        (CANTED, YA, "1", {f"{BALLAST}.centred.gz": CAPSIZES_AT_80}),
        (CANTED, YA, "1", {"mca.gz": CAPSIZES_AT_80}),
        (CANTED, YA, "1", {"volvo.avs_canted_deg": 85}),
        (RATED, IMS, "1", {f"{LA}.gz90_m": -0.15}),
        (RATED, IMS, "1", {"iso.fkr_leeward": 0.6}),
        (RATED, IMS, "1", {"iso.fkr_windward": 0.6}),
        (RATED, IMS, "1", {f"{BALLAST}.centred.gz": CAPSIZES_AT_80}),
        (PULLED, YA, "4", {f"{MO}.avs_deg": 85}),
        (PULLED, YA, "4", {"iso.knockdown.gz_horizontal_m": -0.1}),
        (PULLED | CANTING, YA, "4", {f"{BALLAST}.deployed.gz": curve(-0.174, 0.5, 0.2)}),
    ],
)
def test_a_declared_figure_does_not_pass_beside_a_fact_that_rules_it_out(
    boat, rulebook, category, against
):
    assert verdict(boat, rulebook, category) == "eligible"
    assert verdict(boat | against, rulebook, category) != "eligible"


@pytest.mark.parametrize(
    ("name", "path"),
    [
        ("heeling test", ("wind_stiffness", "pull_kg")),
        ("heeling test", ("wind_stiffness", "lever_m")),
        ("heeling test", ("wind_stiffness", "heel_deg")),
        ("mLDC 800 kg", ("conditions", "minimum_operating", "mass_kg")),
        ("ballast said not to move", ("masses", 2, "mass_kg")),
    ],
)
def test_leaving_out_one_figure_does_not_hide_what_the_others_show(name, path):
    (case,) = (each for each in CASES if each["name"].startswith(name))
    boat = json.loads(json.dumps(case["boat"]))
    holder = boat["iso"]
    for step in path[:-1]:
        holder = holder[step]
    del holder[path[-1]]
    assert rules.assess(boat, case["rulebook"], case["category"]).verdict == "incomplete"
