"""What a study of the box gives each rulebook."""

from math import radians, sin

import pytest

from boats.hydrostatics.study import worst_curve
from boats.hydrostatics.study.document_changes import changes_for
from rules import assess
from rules.document.keys import nest
from rules.document.parse import read_facts
from tests.boats.hydrostatics.solids import SEA, catamaran
from tests.boats.hydrostatics.studies import HALF_DEEP, KEEL, half_deep, opening, studied

BOAT = {"hull": "monohull", "ballast": "fixed"}
RIGS = {
    "rig": {"sail_area_m2": 100, "centre_z_m": 9},
    "rated_rig": {"sail_area_m2": 100, "centre_height_m": 8},
}
LIGHT = {"mass_kg": 20 * SEA, "vcg_m": 0.7}
LIGHT_AND_LOADED = {"minimum_operating": LIGHT, "loaded_arrival": HALF_DEEP | {"vcg_m": 0.9}}


def test_no_key_of_a_certificate_or_of_an_untried_code_is_written():
    changes = changes_for(studied(conditions=LIGHT_AND_LOADED, canting_keel=KEEL, **RIGS), BOAT)

    written = changes.calculated | changes.stated
    assert {key.partition(".")[0] for key in written} == {"ballast", "iso", "moveable_ballast"}
    assert not {"iso.category", "iso.stix", "iso.avs_deg", "iso.fkr_leeward"} & written.keys()
    assert read_facts(nest(BOAT | written))["ballast"] == "moveable"


def test_a_canting_keel_gives_the_class_screens_their_curves_and_our_own_estimates():
    boat = BOAT | {"volvo.bulb_mass_kg": 5000}
    changes = changes_for(half_deep(canting_keel=KEEL, **RIGS), boat)

    # A quarter of the mass swings 30° on a 2 m arm, and on its side the box has B at 1 m.
    deployed = dict(changes.calculated["moveable_ballast.deployed.gz"])
    at_90 = 0.3 - 0.5 * (1 - sin(radians(60)))
    assert (deployed[0], deployed[-90]) == pytest.approx((0.25, -at_90), abs=1e-5)
    assert dict(changes.calculated["moveable_ballast.centred.gz"])[90] == pytest.approx(0.3)
    assert changes.stated["volvo.keel_cant_deg"] == 30
    assert changes.estimates["gz90_leeward_m"] == pytest.approx(at_90, abs=1e-3)
    blri = at_90 * 41_000 / (2 * 100 * 8) * 0.333 + 0.5
    assert changes.estimates["blri_estimate"] == pytest.approx(blri, abs=1e-3)


def test_the_estimate_of_the_index_adds_the_increments_of_ims_205():
    estimates = changes_for(half_deep(), BOAT).estimates

    root_ft = (41_000 / 0.45359237 / 64) ** 0.3333
    size = ((12 * root_ft + 10 / 0.3048) / 3 - 30) / 3
    # CI would be 15.6, and is held to 5.
    assert estimates["index_estimate"] == pytest.approx(estimates["avs_deg"] + 5 + size, abs=0.11)


def test_recesses_get_the_loaded_gm_and_waterplane():
    facts = changes_for(studied(conditions=LIGHT_AND_LOADED), BOAT).calculated

    assert facts["iso.conditions.loaded_arrival.gm_m"] == pytest.approx(0.5 + 16 / 12 - 0.9, 1e-4)
    inertia = facts["iso.conditions.loaded_arrival.waterplane_inertia_m4"]
    assert inertia == pytest.approx(10 * 4**3 / 12)


def test_a_catamaran_gets_annex_h_and_no_index():
    weights = {"minimum_operating": {"mass_kg": 4000, "vcg_m": 1}}
    weights["maximum_load"] = {"mass_kg": 5000, "vcg_m": 1}
    result = studied(catamaran(), conditions=weights, bow="+x")

    changes = changes_for(result, {"hull": "catamaran"})

    document = nest(changes.calculated)["iso"]["conditions"]
    trimmed = result["conditions"]["minimum_operating"]["longitudinal"]
    light = document["minimum_operating"]
    assert light["longitudinal_area_knm_rad"] == pytest.approx(trimmed["area_kn_m_rad"], 1e-4)
    assert {"gm_bow_down_m", "gm_stern_down_m", "longitudinal_moment_knm"} < light.keys()
    peak = result["conditions"]["maximum_load"]["curves"]["centred"]["max_gz_m"]
    assert document["maximum_load"]["transverse_moment_knm"] == pytest.approx(49.03 * peak, 1e-4)
    assert changes.estimates == {}
    read_facts(nest(changes.calculated | {"hull": "catamaran"}))


def test_the_usl_curve_has_the_least_moment_and_the_mca_curve_the_least_lever():
    result = studied(
        conditions=LIGHT_AND_LOADED, openings=[opening(0.5, 2)], all_openings_listed=True
    )
    boat = BOAT | {"usl.windage_area_m2": 50, "mca.required_range_deg": 90}

    facts = changes_for(result, boat).calculated

    # On its side the levers are 0.3 m at 20 t and 0.1 m at 40 t.
    assert facts["usl.displacement_kg"] == facts["mca.mass_kg"] == 20 * SEA
    assert dict(facts["usl.gz"])[90] == pytest.approx(0.2)
    assert dict(facts["mca.gz"])[90] == pytest.approx(0.1)
    assert facts["usl.deck_edge_deg"] == pytest.approx(26.565, abs=0.01)
    assert assess(nest(boat | facts), "mca-sailing", "stability").verdict == "eligible"


def test_one_condition_does_not_show_the_most_severe():
    facts = changes_for(half_deep(), BOAT | {"usl.windage_area_m2": 50}).calculated

    assert not [key for key in facts if key.startswith("usl.")]


def test_a_condition_that_fails_is_not_hidden_by_one_that_passes():
    result = studied(
        conditions=LIGHT_AND_LOADED | {"loaded_arrival": HALF_DEEP | {"vcg_m": 1.1}},
        canting_keel=KEEL | {"mass_kg": 500},
        openings=[opening(0.5, 2)],
        all_openings_listed=True,
    )
    boat = BOAT | {"ballast": "moveable", "mca.required_range_deg": 90}

    facts = dict(worst_curve.facts_for(result, boat))

    assert assess(nest(boat | facts), "mca-sailing", "stability").verdict == "ineligible"
