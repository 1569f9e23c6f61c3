"""Invented boats and snapshots, for the tests and the benchmark."""

import json
from datetime import date
from math import radians, sin

import rules
from reports.snapshot import CertificateContent, Dispensation
from rules import club
from tests.shared import ROOT

ORC_BOAT = {
    "name": "Southern Petrel",
    "sail_number": "AUS 0417",
    "design": "Harbour 40",
    "hull": "monohull",
    "ballast": "fixed",
    "loa_m": 12.19,
    "beam_m": 3.78,
    "displacement_kg": 6950,
    "ims": {"stability_index": 121.4},
}
LOPSIDED_CURVE = [
    [angle, round(0.9 * sin(radians(angle + 12)) + 0.5 * sin(radians(2 * angle + 12)), 3)]
    for angle in range(-180, 181, 5)
]
CANTING_BOAT = ORC_BOAT | {
    "name": "Tangent",
    "ballast": "moveable",
    "age_date": "2003",
    "declarations": {"3.01.6": True},
    "iso": {
        "conditions": {
            "minimum_operating": {"gz": LOPSIDED_CURVE, "downflooding_deg": {"any": 112}}
        }
    },
}
CLUB_RULEBOOK = """
format = 1
title = "Three Capes notice of race"
version = 3
confirmed = true
categories = [{ id = "ocean", title = "Ocean" }]
routes = [{ id = "orc", title = "ORC Stability Index", categories = ["ocean"] }]
requirements = [{ route = "orc", figure = "stability_index", minimum = 118 }]
"""
DISPENSATION = Dispensation("National Safety Committee", "NSC-2026-14", "Olive Official")


def iso_boat():
    cases = json.loads((ROOT / "tests/rules/standards/cases/iso-12217-2-2015.json").read_text())
    (case,) = (case for case in cases if case["name"] == "STIX 11")
    return case["boat"] | {"name": "Albatross", "sail_number": "GBR 58", "design": "Ocean 59"}


def content_for(boat=ORC_BOAT, book="ya-2005", category="1", terms=None, **changes):
    book = rules.get_rulebook(book) if isinstance(book, str) else book
    terms = terms or rules.Terms()
    assessment = rules.assess(boat, book, category, terms=terms)
    route = (assessment.routes_with("pass") or assessment.routes)[0]
    fields = {
        "club_name": "Derwent Offshore Yacht Club",
        "event_name": "Three Capes Ocean Race",
        "event_starts_on": date(2099, 12, 27),
        "event_ends_on": date(2099, 12, 31),
        "division_name": "Offshore 1",
        "boat": boat,
        "rulebook": book.id,
        "rulebook_title": book.title,
        "rulebook_edition": book.edition,
        "category": category,
        "category_label": book.categories[category],
        "terms": terms.to_dict(),
        "assessment": assessment.to_dict(),
        "deciding_route": route.id,
        "verified_facts": list(route.facts),
        "verified_by": ["Olive Official"],
        "accepted_by": "Olive Official",
        "accepted_on": date(2026, 3, 4),
        "valid_until": date(2099, 12, 31),
    }
    return CertificateContent(**fields | changes)


def club_content():
    book = club.build(club.parse_rulebook(CLUB_RULEBOOK))
    return content_for(book=book, category="ocean", rulebook_source=CLUB_RULEBOOK)


def dispensed_content(**changes):
    terms = rules.Terms(fkr_dispensation=True)
    return content_for(CANTING_BOAT, terms=terms, **{"dispensation": DISPENSATION} | changes)
