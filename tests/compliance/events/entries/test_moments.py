"""A table of righting moments, from the API through verification to a certificate."""

import pytest

from boats.revisions import revise
from rules.document.keys import nest
from tests.boats.pages import visit
from tests.cast import fresh
from tests.compliance.api.caller import Caller
from tests.rules.document.test_moments import BOAT, FKR, MASS

DECLARED = {"name": "Tern", "declarations.3.01.6": True}


def test_a_mass_corrected_through_the_api_leaves_the_fkr(cast):
    owner = Caller(cast.owner)
    made = owner.post("boats/", {"document": nest(BOAT | DECLARED)})
    document = made["revision"]["document"]
    document["iso"]["conditions"]["minimum_operating"]["mass_kg"] = 6500
    revised = owner.post(f"boats/{made['id']}/revisions/", {"document": document, "based_on": 1})
    lightest = revised["document"]["iso"]["conditions"]["minimum_operating"]
    assert dict(lightest["gz"])[-90] == pytest.approx(-1084 / 6500)
    asked = {"boat": document, "rulebook": "ya-2005", "category": "1"}
    assert owner.post("assess/", asked, 200)["figures"]["ya.fkr"] == pytest.approx(FKR, abs=1e-4)


def test_an_official_checks_the_moments_and_a_new_mass_reopens_the_entry(cast, client_of):
    entry = cast.certified(nest(BOAT | DECLARED), division=cast.add_division("Coast", "3"))
    review = visit(client_of(cast.official), entry.review_url).text
    assert "Righting moment (kg.m) -180 0 -130 0 -90 -1084" in review
    revise(entry.boat, by=cast.owner, document=nest(entry.revision.facts | {MASS: 6500}))
    entry = fresh(entry)
    assert entry.status != "accepted"
    assert entry.assessment["figures"]["ya.fkr"] == pytest.approx(FKR, abs=1e-4)
    assert "6000 kg → 6500 kg" in visit(client_of(cast.official), entry.review_url).text
