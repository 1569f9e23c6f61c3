import pytest
from django.urls import reverse
from pytest import approx

import rules
from boats.hydrostatics.geometry import read_hull as hull_of
from boats.hydrostatics.study import facts_of, parse_study, run_study
from boats.hydrostatics.study.altering import altered_inputs, layout_of
from compliance.advice.tasks import SEARCH
from compliance.events.actions import entering
from compliance.events.setup import events
from compliance.hulls import tasks
from compliance.jobs.models import Job
from compliance.rulebooks import versions
from rules.advice import Layout, applied
from rules.advice.adjustments import altered
from rules.advice.alteration import Alteration
from rules.club import parse_rulebook
from tests.compliance.hulls import samples
from tests.compliance.hulls.samples import BOX_BOAT, SIMPLE, adopted, box_file, read_hull

# On its side the box has its centre of buoyancy 1 m up, so it vanishes at 90° with G there too.
NOTICE = """
title = "Notice"
version = 1
categories = [{ id = "open", title = "Open" }]
routes = [{ id = "avs", title = "Range", categories = ["open"] }]
requirements = [{ route = "avs", figure = "avs_deg", minimum = 90, strict = true }]
"""
HIGH = {"mass_kg": 41_000, "vcg_m": 1.0505}
TOP_HEAVY = {"step_deg": 5, "conditions": {"minimum_operating": HIGH, "loaded_arrival": HIGH}}


@pytest.fixture
def entry(cast, monkeypatch):
    monkeypatch.setattr(tasks, "run_isolated", samples.in_this_process)
    return top_heavy_entry(cast)


def top_heavy_entry(cast):
    box = BOX_BOAT | {"iso": {"cockpit_quick_draining": True}}
    boat = adopted(read_hull(cast.boat(box)), TOP_HEAVY)
    version = versions.create(cast.club, parse_rulebook(NOTICE), by=cast.official, origin="a file")
    fields = {"name": "Open", "built_in": "", "own_rules": version, "category": "open"}
    division = events.save_division(cast.event, fields, by=cast.official)
    return entering.enter(boat, division, by=cast.owner)


def test_a_change_is_solved_and_proved_by_running_the_study_again(cast, entry, client_of):
    owner, ways = client_of(cast.owner), reverse("advice:entry_ways", args=[entry.pk])
    assert "Solve on the hull" in owner.get(ways).content.decode()
    for _ in range(2):
        owner.post(reverse("advice:entry_hull", args=[entry.pk]))
    assert "Waiting for its turn" in owner.get(ways).content.decode()
    samples.run_jobs()

    found = Job.objects.get(kind=SEARCH).result["advice"]
    amounts = {name: amount for item in found for name, amount in item["amounts"].items()}
    # 41,000 × 0.0505 = 2070.5 kg·m, from 1.4495 m below that height or 5.5505 m above it.
    assert amounts == {"lower_m": 0.051, "bulb_kg": 1430, "less_aloft_kg": 374}
    for item in found:
        changed = applied(entry.revision.document, item["changes"])
        assert rules.assess(changed, entry.division.rulebook, "open").verdict == "eligible"
    assert "The hull study was run again" in owner.get(ways).content.decode()
    assert entry.boat.revisions.latest("number") == entry.revision


def test_a_boat_with_no_study_starts_no_job(cast, client_of):
    client_of(cast.owner).post(reverse("advice:boat_hull", args=[cast.boat().pk]))
    assert not Job.objects.filter(kind=SEARCH).exists()


def test_a_heavier_box_floats_deeper_with_its_closed_form_metacentric_height():
    hull = hull_of(box_file(), "box.obj", units="m")
    result = run_study(hull, parse_study(SIMPLE))
    inputs = altered_inputs(SIMPLE, result, Alteration(bulb_kg=4100), Layout(bulb_depth_m=2.2))
    upright = run_study(hull, parse_study(inputs))["conditions"]["minimum_operating"]["upright"]
    assert upright["draft_m"] == approx(1.1)
    assert upright["gm_m"] == approx(0.55 + 16 / (12 * 1.1) - 0.5)


def test_the_curves_alone_predict_what_the_hull_gives_for_less_cant():
    hull = hull_of(box_file(), "box.obj", units="m")
    keel = {"mass_kg": 8000, "pivot_z_m": 0, "centre_z_m": -2, "cant_deg": 35}
    inputs, boat = SIMPLE | {"canting_keel": keel}, {"hull": "monohull", "ballast": "moveable"}
    result, change = run_study(hull, parse_study(inputs)), Alteration(less_cant_deg=15)
    layout = layout_of(inputs, result, Layout())
    rerun = run_study(hull, parse_study(altered_inputs(inputs, result, change, layout)))
    key = "iso.conditions.minimum_operating.gz"
    predicted = altered(boat | facts_of(result), change, layout).changes[key]
    assert dict(predicted) == approx(dict(facts_of(rerun)[key]), abs=1e-4)
