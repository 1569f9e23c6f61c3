import pytest
from django.core.exceptions import PermissionDenied

from boats.errors import Refused
from boats.revisions import revise
from compliance.demo.class_boats import INSPECTED_RADIO_YACHT, RADIO_YACHT
from compliance.events.actions import certifying, deciding, entering, inspecting, verifying
from compliance.events.entries.inspection_findings import facts_for
from compliance.events.entries.reassessment import refresh_all
from compliance.events.models import Entry
from compliance.events.setup import events
from rules.document.keys import flatten, nest
from tests.boats.pages import visit
from tests.cast import days_from_now, fresh
from tests.compliance.api.caller import Caller
from tests.compliance.events.samples import change

pytestmark = pytest.mark.django_db

WEIGHT = "a_class.inspection.weight_kg"
DATE = "a_class.inspection.inspected_on"


def regatta(cast, name, category):
    dates = {"starts_on": days_from_now(40), "ends_on": days_from_now(41)}
    event = events.save_event(cast.club, {"name": name, **dates}, by=cast.official)
    fields = {"name": "A Class", "built_in": "a-class-2016", "category": category}
    return events.save_division(event, fields, by=cast.official)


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


def test_an_inspection_that_the_owner_sends_leaves_it_too(cast, measured):
    revise(measured.boat, by=cast.owner, document=INSPECTED_RADIO_YACHT)
    after = fresh(measured)
    assert (after.stage, after.revision) == ("certified", measured.revision)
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
    assert "No measurer has recorded an inspection at this event" in review.text
    form = review.follow("Record an inspection")
    assert form.value(WEIGHT) == ""
    assert "22.36 kg" in form.beside(WEIGHT)
    assert not form.has_field("a_class.weight_kg")
    assert not form.has_field("a_class.inspection.draught_mm")
    assert "Enter what you measured first" in form.submit({WEIGHT: ""}).text
    assert "Nothing is saved yet" in form.submit({WEIGHT: "22400"}).text
    form.submit({WEIGHT: "22,45"})
    facts = facts_for(fresh(later))
    assert facts[WEIGHT] == 22.45
    assert "a_class.inspection.draught_mm" not in facts
    assert fresh(later).verdict == "incomplete"


@pytest.fixture
def other(cast, entry):
    return fresh(entering.enter(entry.boat, regatta(cast, "Cup", "inspection"), by=cast.owner))


def test_a_pass_at_one_regatta_leaves_the_fail_at_another(cast, entry, other):
    inspect(cast, entry, {WEIGHT: 22.61})
    assert fresh(other).verdict == "incomplete"
    assert inspect(cast, other, {WEIGHT: 22.43}).verdict == "eligible"
    assert fresh(entry).verdict == "ineligible"
    assert facts_for(fresh(entry))[WEIGHT] == 22.61


def test_a_fail_at_one_regatta_leaves_the_certificate_of_another(cast, entry, other):
    accepted = cast.decide(inspect(cast, other, {WEIGHT: 22.43}))
    certificate = certifying.issue(accepted, by=cast.secretary)
    assert flatten(certificate.content.boat)[WEIGHT] == 22.43
    inspect(cast, entry, {WEIGHT: 22.61})
    assert (fresh(other).stage, fresh(other).certificate.status) == ("certified", "valid")


def owner_sends(cast, entry, changes):
    revise(
        fresh(entry).boat, by=cast.owner, document=nest(flatten(INSPECTED_RADIO_YACHT) | changes)
    )
    return fresh(entry)


def test_an_owner_cannot_overwrite_the_measurers_figure(cast, entry):
    inspect(cast, entry, {WEIGHT: 22.61})
    after = owner_sends(cast, entry, {WEIGHT: 22.4})
    assert (after.verdict, facts_for(after)[WEIGHT]) == ("ineligible", 22.61)
    assert after.verifications.get(key=WEIGHT).value == 22.61


def test_an_owner_cannot_fill_what_the_measurer_left_empty(cast, entry):
    entry = inspecting.record(entry, {WEIGHT: 22.4}, by=cast.official, revision=entry.revision_id)
    assert owner_sends(cast, entry, {}).verdict == "incomplete"


def test_a_fail_outlasts_withdrawing_and_entering_again(cast, entry):
    inspect(cast, entry, {WEIGHT: 22.61})
    entering.withdraw(entry, by=cast.owner)
    owner_sends(cast, entry, {})
    assert entering.enter(entry.boat, entry.division, by=cast.owner).verdict == "ineligible"


