"""What the toy standard gets. `test_adding.py` runs these with the toy among the standards."""

import pytest

import rules
from boats.evidence import attach
from boats.papers import SECTIONS
from compliance.events.actions import certifying, entering
from reports.certificates.verification import verify
from tests.boats.pages import visit
from tests.cast import KESTREL, PDF
from tests.reports.pdfs import text_of

TOY = "puffin-2030"


def puffin(**masses):
    return {"name": "Pip", "sail_number": "P 7", "puffin": {"bare_mass_kg": 900, **masses}}


@pytest.mark.parametrize(
    ("boat", "verdict", "words"),
    [
        (puffin(shoe_mass_kg=300), "eligible", ""),
        (puffin(shoe_mass_kg=299), "ineligible", "at least 300 kg"),
        (puffin(), "incomplete", ""),
        (puffin(shoe_mass_kg=950), "incomplete", "The keel shoe is a part of the boat."),
    ],
)
def test_its_limit_and_its_relation_decide_the_verdict(boat, verdict, words):
    result = rules.assess(boat, TOY, "coastal")
    assert result.verdict == verdict
    assert words in str(result.to_dict())


def test_the_cores_relations_cover_a_mass_that_it_adds_to_their_group():
    (warning,) = rules.assess(puffin() | {"displacement_kg": 210}, TOY, "coastal").warnings
    assert "No difference of trim explains so much mass." in warning


def test_other_boats_are_left_as_they_were():
    assert list(rules.RULEBOOKS)[-1] == TOY
    assert TOY not in rules.concerning(KESTREL)
    assert "ya-2005" in rules.concerning(puffin() | {"iso": {"category": "A"}})
    assert {"report", "plate", "puffin"} <= set(SECTIONS["iso"][1])


def test_an_owner_gets_its_form_its_advice_and_a_signed_certificate(cast, client_of):
    browser = client_of(cast.owner)
    assert "One-designs" in visit(browser, "/boats/add/").text
    form = visit(browser, "/boats/add/figures/", papers="puffin")
    assert "Mass of the keel shoe" in form.beside("puffin.shoe_mass_kg")
    page = form.save({"name": "Pip", "sail_number": "P 7", "puffin.bare_mass_kg": "900"})
    assert "Puffin 20 class rule" in page.text
    assert "puffin" in page.field("kind").value_options

    boat = cast.owner.boats.get()
    advice = visit(browser, f"/boats/{boat.pk}/ways/", rulebook=TOY, category="coastal")
    assert "The class weigher records it." in advice.text

    page = visit(browser, f"/boats/{boat.pk}/figures/").save({"puffin.shoe_mass_kg": "320"})
    assert "the lead under a Puffin's keel" in page.text
    boat.refresh_from_db()
    attach(boat, PDF, "slip.pdf", kind="puffin", by=cast.owner)
    division = cast.add_division("Puffins", "coastal", built_in=TOY)
    entry = cast.decide(cast.verify(entering.enter(boat, division, by=cast.owner)))
    pdf = certifying.issue(entry, by=cast.secretary).read_pdf()
    assert "Puffin 4.1" in text_of(pdf)
    assert verify(pdf).good
