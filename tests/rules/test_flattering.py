"""A consistent boat that fails cannot be declared into a pass, and a sound one is let be."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from math import cos, radians, sin
from random import Random

import pytest

import rules
from compliance.demo import class_boats
from rules.document.keys import flatten
from tests.rules.boats import CANTING, FIXED, IMS, ISO, LA, MO, REPORT, YA, assess, both, one_route
from tests.rules.class_fleet import CENTRED, DEPLOYED
from tests.rules.standards.iso_12217_2_2015.boats import CAT, DAYBOAT, KEELBOAT, STIFFNESS, declared

SEEDS = range(24)


def curve(ballast_m, form_m, cant_m=0, to_deg=180):
    def lever(heel):
        return round(ballast_m * sin(heel) + form_m * sin(2 * heel) + cant_m * cos(heel), 3) + 0.0

    return [[a, lever(radians(a))] for a in range(-to_deg if cant_m else 0, to_deg + 1, 5)]


def iso_boat(random):
    """Summary figures of GZ = a sin θ + b sin 2θ, which vanishes where cos θ = −a / 2b."""
    avs, form_m, mass = random.uniform(80, 135), random.uniform(0.2, 0.6), random.uniform(3e3, 7e3)
    ballast_m, end = -2 * form_m * cos(radians(avs)), radians(avs)
    area = 57.296 * (ballast_m * (1 - cos(end)) + form_m * (1 - cos(2 * end)) / 2)
    figures = {"avs_deg": avs, "gz90_m": ballast_m, "gz_area_m_deg": area, "mass_kg": mass}
    masses = {f"{LA}.mass_kg": mass + 900, "iso.loaded_mass_kg": mass + 1300}
    return FIXED | REPORT | both(figures) | masses | {"loa_m": 12.2}


def small_cruiser(random):
    """It meets every limit of category A but that on STIX, which is near 30."""
    lightest = {"mass_kg": 3600, "waterline_length_m": 7.6, "waterline_beam_m": 2.6}
    lightest |= {"sail_centre_height_m": 5.6, "avs_deg": 126, "gz90_m": random.uniform(0.3, 0.45)}
    lightest |= {"gz_area_m_deg": random.uniform(48, 53)}
    lightest |= {f"downflooding_deg.{name}": 100 for name in ("any", "area", "hatch")}
    sizes = {"iso.hull_length_m": 8.6, "iso.hull_beam_m": 3.1, "iso.sail_area_m2": 40}
    return FIXED | REPORT | both(lightest) | sizes | {"iso.loaded_mass_kg": 4400, "loa_m": 8.7}


def rated_boat(random):
    sizes = {"ims.max_beam_m": random.uniform(3, 4), "ims.lsm0_m": random.uniform(8, 10)}
    sizes["ims.measurement_displacement_kg"] = random.uniform(3000, 7000)
    return FIXED | sizes | {"ims.lps_deg": random.uniform(103, 122), "loa_m": 10.5}


def canting_boat(random):
    lever_m = random.uniform(-0.15, 0.45)
    sails = {"ims.sail_area_m2": 71.1, "ims.sail_centre_height_m": 6.9, "iso.sail_area_m2": 71.1}
    lightest = {"gz90_m": lever_m, "mass_kg": 5165, "sail_centre_height_m": 6.9}
    lightest["avs_deg"] = 90 + 60 * lever_m
    return (
        CANTING
        | sails
        | {f"{MO}.{name}": value for name, value in lightest.items()}
        | {"ims.ra90_m": lever_m, "ims.sailing_displacement_kg": 5800, "ims.lsm1_m": 11}
        | {
            "ims.stability_index": 120,
            "iso.loaded_mass_kg": 6500,
            "iso.cockpit_quick_draining": True,
        }
        | declared("6.1.4")
    )


def tender_keelboat(random):
    lightest = {f"{MO}.gz90_m": random.uniform(-0.3, -0.11), f"{MO}.mass_kg": 1500}
    rig = {"rmi.foretriangle_height_m": 8, "rmi.freeboard_mid_m": 0.8, "hsf.sheer_to_hounds_m": 8}
    tests = {"rmi.test_mass_kg": 0, "hsf.test_mass_kg": 0, "hsf.mast_buoyant": True}
    return FIXED | lightest | rig | tests | {"loa_m": 7.5, "beam_m": 2.5}


def heeled_dayboat(random):
    test = {"pull_kg": random.uniform(10, 70), "lever_m": 5.5, "heel_deg": 40, "stayed_dry": True}
    tested = {f"{STIFFNESS}.{name}": value for name, value in test.items()}
    return DAYBOAT | tested | declared("6.8.2.1") | {f"{STIFFNESS}.gz": None}


def calculated_keelboat(random):
    lever = {"iso.knockdown.gz_masthead_m": random.uniform(-0.1, 0.05)}
    untested = {key: None for key in KEELBOAT if key.startswith("iso.knockdown.")}
    return KEELBOAT | untested | lever | declared("6.7.5")


def catamaran(random):
    return CAT | {f"{MO}.gz": [[0, 0], [10, random.uniform(1.2, 2.3)], [80, 0]]}


def brigantine(random):
    return flatten(class_boats.BRIGANTINE) | {"usl.displacement_kg": random.uniform(6e4, 2e5)}


def open_60(random):
    ballast_m = random.uniform(0.8, 1.3)
    curves = {CENTRED: curve(ballast_m, 1.02), DEPLOYED: curve(ballast_m - 0.1, 1.05, 0.55)}
    return flatten(class_boats.OPEN_60) | curves


def volvo_70(random):
    ballast_m = random.uniform(0.9, 1.7)
    curves = {CENTRED: curve(ballast_m + 0.1, 1.25), DEPLOYED: curve(ballast_m, 1.15, 0.95)}
    return flatten(class_boats.VOLVO_70) | curves


def radio_yacht(random):
    sail = {"a_class.mainsail.luff_perpendicular_mm": random.randint(625, 640)}
    return flatten(class_boats.RADIO_YACHT) | sail | {"age_date": str(random.randint(2016, 2026))}


@dataclass(frozen=True, eq=False)
class Trial:
    boat: Callable
    rulebook: object
    category: str
    flattery: dict
    # Inputs to delete, each with the values that it could then have.
    inputs: dict = field(default_factory=dict)


def _steps(low, high, count=7):
    return [low + (high - low) * n / (count - 1) for n in range(count)]


PLATE = {"iso.category": "A", "iso.stix": 55, "iso.avs_deg": 140}
ISO_INPUTS = {
    f"{MO}.gz90_m": [3],
    f"{MO}.gz_area_m_deg": [300],
    f"{MO}.avs_deg": [180],
    f"{MO}.mass_kg": _steps(3000, 8000),
    f"{MO}.waterline_length_m": _steps(7, 11.98),
    f"{MO}.waterline_beam_m": [4.1],
    f"{MO}.sail_centre_height_m": [0.1],
    f"{MO}.downflooding_deg.area": [180],
    "iso.hull_length_m": _steps(10.57, 12.5),
    "iso.hull_beam_m": _steps(3.27, 5),
    "iso.sail_area_m2": [0.5],
}
SMALL_INPUTS = ISO_INPUTS | {
    f"{MO}.gz_area_m_deg": [290],
    f"{MO}.mass_kg": _steps(2000, 3640),
    f"{MO}.waterline_length_m": _steps(5, 8.6),
    f"{MO}.waterline_beam_m": [3.1],
    "iso.hull_length_m": _steps(7.6, 8.9),
    "iso.hull_beam_m": _steps(2.6, 4),
}
INDEX_INPUTS = {
    "ims.max_beam_m": [1],
    "ims.lsm0_m": [11.7],
    "ims.measurement_displacement_kg": [100_000],
}
FKR_INPUTS = {f"{MO}.mass_kg": [6570], f"{MO}.avs_deg": [180], "iso.sail_area_m2": [46.9]}
BLRI_INPUTS = {"ims.sail_area_m2": [46.9], "ims.sail_centre_height_m": [0.1]}
GOOD_FKR = {"iso.fkr_windward": 1.3, "iso.fkr_leeward": 1.1}
GOOD_INDEX = {"ims.stability_index": 128}
GOOD_TEST = {"heeled_to": "masthead", "held_s": 60, "load_kg": 310}
GOOD_TEST |= {"recovered": True, "can_be_emptied": True}
GOOD_IMOCA = {"imoca.avs_centred_deg": 135, "imoca.area_ratio": 8}


def notice(figure, minimum, **more):
    return one_route({"figure": figure, "minimum": minimum}, **more)


TRIALS = {
    "category A": Trial(iso_boat, YA, "1", PLATE, ISO_INPUTS),
    "category A for a lower race": Trial(iso_boat, YA, "3", PLATE, ISO_INPUTS),
    "STIX": Trial(small_cruiser, YA, "1", PLATE | {"iso.stix": 36}, SMALL_INPUTS),
    "index": Trial(rated_boat, YA, "1", GOOD_INDEX, INDEX_INPUTS),
    "FKR": Trial(canting_boat, YA, "1", GOOD_FKR, FKR_INPUTS),
    "fixed ballast": Trial(canting_boat, YA, "1", {"ballast": "fixed"}),
    "RMI": Trial(tender_keelboat, YA, "4", {"rmi.test_mass_kg": 60}),
    "HSF": Trial(tender_keelboat, YA, "trailable", {"hsf.test_mass_kg": 60}),
    "IMS index": Trial(rated_boat, IMS, "1", GOOD_INDEX, INDEX_INPUTS),
    "BLRI": Trial(canting_boat, IMS, "0", {"ims.blri": 1.4}, BLRI_INPUTS),
    "ISO curves": Trial(iso_boat, ISO, "A", PLATE, ISO_INPUTS),
    "ISO stiffness": Trial(heeled_dayboat, ISO, "C", {f"{STIFFNESS}.gz": curve(0.4, 0.5, 0, 60)}),
    "ISO knockdown": Trial(
        calculated_keelboat, ISO, "C", {f"iso.knockdown.{k}": v for k, v in GOOD_TEST.items()}
    ),
    "ISO multihull": Trial(catamaran, ISO, "A", {f"{MO}.transverse_moment_knm": 200}),
    "USL": Trial(
        brigantine, "usl-sailing", None, {"usl.windage_area_m2": 200, "usl.windage_lever_m": 8}
    ),
    "IMOCA": Trial(open_60, "imoca-60-2004", "stability", GOOD_IMOCA),
    "Volvo": Trial(volvo_70, "volvo-70-2004", "stability", {"volvo.avs_canted_deg": 125}),
    "A Class": Trial(
        radio_yacht,
        "a-class-2016",
        "certification",
        {"a_class.mainsail.certified_before_2016": True},
    ),
    "club STIX": Trial(iso_boat, notice("stix", 32), "x", PLATE, ISO_INPUTS),
    "club AVS": Trial(iso_boat, notice("avs_deg", 115), "x", PLATE, {f"{MO}.avs_deg": [180]}),
    "club category": Trial(iso_boat, notice("iso_category", "A"), "x", PLATE, ISO_INPUTS),
    "club index": Trial(rated_boat, notice("stability_index", 118), "x", GOOD_INDEX, INDEX_INPUTS),
}
every_trial = pytest.mark.parametrize("trial", TRIALS.values(), ids=TRIALS)


def verdict(trial, facts):
    category = trial.category or next(iter(rules.RULEBOOKS[trial.rulebook].categories))
    return assess(facts, trial.rulebook, category).verdict


@cache
def failing_boats(trial):
    boats = (trial.boat(Random(seed)) for seed in SEEDS)
    failing = [boat for boat in boats if verdict(trial, boat) == "ineligible"]
    assert len(failing) >= 3
    return failing


@every_trial
def test_a_boat_that_fails_is_never_declared_into_a_pass(trial):
    for boat in failing_boats(trial):
        assert verdict(trial, boat | trial.flattery) != "eligible", boat
        for key, value in trial.flattery.items() if len(trial.flattery) > 1 else ():
            assert verdict(trial, boat | {key: value}) != "eligible", (key, boat)


@pytest.mark.parametrize("name", [name for name, trial in TRIALS.items() if trial.inputs])
def test_deleting_an_input_gives_no_pass_where_no_value_of_it_would(name):
    trial, tried = TRIALS[name], 0
    for boat in failing_boats(trial)[:8]:
        for key, values in trial.inputs.items():
            if all(verdict(trial, boat | {key: value}) == "ineligible" for value in values):
                tried += 1
                assert verdict(trial, boat | trial.flattery | {key: None}) != "eligible", (
                    key,
                    boat,
                )
    assert tried >= 3


@every_trial
def test_a_consistent_boat_has_no_contradiction_whichever_fact_is_left_out(trial):
    category = trial.category or next(iter(rules.RULEBOOKS[trial.rulebook].categories))
    for seed in SEEDS[:6]:
        boat, random = trial.boat(Random(seed)), Random(seed)
        for key in [None, *random.sample(list(boat), 4)]:
            routes = assess(boat | {key: None}, trial.rulebook, category).routes
            assert [check.note for each in routes for check in each.contradictions] == []


@pytest.mark.parametrize("seed", SEEDS)
def test_true_figures_rounded_as_a_certificate_prints_them_pass_whichever_input_is_left_out(seed):
    random = Random(seed)
    while assess(boat := iso_boat(random), YA, "2").verdict != "eligible":
        pass
    figures = assess(boat, YA, "2").figures
    plate = {"iso.category": "A", "iso.stix": round(figures["iso.stix"])}
    plate["iso.avs_deg"] = round(boat[f"{MO}.avs_deg"])
    race = "1" if figures["iso.stix"] >= 35 else "2"
    for key in ISO_INPUTS:
        assert assess(boat | plate | {key: None}, YA, race).verdict == "eligible", key