def test_the_owners_figures_for_a_later_event_leave_an_inspected_entry_accepted(cast, entry):
    cast.decide(inspect(cast, entry))
    assert owner_sends(cast, entry, {WEIGHT: 22.61}).status == "accepted"


def test_until_a_measurer_comes_the_owners_figures_can_be_verified(cast, entry, client_of):
    entry = owner_sends(cast, entry, {})
    assert (entry.verdict, entry.stage) == ("eligible", "verify")
    assert "may be from an earlier event" in visit(client_of(cast.official), entry.review_url).text
    assert cast.decide(cast.verify(entry)).status == "accepted"


def test_an_inspection_dated_after_the_event_is_not_this_events(cast, entry):
    assert owner_sends(cast, entry, {DATE: days_from_now(42).isoformat()}).verdict == "incomplete"


def test_a_date_in_the_future_is_refused(cast, entry):
    with pytest.raises(Refused, match="in the future"):
        inspect(cast, entry, {DATE: days_from_now(1).isoformat()})
    assert not entry.inspections.exists()
    assert inspect(cast, entry, {DATE: days_from_now(0).isoformat()}).stage == "ready"


def test_a_correction_keeps_the_earlier_findings_on_record(cast, entry):
    inspect(cast, entry, {WEIGHT: 22.61})
    assert inspect(cast, entry, {WEIGHT: 22.41}).stage == "ready"
    assert [record.facts[WEIGHT] for record in entry.inspections.all()] == [22.41, 22.61]
    assert "22.61 kg → 22.41 kg" in entry.history.first().text


def test_a_form_opened_before_a_colleagues_findings_does_not_replace_them(cast, entry, client_of):
    form = visit(client_of(cast.administrator), entry.review_url).follow("Record an inspection")
    inspect(cast, entry, {WEIGHT: 22.61})
    for _ in range(2):
        form = form.submit({WEIGHT: "22.4"})
        assert "has recorded an inspection" in form.text
        assert form.value(WEIGHT) == "22.4"
    assert facts_for(fresh(entry))[WEIGHT] == 22.61


def test_findings_afloat_outlast_a_move_to_an_inspection_ashore(cast, entry):
    fields = {"name": "Club", "built_in": "a-class-2016", "category": "inspection"}
    ashore = events.save_division(entry.event, fields, by=cast.official)
    # C.10.1(b) allows the draught only a few millimetres more than the certificate's.
    assert inspect(cast, entry, {"a_class.inspection.draught_mm": 330}).verdict == "ineligible"
    deciding.move(entry, ashore, by=cast.official)
    assert inspect(cast, entry).verdict == "ineligible"


def test_the_api_shows_the_findings_with_their_entry(cast, entry, other):
    inspect(cast, entry, {WEIGHT: 22.61})
    api = Caller(cast.owner)
    shown = api.get(f"entries/{entry.pk}/")["inspection"]
    assert (shown["findings"][WEIGHT], shown["by"]) == (22.61, cast.official.name)
    assert api.get(f"entries/{other.pk}/")["inspection"] is None


def revoke(cast, measured):
    certifying.revoke(measured, measured.certificate.serial, by=cast.secretary, reason="Wrong boat")


def reissue_and_revoke(cast, measured):
    certifying.issue(measured, by=cast.secretary, replacing=measured.certificate.serial)
    revoke(cast, fresh(measured))


OFFSHORE = {"name": "Offshore", "built_in": "ya-2005", "category": "1"}
FALLS = {
    "revoked": revoke,
    "reissued, then revoked": reissue_and_revoke,
    "rejected": lambda cast, measured: cast.decide(measured, "reject", "Wrong boat"),
    "withdrawn": lambda cast, measured: entering.withdraw(measured, by=cast.owner),
    "unverified": lambda cast, measured: verifying.unverify(
        measured, ["a_class.b_mm"], by=cast.official, revision=measured.revision_id
    ),
    "moved to other rules": lambda cast, measured: deciding.move(
        measured,
        events.save_division(measured.event, OFFSHORE, by=cast.official),
        by=cast.official,
    ),
}


@pytest.mark.parametrize("fall", FALLS)
def test_an_inspection_falls_with_the_certificate_that_vouched_for_it(
    cast, measured, entry, official, fall
):
    certifying.issue(cast.decide(inspect(cast, entry)), by=cast.secretary)
    FALLS[fall](cast, measured)
    after = fresh(entry)
    assert (after.stage, after.certificate) == ("verify", None)
    assert "measurement certificate" in after.changes[0]
    assert after.verifications.filter(key=WEIGHT).exists()
    assert "has issued no measurement certificate" not in official.review(entry)


