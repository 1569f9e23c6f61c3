"""The first page of every kind of certificate stands alone, and claims no more than is so."""

from dataclasses import replace

import pytest

import rules
from compliance.demo import class_boats, iso_boats
from reports.certificates.record import Record
from reports.certificates.verification import verify
from tests.reports.pdfs import pages_of, reader_of, text_of
from tests.reports.samples import ORC_BOAT, club_content, content_for, dispensed_content, iso_boat

ISO = "iso-12217-2-2015"
STABILITY_ONLY = "This certifies stability only, and is no clearance for anything else"


def of_class(rulebook, category):
    (example,) = (
        each
        for each in class_boats.EXAMPLES
        if (each.rulebook, each.category, each.verdict) == (rulebook, category, "eligible")
    )
    return content_for(example.document, rulebook, category)


# For each rulebook its longest route, and the checks that decide it.
CASES = {
    "ya-2005": (lambda: content_for(iso_boat()), ["STIX, loaded arrival", "Righting energy"]),
    "dispensed": (dispensed_content, ["Stability Index"]),
    "ims-2004": (lambda: content_for(book="ims-2004"), ["Stability Index"]),
    "club": (club_content, ["Stability Index"]),
    "iso-monohull": (lambda: content_for(iso_boats.CRUISER, ISO, "A"), ["STIX, loaded arrival"]),
    ISO: (lambda: content_for(iso_boats.CATAMARAN, ISO, "A"), ["Greatest righting lever"]),
    "usl-sailing": (
        lambda: of_class("usl-sailing", "large-open"),
        ["Range of positive stability", "Wind pressure balanced over the whole range"],
    ),
    "usl-catamaran": (
        lambda: of_class("usl-sailing", "catamaran-1d"),
        ["Minimum capsizing moment"],
    ),
    "imoca-60-2004": (lambda: of_class("imoca-60-2004", "stability"), ["AVS, ballast centred"]),
    "volvo-70-2004": (lambda: of_class("volvo-70-2004", "stability"), ["AVS, keel fully canted"]),
    "mca-sailing": (lambda: of_class("mca-sailing", "stability"), ["Steady heel angle"]),
    "a-class-2016": (lambda: of_class("a-class-2016", "certification"), ["Rating"]),
    "inspection": (
        lambda: of_class("a-class-2016", "inspection-full"),
        ["Weight, change from the certificate"],
    ),
}


def longest(words, length=120):
    return (f"{words} " * length)[: length - 1] + "W"


def with_longest_names(content):
    """Each name is as long as its form allows."""
    names = {
        "name": longest("WANDERING WOMBAT"),
        "design": longest("Maxi Weekender"),
        "sail_number": longest("WM", 40),
    }
    return replace(
        content,
        boat=content.boat | names,
        club_name=longest("Royal Wollongong Motor Yacht Club"),
        event_name=longest("Commodore’s Memorial Race"),
        division_name=longest("Double-handed Masters", 80),
        verified_by=[longest(f"Wilhelmina {number}") for number in range(3)],
        accepted_by=longest("Montgomery"),
    )


def test_every_rulebook_has_a_case():
    assert set(rules.RULEBOOKS) <= CASES.keys()


@pytest.mark.parametrize("case", CASES)
def test_verdict_figures_and_signatories_are_on_page_one_with_the_longest_names(issued, case):
    make, deciding = CASES[case]
    content = with_longest_names(make())
    pdf = issued(content, issued_by=longest("Secretary")).read_pdf()
    first = pages_of(pdf)[0]
    assert f": {content.category_label}" in first
    ending = "." if content.rulebook == "a-class-2016" else ", such as the boat’s structure"
    assert f"and is no clearance for anything else{ending}" in first
    figures = {check["title"]: check for check in content.route["checks"]}
    for title in deciding:
        assert f"{title} {figures[title]['actual_text']} {figures[title]['required_text']}" in first
    for name in (*content.verified_by, content.accepted_by, longest("Secretary")):
        assert name in first
    assert "The original PDF is digitally signed" in first
    metadata = reader_of(pdf).xmp_metadata
    assert (metadata.pdfaid_part, metadata.pdfaid_conformance) == ("3", "B")


def test_the_working_follows_the_signatories_and_no_check_is_lost(issued):
    content = content_for(iso_boat())
    text = text_of(issued(content).read_pdf())
    before, after = text.split("Sam Secretary")
    for check in content.route["checks"]:
        assert check["title"] in text
        for line in (" ".join(line.split()) for line in check["working"]):
            assert line in after
            assert line not in before
    assert f"passes the route’s {len(content.route['checks']) - 10} other checks" in before


def test_many_warnings_are_announced_on_page_one_and_push_nothing_off_it(issued):
    content = content_for()
    content.assessment["warnings"] = [f"Doubt {n}. {longest('Look again')}" for n in range(60)]
    first, *rest = pages_of(issued(content).read_pdf())
    assert "Read the 60 warnings below" in first
    assert "Sam Secretary" in first
    assert "Doubt 59." in " ".join(rest)


def test_it_says_that_it_certifies_stability_and_nothing_else(issued):
    (page,) = pages_of(issued().read_pdf())
    assert "STABILITYCERTIFICATE" in page.replace(" ", "")
    assert "Eligible: Category 1, for stability only" in page
    assert STABILITY_ONLY in page


def test_a_measurement_certificate_does_not_speak_of_stability(issued, client):
    certificate = issued(of_class("a-class-2016", "certification"))
    text = text_of(certificate.read_pdf())
    assert "MEASUREMENTCERTIFICATE" in text.replace(" ", "")
    assert "This certifies class measurement only" in text
    assert "stability" not in text.lower()
    assert "It certifies class measurement only" in client.get(certificate.verify_url).text


def test_each_particular_is_marked_as_declared_or_verified(issued):
    text = text_of(issued(content_for(verified_particulars=["beam_m"])).read_pdf())
    for words in ("12.19 m (declared)", "3.78 m (verified)", "6950 kg (declared)"):
        assert words in text


def test_the_committees_word_is_not_called_verified(issued):
    (page,) = pages_of(issued(content_for(stated_facts=["ballast"])).read_pdf())
    assert "Ballast: Fixed keel is the committee’s word" in page
    assert "Fixed keel Committee’s word" in page
    assert "Fixed keel Verified" not in page


def test_a_record_without_the_newer_fields_still_opens(issued):
    certificate = issued()
    assert verify(certificate.read_pdf()).good
    for name in ("stated_facts", "verified_particulars"):
        del certificate.record["content"][name]
    content = Record(**certificate.record).content
    assert (content.boat, content.stated_facts, content.verified_particulars) == (ORC_BOAT, [], [])
