"""What must hold for any boat, under built-in and club rulebooks alike."""

import json
from collections import Counter
from datetime import date
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rules
from rules.document.keys import FACTS, place_of
from tests.rules.boats import IMS, ISO, LA, MO, YA, assess, club, document
from tests.rules.class_fleet import CLASS_RULEBOOKS, class_improved, class_needs, random_class_boat
from tests.rules.club.test_routes import BY_MASS, WORLD_SAILING
from tests.rules.fleet import random_boat
from tests.rules.standards.iso_12217_2_2015 import fleet as iso_fleet
from tests.rules.standards.iso_12217_2_2015.needs import NEEDS, has_some_option

MINIMA = {
    "stability_index": 115, "lps_deg": 115, "iso_category": "B", "stix": 30, "avs_deg": 115,
    "righting_energy_kg_m_deg": 300_000, "sss": 30, "rmi": 0.8,
}  # fmt: skip


def _every_figure(**settings):
    rows = [{"route": name, "figure": name, "minimum": value} for name, value in MINIMA.items()]
    rows += [
        {"route": "by_mass", **BY_MASS},
        {"route": "lps_deg", "figure": "blri", "minimum": 0.9},
        {"route": "rmi_", "figure": "rmi", "minimum": 0.8},
        {"route": "rmi_", "figure": "fkr", "minimum": 0.9},
    ]
    ids = dict.fromkeys(row["route"] for row in rows)
    return club(
        categories=[{"id": "x", "title": "X"}],
        routes=[
            {"id": id, "title": id, "categories": ["x"], "moveable_ballast": True} for id in ids
        ],
        requirements=rows,
        **settings,
    )


def _any_hull(**settings):
    route = {"id": "any", "title": "Any", "categories": list("ABCD"), "hulls": "any"}
    return club(
        categories=[{"id": letter, "title": letter} for letter in "ABCD"],
        routes=[route | {"moveable_ballast": True}],
        requirements=[
            {"route": "any", "category": letter, "figure": "iso_category", "minimum": letter}
            for letter in "ABCD"
        ],
        **settings,
    )


STRICT = {"require_measured": True, "max_certificate_age_days": 365}
RULEBOOKS = {
    **rules.RULEBOOKS,
    "world-sailing": WORLD_SAILING,
    "figures": _every_figure(),
    "strict figures": _every_figure(**STRICT),
    "strict appendix d": club(base=YA, limits=[{"name": "stix", "value": 33}], **STRICT),
}
# These are tried on dayboats, multihulls and boats with lists.
OF_EVERY_OPTION = {
    "iso, every option": rules.RULEBOOKS[ISO],
    "any hull, every option": _any_hull(),
    "strict any hull, every option": _any_hull(**STRICT),
}
RULEBOOKS |= OF_EVERY_OPTION
every_rulebook = pytest.mark.parametrize("name", RULEBOOKS)
seeded = settings(derandomize=True, database=None, deadline=None, max_examples=80)
# Hypothesis picks the seed, and the boat follows from it: shrinking 60 fields is too slow.
seeds = st.integers(0, 2**32)


def trial(name, seed):
    random = Random(seed)
    book = RULEBOOKS[name]
    category = random.choice(list(book.categories))
    terms = {
        "accept_screening_value": random.random() < 0.3,
        "fkr_dispensation": random.random() < 0.2,
        "event_date": date(2026, 12, 26),
    }
    if name in CLASS_RULEBOOKS:
        boat = random_class_boat(name, category, random)
    elif name in OF_EVERY_OPTION:
        boat, category = iso_fleet.random_boat(random)
    else:
        boat = random_boat(random)
    return boat, lambda facts: assess(facts, book, category, **terms), random


def known(facts, *keys):
    return all(key in facts for key in keys)


def has_angles(facts):
    return all(f"{c}.gz" in facts or f"{c}.avs_deg" in facts for c in (MO, LA))


def has_stix_inputs(facts, conditions=(MO, LA)):
    keys = (f"{c}.{key}" for c in conditions for key in ("mass_kg", "waterline_length_m"))
    return known(facts, "iso.hull_length_m", *keys)


def has_report(facts):
    names = ("sail_area_m2", "loaded_mass_kg", "downflooding_height_m", "fully_enclosed")
    names += ("declarations.6.2.1", "declarations.6.11")
    keys = (*(f"iso.{name}" for name in names), *(f"{c}.downflooding_deg.any" for c in (MO, LA)))
    return has_angles(facts) and has_stix_inputs(facts) and known(facts, *keys)