def test_an_inspection_falls_in_the_same_batch_as_its_certificate(cast, measured, entry):
    certifying.issue(cast.decide(inspect(cast, entry)), by=cast.secretary)
    measured.verifications.filter(key="a_class.b_mm").delete()
    refresh_all(Entry.objects.all(), None)
    assert (fresh(entry).stage, fresh(entry).certificate) == ("verify", None)


def test_the_preview_of_a_division_names_an_inspection_that_would_fall(cast, measured, entry):
    certifying.issue(cast.decide(inspect(cast, entry)), by=cast.secretary)
    division = f"events/{measured.event_id}/divisions/{measured.division_id}/"
    shown = Caller(cast.official).patch(division, {"rulebook": "ya-2005", "category": "1"}, 409)
    falling = {effect["entry"] for effect in shown["effects"] if effect["loses_certificate"]}
    assert falling == {measured.pk, entry.pk}


def test_a_changed_figure_ends_all_that_the_certificate_verified(cast, measured, entry):
    certifying.issue(cast.decide(inspect(cast, entry)), by=cast.secretary)
    change(measured, {"a_class.b_mm": measured.revision.facts["a_class.b_mm"] - 1})
    after = fresh(entry)
    assert (after.status, after.certificate) == ("open", None)
    assert after.revision == fresh(measured).revision
    assert not after.verifications.filter(basis__startswith="On certificate").exists()
    assert after.verifications.filter(key=WEIGHT).exists()


def test_a_new_measurement_certificate_vouches_at_the_next_inspection(cast, measured, entry):
    inspect(cast, entry)
    revoke(cast, measured)
    certifying.issue(measured, by=cast.secretary)
    assert inspect(cast, entry).stage == "ready"


def test_findings_are_not_taken_for_figures_that_a_listing_would_change(cast, official):
    cast.division = regatta(cast, "Open", "inspection")
    cast.event = cast.division.event
    cast.import_list("Boat,Sail No\nPond Heron,KM 51\n")
    entry = cast.entry_named("Pond Heron")
    revise(entry.boat, by=cast.official, document=RADIO_YACHT)
    assert not official.review(inspect(cast, entry)).offers("take_figures")


def test_the_api_records_findings_and_never_over_a_colleagues_unread_ones(cast, entry):
    api, address = Caller(cast.official), f"entries/{entry.pk}/inspection/"
    body = {"revision": entry.revision_id, "document": nest({WEIGHT: 22.61})}
    first = api.post(address, body)
    assert (first["verdict"], first["inspection"]["findings"]) == ("ineligible", {WEIGHT: 22.61})
    body["document"] = nest({WEIGHT: 22.41})
    assert "has recorded an inspection" in api.post(address, body, 409)["detail"]
    body["after"] = first["inspection"]["id"]
    assert "cannot change" in api.post(address, body | {"document": {"name": "X"}}, 409)["detail"]
    assert api.post(address, body)["inspection"]["findings"] == {WEIGHT: 22.41}


def verify_weight(cast, entry):
    verifying.verify(entry, [WEIGHT], by=cast.official, revision=entry.revision_id, note="Scales")


def test_a_verified_fail_outlasts_the_owners_figures_for_another_regatta(cast, entry, other):
    verify_weight(cast, owner_sends(cast, entry, {WEIGHT: 22.61}))
    assert owner_sends(cast, other, {WEIGHT: 22.43}).verdict == "eligible"
    assert (fresh(entry).verdict, facts_for(fresh(entry))[WEIGHT]) == ("ineligible", 22.61)


def test_a_verified_pass_outlasts_them_too(cast, entry, other):
    accepted = cast.decide(cast.verify(owner_sends(cast, other, {WEIGHT: 22.43})))
    certifying.issue(accepted, by=cast.secretary)
    assert owner_sends(cast, entry, {WEIGHT: 22.61}).verdict == "ineligible"
    assert (fresh(other).stage, fresh(other).certificate.status) == ("certified", "valid")


def test_with_one_regatta_the_owner_can_still_correct_their_own_figure(cast, entry):
    verify_weight(cast, owner_sends(cast, entry, {WEIGHT: 22.61}))
    after = owner_sends(cast, entry, {WEIGHT: 22.41})
    assert (after.verdict, after.stage) == ("eligible", "verify")
    assert not after.verifications.filter(key=WEIGHT).exists()
