"""A study as a revision, and how its provenance travels and lapses."""

from io import BytesIO

import pytest
from django.urls import reverse
from pypdf import PdfReader

from boats.errors import Refused
from boats.models import Boat
from boats.revisions import create_boat, revise
from compliance.demo.hull import INPUTS
from compliance.events.actions import certifying, entering, verifying
from compliance.events.entries.readiness import Readiness
from rules import assess
from rules.core.calculated.provenance import FIGURES, calculated_keys
from rules.document.keys import nest, spec_of
from tests.boats.pages import visit
from tests.cast import fresh
from tests.compliance.hulls.samples import (
    BOX_BOAT,
    HALF_DEEP,
    SIMPLE,
    adopted,
    read_hull,
    studied,
    yacht,
)

pytestmark = pytest.mark.usefixtures("quick")

LIGHT = "iso.conditions.minimum_operating"
KEEL = {"mass_kg": 9000, "pivot_z_m": 0, "centre_z_m": -2, "cant_deg": 30}


def current(boat):
    return Boat.objects.get(pk=boat.pk).current


def words_of(pdf):
    return " ".join(" ".join(p.extract_text() for p in PdfReader(BytesIO(pdf)).pages).split())


@pytest.mark.laid_out
def test_one_click_makes_one_revision_with_the_hash_the_inputs_and_the_sheet(owner, boat, hull):
    page = visit(owner, studied(hull).get_absolute_url())

    after, _ = page.press("Use these figures"), page.press("Use these figures")

    revision = current(boat)
    assert revision.number == 2
    assert revision.facts["calculated.hull_sha256"] == hull.sha256
    assert "41,000 kg, VCG 0.700 m" in revision.facts["calculated.weights"]
    assert dict(revision.facts[f"{LIGHT}.gz"])[90] == pytest.approx(0.3)
    assert "Calculated by Keelmark from box.obj" in after.text
    assert "GZ curve (calculated)" in after.text
    sheet = words_of(revision.evidence.get(kind="calculation").file.read())
    assert hull.sha256 in sheet
    assert revision.facts["calculated.inputs_sha256"] in sheet
    assert "Mass 41000 kg VCG 0.7 m" in sheet
    assert "These are the boat’s figures now" in visit(owner, page.path).text


def test_a_boat_that_changed_since_the_page_was_read_is_not_revised(cast, owner, boat, hull):
    page = visit(owner, studied(hull).get_absolute_url())
    revise(boat, by=cast.owner, document=BOX_BOAT | {"beam_m": 4})

    page = page.press("Use these figures")

    assert "have changed since you looked" in page.text
    assert current(boat).number == 2
    assert "Saved as revision 3" in page.press("Use these figures").text


def test_a_later_study_leaves_nothing_of_the_earlier(boat, hull):
    both = dict.fromkeys(("minimum_operating", "loaded_arrival"), HALF_DEEP)
    adopted(hull, SIMPLE | {"conditions": both})

    adopted(hull)

    assert "loaded_arrival" not in current(boat).document["iso"]["conditions"]
    assert current(boat).evidence.count() == 1


def test_typed_figures_of_another_curve_go_and_the_owner_is_told(cast, owner):
    typed = {"avs_deg": 170, "downflooding_deg": {"any": 150}, "lateral_centre_depth_m": 0.5}
    boat = cast.boat(BOX_BOAT | {"iso": {"conditions": {"minimum_operating": typed}}})
    page = visit(owner, studied(read_hull(boat)).get_absolute_url())
    assert "It replaces 2 figures" in page.text

    page.press("Use these figures")

    kept = current(boat).document["iso"]["conditions"]["minimum_operating"].keys() & typed.keys()
    assert kept == {"lateral_centre_depth_m"}


@pytest.mark.parametrize(
    ("facts", "inputs", "reason"),
    [
        ({"ballast": "moveable"}, SIMPLE, "leaves some of it out"),
        ({"ballast": "moveable_and_variable"}, SIMPLE | {"canting_keel": KEEL}, "leaves some"),
        ({"hull": "catamaran"}, SIMPLE, "floats on 1 hull."),
        ({"loa_m": 7}, SIMPLE, "10.00 m long, but the boat is 7 m"),
        ({}, {"step_deg": 5, "conditions": {"sailing": HALF_DEEP}}, "No rulebook reads"),
        (
            {},
            {
                "step_deg": 5,
                "masses": [{"name": "Hull", "mass_kg": 41_000, "x_m": 5, "z_m": 0.7}],
                "crew": {"limit": 2, "x_m": 5, "z_m": 2},
            },
            "not evidence",
        ),
    ],
)
def test_a_study_that_is_not_of_this_boat_or_not_evidence_is_refused(
    cast, owner, boat, hull, facts, inputs, reason
):
    seen = revise(boat, by=cast.owner, document=BOX_BOAT | facts).number
    study = studied(hull, inputs)

    page = visit(owner, study.get_absolute_url())
    owner.post(reverse("hulls:adopt", args=[study.pk]), {"based_on": seen})

    assert reason in page.text
    assert "Use these figures" not in page.text
    assert current(boat).number == seen