def has_what_it_needs(name, id, facts):
    """The facts that each route cannot do without, listed from the rules and not from the code."""
    if name in CLASS_RULEBOOKS:
        return class_needs(name, id, facts)
    strict = name.startswith("strict")
    if id == "any":
        declared = not strict and known(facts, "hull", "ballast", "iso.category")
        return declared or has_some_option(facts)
    if name in OF_EVERY_OPTION:
        return NEEDS[id](facts)
    moves = facts.get("ballast") not in ("fixed", "centreboard")
    ims_paper = not strict or known(facts, "ims.measured", "ims.issued_on")
    inputs = ("lps_deg", "max_beam_m", "measurement_displacement_kg", "lsm0_m")
    index = "ims.stability_index" in facts or known(facts, *(f"ims.{key}" for key in inputs))
    blri = not moves or "ims.blri" in facts or "ims.ra90_m" in facts
    fkr = (
        not moves
        or (not strict and known(facts, "iso.fkr_windward", "iso.fkr_leeward"))
        or known(facts, f"{MO}.mass_kg", f"{MO}.sail_centre_height_m", "iso.sail_area_m2")
    )
    fkr_or_waiver = fkr or "age_date" in facts or name == "world-sailing"
    category = has_report(facts) or (not strict and "iso.category" in facts)
    avs = has_angles(facts) or (not strict and "iso.avs_deg" in facts)
    rig = ("rmi.test_mass_kg", "rmi.foretriangle_height_m", "rmi.freeboard_mid_m")
    rmi = known(facts, "loa_m", "beam_m", *rig)
    screened = not moves and known(facts, "loa_m", "displacement_kg", "internal_ballast_percent")
    needs = {
        "ims": index and ims_paper and (blri if name == IMS else fkr_or_waiver),
        "orc": index,
        "stability_index": index and ims_paper,
        "lps_deg": "ims.lps_deg" in facts and ims_paper and blri,
        "iso": category and fkr_or_waiver,
        "iso_category": category,
        "option-1": has_report(facts),
        "option-2": has_report(facts),
        "stix": has_stix_inputs(facts) or (not strict and "iso.stix" in facts),
        "avs_deg": avs,
        "by_mass": avs and f"{MO}.mass_kg" in facts,
        "righting_energy_kg_m_deg": f"{MO}.mass_kg" in facts
        and (f"{MO}.gz" in facts or f"{MO}.gz_area_m_deg" in facts),
        "sss": "irc.sss" in facts and (not strict or "irc.issued_on" in facts),
        "rmi": rmi or (screened and "figures" not in name),
        "rmi_": rmi and fkr,
        "hsf": known(facts, "loa_m", "beam_m", "hsf.test_mass_kg", "hsf.sheer_to_hounds_m")
        and (facts.get("hsf.mast_buoyant") or "hsf.mast_length_m" in facts),
    }
    return known(facts, "hull", "ballast") and needs[id]


@every_rulebook
@seeded
@given(seed=seeds)
def test_a_route_never_passes_while_a_fact_it_requires_is_unknown(name, seed):
    facts, run, random = trial(name, seed)
    fewer = dict(facts)
    # Taking away what a pass rested on is the likeliest way to expose a default.
    for _ in range(4):
        passing = run(fewer).routes_with("pass")
        assert [r.id for r in passing if not has_what_it_needs(name, r.id, fewer)] == []
        if not passing:
            break
        iso_fleet.forget(fewer, random.choice(random.choice(passing).facts), random)


HIGHER_IS_BETTER = (
    "stability_index", "lps_deg", "blri", "ra90_m", "sss", "stix", "avs_deg", "fkr_windward",
    "fkr_leeward", "test_mass_kg", "gz_area_m_deg", "gz90_m", "gz_downflooding_m",
    "downflooding_height_m", "any", "area", "hatch", "cockpit",
)  # fmt: skip


def improved(key, value, factor):
    name = key.rpartition(".")[2]
    if name in iso_fleet.LISTS:
        return [
            {column: improved(f"{name}:{column}", cell, factor) for column, cell in row.items()}
            for row in value
        ]
    if name in iso_fleet.LOWER_IS_BETTER:
        return value / factor
    if name in iso_fleet.NEITHER:
        return value
    if name in HIGHER_IS_BETTER or name in iso_fleet.HIGHER_IS_BETTER:
        return value * factor
    if name == "gz":
        return [[angle, lever * factor] for angle, lever in value]
    if key == "iso.capsize.category":
        return "C"
    better = {"category": "A", "issued_on": "2026-12-01", "internal_ballast_percent": 0}
    return True if value is False else better.get(name, value)


