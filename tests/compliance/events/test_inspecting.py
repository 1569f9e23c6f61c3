import pytest
from django.core.exceptions import PermissionDenied

from boats.errors import Refused
from boats.revisions import revise
from compliance.demo.class_boats import INSPECTED_RADIO_YACHT, RADIO_YACHT
from compliance.events import entering, inspecting, organising
from rules.document.keys import flatten, nest
from tests.boats.pages import visit
from tests.cast import days_from_now, fresh

pytestmark = pytest.mark.django_db

WEIGHT = "a_class.inspection.weight_kg"


def regatta(cast, name, category):
    dates = {"starts_on": days_from_now(40), "ends_on": days_from_now(41)}
    event = organising.save_event(cast.club, {"name": name, **dates}, by=cast.official)
    fields = {"name": "A Class", "built_in": "a-class-2016", "category": category}
    return organising.save_division(event, fields, by=cast.official)


@pytest.fixture
def measured(cast):
    division = regatta(cast, "Season", "certification")
    return cast.certified(RADIO_YACHT, division=division, evidence=False)


@pytest.fixture
def entry(cast, measured):
    division = regatta(cast, "Nationals", "inspection-full")
    return fresh(entering.enter(measured.boat, division, by=cast.owner))


def inspect(cast, entry, changes=None, by=None):
    entry = fresh(entry)
    asked = inspecting.Visit.of(entry).keys
    found = {key: value for key, value in flatten(INSPECTED_RADIO_YACHT).items() if key in asked}
    by = by or cast.official
    return inspecting.record(entry, found | (changes or {}), by=by, revision=entry.revision_id)


def test_a_boat_that_matches_its_certificate_is_ready_to_accept(cast, measured, entry):
    assert inspect(cast, entry).stage == "ready"
    basis = entry.verifications.get(key="a_class.b_mm").basis
    assert basis == f"On certificate {measured.certificate}"


@pytest.mark.parametrize(
    "breach",
    # C.10.1(a) allows 0.1 kg from the certificate's 22.4 kg.
    [{WEIGHT: 22.6}, {"a_class.declarations.C.9.1": False}],
)
def test_a_failed_inspection_leaves_the_measurement_certificate(cast, measured, entry, breach):
    assert inspect(cast, entry, breach).verdict == "ineligible"
    after = fresh(measured)
    assert (after.stage, after.revision) == ("certified", measured.revision)
    assert after.certificate.status == "valid"
    assert "The acceptance stands" in after.history.first().text


def test_changing_a_certified_figure_with_an_inspection_revokes_it(cast, measured):
    facts = flatten(INSPECTED_RADIO_YACHT) | {"a_class.b_mm": 640}
    revise(measured.boat, by=cast.owner, document=nest(facts))
    assert (fresh(measured).status, fresh(measured).certificate) == ("open", None)


def test_new_findings_reopen_an_accepted_inspection(cast, entry):
    cast.decide(inspect(cast, entry))
    assert inspect(cast, entry, {WEIGHT: 22.6}).status == "open"


def test_an_inspection_cannot_change_the_certificates_figures(cast, entry):
    with pytest.raises(Refused, match="cannot change “Boat weight”"):
        inspect(cast, entry, {"a_class.weight_kg": 22.6})


def test_only_an_official_who_is_not_the_owner_inspects(cast, entry):
    with pytest.raises(PermissionDenied):
        inspect(cast, entry, by=cast.secretary)
    cast.club.memberships.create(user=cast.owner, role="official")
    with pytest.raises(Refused, match="your own boat"):
        inspect(cast, entry, by=cast.owner)


def test_without_a_certificate_here_its_figures_are_still_to_verify(cast):
    division = regatta(cast, "Open", "inspection")
    entry = inspect(cast, cast.entered(RADIO_YACHT, division, evidence=False))
    assert (entry.verdict, entry.stage) == ("eligible", "verify")


def test_the_next_event_starts_with_an_empty_form(cast, entry, client_of):
    inspect(cast, entry)
    later = entering.enter(fresh(entry).boat, regatta(cast, "Cup", "inspection"), by=cast.owner)
    review = visit(client_of(cast.official), later.review_url)
    assert "may be from an earlier event" in review.text
    form = review.follow("Record an inspection")
    assert form.value(WEIGHT) == ""
    assert "22.36 kg" in form.beside(WEIGHT)
    assert not form.has_field("a_class.weight_kg")
    assert not form.has_field("a_class.inspection.draught_mm")
    assert "Enter what you measured first" in form.submit({WEIGHT: ""}).text
    assert "Nothing is saved yet" in form.submit({WEIGHT: "22400"}).text
    form.submit({WEIGHT: "22,45"})
    facts = fresh(later).revision.facts
    assert facts[WEIGHT] == 22.45
    assert "a_class.inspection.draught_mm" not in facts
    assert fresh(later).verdict == "incomplete"