def test_a_mark_lapses_for_the_one_figure_that_is_edited_by_hand(owner, boat, hull):
    before = calculated_keys(adopted(hull).current.facts)
    edited = f"{LIGHT}.waterline_length_m"

    form = visit(owner, reverse("boats:edit", args=[boat.pk]))
    page = form.save({edited: "9,5"})
    page = page.confirm() if page.has_field("confirmed") else page

    assert current(boat).facts[edited] == 9.5
    assert calculated_keys(current(boat).facts) == before - {edited} != before
    assert "Waterline length (LWL) 9.5 m" in page.text
    assert "GZ curve (calculated)" in page.text


def test_the_mark_cannot_be_taken_off_a_figure_or_put_on_one(cast, boat, hull):
    facts = adopted(hull).current.facts
    unmarked = {key: value for key, value in facts.items() if not key.startswith("calculated.")}

    assert revise(boat, by=cast.owner, document=nest(unmarked)).facts == facts
    assert (
        revise(boat, by=cast.owner, document=nest(facts | {"calculated.avs_deg": 1})).facts == facts
    )
    with pytest.raises(Refused, match="Only a hull study"):
        create_boat(nest(facts), owner=cast.owner, by=cast.owner)
    with pytest.raises(Refused, match="Only a hull study"):
        revise(cast.boat(), by=cast.owner, document=nest(facts))


@pytest.mark.laid_out
def test_an_official_verifies_the_source_too_and_the_certificate_says_calculated(cast, client_of):
    hull = yacht(cast)
    entry = fresh(entering.enter(adopted(hull, INPUTS), cast.division, by=cast.owner))
    needed = Readiness(entry).route["facts"]
    seen = {"by": cast.official, "revision": entry.revision_id}
    with pytest.raises(Refused, match="No evidence is attached for “The boat is fully enclosed"):
        verifying.verify(entry, ["iso.fully_enclosed"], **seen)
    figures = [key for key in needed if not key.startswith("calculated.")]
    verifying.verify(entry, figures, note="Seen aboard", **seen)
    with pytest.raises(Refused, match="Hull file"):
        cast.decide(entry)

    review = visit(client_of(cast.official), reverse("events:review", args=[entry.pk]))
    assert hull.sha256 in review.text
    (card,) = review.main.xpath(".//section[h2[starts-with(., 'Calculated by Keelmark')]]")
    assert "GZ curve, minimum operating condition" in card.text_content()
    assert "calculation-sheet" in card.text_content()

    verifying.verify(entry, set(needed) - set(figures), **seen)
    certifying.issue(cast.decide(entry), by=cast.secretary)
    address = reverse("events:certificate", args=[entry.pk, fresh(entry).certificate.serial])
    printed = words_of(client_of(cast.owner).get(address).getvalue())
    assert "figures that Keelmark calculated from a hull file" in printed
    assert hull.sha256 in printed.replace(" ", "")
    assert "An inclining experiment" in printed
    assert "Stability Index" not in printed


def iso_route(boat):
    return assess(current(boat).document, "iso-12217-2-2015", "A").routes[0]


@pytest.mark.parametrize(
    ("key", "change"),
    [
        ("iso.crew_limit", lambda limit: limit + 1),
        ("iso.crew_limit", lambda _: 20),
        ("iso.sail_area_m2", lambda area: 0.9 * area),
        ("iso.hull_length_m", lambda length: length - 0.1),
        ("iso.hull_beam_m", lambda beam: beam - 0.1),
        ("ballast", lambda _: "centreboard"),
        (f"{LIGHT}.mass_kg", lambda mass: mass + 20),
    ],
)
def test_an_input_changed_after_a_study_stops_its_figures_until_it_is_put_back(cast, key, change):
    boat = adopted(yacht(cast), INPUTS)
    facts = current(boat).facts
    assert iso_route(boat).status == "pass"

    revise(boat, by=cast.owner, document=nest(facts | {key: change(facts[key])}))

    route = iso_route(boat)
    assert route.status == "incomplete"
    (check,) = (check for check in route.contradictions if check.contradicting == (key,))
    assert f"the hull study used {spec_of(key).show(facts[key])}." in check.note
    revise(boat, by=cast.owner, document=nest(current(boat).facts | {key: facts[key]}))
    assert iso_route(boat).status == "pass"


def test_a_study_that_recorded_no_inputs_takes_those_that_stood_beside_it(cast):
    boat = adopted(yacht(cast), INPUTS)
    facts = current(boat).facts
    facts |= {FIGURES: [row for row in facts[FIGURES] if "used" not in row]}
    older = revise(boat, by=cast.owner, document=nest(facts), calculated=True)
    assert revise(boat, by=cast.owner, document=older.document) == older

    fewer = {"iso.crew_limit": facts["iso.crew_limit"] - 1}
    revise(boat, by=cast.owner, document=nest(facts | fewer))

    assert iso_route(boat).missing == ["iso.crew_limit"]
