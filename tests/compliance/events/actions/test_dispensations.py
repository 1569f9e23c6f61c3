"""A rulebook other than Appendix D declares a dispensation, and the site needs nothing more."""

from dataclasses import replace
from urllib.parse import urlsplit

import pytest
from django.template.loader import render_to_string

import rules
from compliance.events.actions import certifying, deciding, entering
from compliance.events.entries.certificate_content import is_up_to_date
from compliance.events.entries.readiness import Readiness
from compliance.events.setup import events
from reports.certificates.layout import TEMPLATE, context_of
from reports.certificates.recompute import recompute
from reports.certificates.record import Record
from reports.errors import RecordError
from rules.advice.case import Case
from rules.advice.evidence import requests
from rules.club import ClubRulebook, build
from rules.core.checks import compare
from rules.core.concessions import Dispensation
from tests.cast import KESTREL, PDF, fresh
from tests.compliance.events.browser import upload
from tests.compliance.events.samples import CANTING

SHORT_BOATS = Dispensation(
    id="short_boat",
    clause="H.4",
    waives="the length check",
    help="For a boat of 9 m or more.",
    needs="a length of at least 9 m",
    may_hold=lambda sheet: sheet.number("loa_m").low >= 9,
    advice_title="Ask the harbour master",
    advice="The harbour master may admit a shorter boat.",
)
SHORT = KESTREL | {"loa_m": 11.9}


def _routes(boat, category, terms):
    sheet = boat.for_route()
    is_waived = terms.grants(SHORT_BOATS.id) and SHORT_BOATS.may_hold(sheet)
    check = compare("H.4", "Length", sheet.number("loa_m"), ">=", 9 if is_waived else 12)
    return [sheet.route("length", "Length", [check], has_evidence=True)]


HARBOUR = rules.Rulebook(
    "harbour", "Harbour Rules", "2026", {"1": "Open"}, {}, _routes, lambda *_: "",
    dispensation=SHORT_BOATS,
)  # fmt: skip


@pytest.fixture
def harbour(cast, monkeypatch):
    monkeypatch.setitem(rules.RULEBOOKS, HARBOUR.id, HARBOUR)
    return cast.add_division("Harbour", "1", built_in=HARBOUR.id)


def dispense(official, entry):
    fields = {"authority": "Port Office", "reference": "7/26", "letter": upload("letter.pdf", PDF)}
    return official.review(entry).press("dispense", **fields)


def test_an_official_records_it_and_the_certificate_shows_it(cast, official, harbour):
    entry = cast.entered(SHORT, harbour)
    assert entry.verdict == "ineligible"
    assert "Record a dispensation from H.4" in official.review(entry)
    assert SHORT_BOATS.help in official.review(entry)
    page = dispense(official, entry)
    assert "H.4 is waived by Port Office, 7/26" in page
    assert "Dispensation from H.4 recorded" in page
    certifying.issue(cast.decide(cast.verify(entry)), by=cast.secretary)

    certificate = fresh(entry).certificate
    content = certificate.content
    assert (content.terms["granted"], content.terms["fkr_dispensation"]) == (["short_boat"], False)
    assert recompute(content).same_figures
    with pytest.raises(RecordError, match="assumes a dispensation"):
        recompute(replace(content, dispensation=None))
    printed = render_to_string(TEMPLATE, context_of(Record.model_validate(certificate.record)))
    assert "Port Office waives the length check (H.4)" in " ".join(printed.split())
    assert "From H.4, by Port Office" in official.open(urlsplit(certificate.verify_url).path)


def test_a_boat_that_may_not_hold_it_is_refused(cast, official, harbour):
    entry = cast.entered(KESTREL | {"loa_m": 8.9}, harbour)
    assert "A dispensation needs a length of at least 9 m." in dispense(official, entry)
    assert fresh(entry).verdict == "ineligible"


def test_recording_it_outdates_a_certificate_issued_without_it(cast, official, harbour):
    entry = cast.certified(KESTREL | {"loa_m": 12.1}, division=harbour)
    assert "granted" not in entry.certificate.content.terms
    assert is_up_to_date(Readiness(entry))
    dispense(official, entry)
    assert not is_up_to_date(Readiness(fresh(entry)))


@pytest.mark.parametrize("way", ["moved", "entered again", "rules changed"])
def test_a_dispensation_from_one_clause_never_waives_another(cast, official, harbour, way):
    entry = cast.entered(CANTING | {"loa_m": 11.9})
    dispense(official, entry)
    if way == "moved":
        deciding.move(entry, harbour, by=cast.official)
    elif way == "entered again":
        entering.withdraw(entry, by=cast.owner)
        entering.enter(entry.boat, harbour, by=cast.owner)
    else:
        fields = {"built_in": HARBOUR.id}
        events.save_division(cast.event, fields, by=cast.official, division=cast.division)
    assert fresh(entry).verdict == "ineligible"
    assert not hasattr(fresh(entry), "dispensation")


def test_appendix_ds_dispensation_outlasts_a_rulebook_that_declares_none(cast, official):
    entry = cast.entered(CANTING)
    dispense(official, entry)
    deciding.move(entry, cast.add_division("IMS", "1", built_in="ims-2004"), by=cast.official)
    deciding.move(entry, cast.division, by=cast.official)
    assert fresh(entry).verdict == "eligible"


def test_advice_offers_it_under_the_rulebook_and_a_clubs_own_on_that_base(harbour):
    for book in (HARBOUR, build(ClubRulebook(title="Ours", base=HARBOUR.id))):
        offered = requests(Case.of(SHORT, book, "1"))
        assert [item.title for item in offered] == [SHORT_BOATS.advice_title]