@every_rulebook
@seeded
@given(seed=seeds)
def test_a_better_figure_never_turns_a_pass_into_a_fail(name, seed):
    facts, run, random = trial(name, seed)
    passing = {each.id for each in run(facts).routes_with("pass")}
    better = dict(facts)
    for key in random.sample(list(facts), min(len(facts), random.choice((1, 5, 100)))):
        factor = random.uniform(1, 1.2)
        better[key] = improved(key, facts[key], factor)
        if name in CLASS_RULEBOOKS:
            better[key] = class_improved(key, better[key], factor)
    # A declared figure that the boat's other facts disprove is false, and no better.
    failing = {
        each.id
        for each in run(better).routes_with("fail")
        if not any(check.status == "fail" for check in each.contradictions)
    }
    assert not passing & failing


@every_rulebook
@seeded
@given(seed=seeds)
def test_a_passing_route_still_passes_on_its_listed_facts_alone(name, seed):
    facts, run, _ = trial(name, seed)
    for listed, ids in _by_facts(run(facts).routes_with("pass")).items():
        alone = run({key: facts[key] for key in listed})
        assert ids <= {each.id for each in alone.routes_with("pass")}


def _by_facts(routes):
    return {r.facts: {other.id for other in routes if other.facts == r.facts} for r in routes}


@every_rulebook
def test_the_random_fleet_passes_every_route(name):
    statuses = Counter()
    for seed in range(250 if name == "iso, every option" else 120):
        facts, run, _ = trial(name, seed)
        statuses.update((each.id, each.status) for each in run(facts).routes)
    # The other options are passed by the fleet that has their evidence.
    wanted = {"option-1", "option-2"} if name == ISO else {id for id, _ in statuses}
    assert [id for id in wanted if not statuses[id, "pass"]] == []
    assert name != "iso, every option" or wanted == set(NEEDS)


def _odd_row(spec, random):
    columns = (column for column in spec.columns.items() if random.random() < 0.8)
    return {name: _odd_value(column, random) for name, column in columns}


def _odd_value(spec, random):
    if spec.kind == "number":
        return random.choice((0, 0.5, 1, 1.5, 5, 6, 10, 24, 45, 90, 100, 180, 200, 1e4, 1e-9, -1))
    if spec.kind == "curve":
        angles = {0, 1, *random.sample(range(-180, 181, 30), random.randint(2, 8))}
        return [[angle, random.choice((0, 0, 0.004, 1, -1, 20))] for angle in angles]
    if spec.kind == "rows":
        return [_odd_row(spec, random) for _ in range(random.randint(0, 3))]
    options = {"flag": (True, False), "date": ("0001-01-01", "9999-12-31"), "text": ("2004",)}
    return random.choice(options.get(spec.kind) or list(spec.choices))


def _some_specs(name, random):
    """Facts that this rulebook may read, and none that would put the boat out of its scope."""
    own = {key for paper in RULEBOOKS[name].papers.values() for key in paper.keys}
    others = {key for b in CLASS_RULEBOOKS for p in RULEBOOKS[b].papers.values() for key in p.keys}
    keys = [key for key in FACTS if (key in own if name in CLASS_RULEBOOKS else key not in others)]
    return [FACTS[key] for key in random.sample(keys, min(25, len(keys) // 2))]


@every_rulebook
@seeded
@given(seed=seeds)
def test_any_valid_document_gives_plain_json(name, seed):
    facts, run, random = trial(name, seed)
    odd = {spec.key: _odd_value(spec, random) for spec in _some_specs(name, random)}
    facts |= odd | ({} if name in OF_EVERY_OPTION else {"hull": facts.get("hull", "monohull")})
    facts = iso_fleet.valid(facts)
    result = run(facts).to_dict()
    json.dumps(result, allow_nan=False)
    exhibits = rules.exhibits_for(document(facts), RULEBOOKS[name], result["category"])
    json.dumps(exhibits.to_dict(), allow_nan=False)
    for key in {key for each in result["routes"] for key in each["missing"]} - FACTS.keys():
        place = place_of(key)
        assert place.column in FACTS[place.key].columns
