"""What an accepted entry's certificate would say."""

from django.conf import settings
from django.utils import timezone
from django.utils.text import capfirst, get_text_list

from compliance.events.entries.readiness import Readiness
from compliance.events.models import Decision
from reports.snapshot import PARTICULARS, CertificateContent, Dispensation


def content_of(readiness: Readiness) -> CertificateContent:
    entry, route = readiness.entry, readiness.route
    assert route is not None, "An accepted entry has a passing route."
    event, division = entry.event, entry.division
    verified = readiness.verified_facts
    particulars = [key for key in PARTICULARS if key in verified and key not in route["facts"]]
    shown = [verified[key] for key in (*route["facts"], *particulars)]
    acceptance = entry.decisions.filter(kind=Decision.Kind.ACCEPT).select_related("by").latest("id")
    waiver = entry.dispensation if readiness.terms.grants(division.waived.id) else None
    return CertificateContent(
        club_name=event.club.name,
        event_name=event.name,
        event_starts_on=event.starts_on,
        event_ends_on=event.ends_on,
        division_name=division.name,
        boat=readiness.document,
        rulebook=division.rulebook.id,
        rulebook_title=division.rulebook.title,
        rulebook_edition=division.rulebook.edition,
        rulebook_source=division.own_rules.source if division.own_rules else None,
        category=division.category,
        category_label=division.category_label,
        terms=readiness.terms.to_dict(),
        assessment=readiness.assessment,
        deciding_route=route["id"],
        verified_facts=route["facts"],
        stated_facts=[key for key in route["facts"] if verified[key].is_committees_word],
        verified_particulars=particulars,
        verified_by=list(dict.fromkeys(fact.by for fact in shown)),
        sources=list(dict.fromkeys(fact.basis for fact in shown if fact.listed)),
        accepted_by=acceptance.by.name,
        accepted_on=timezone.localdate(acceptance.at),
        dispensation=(
            Dispensation(waiver.authority, waiver.reference, waiver.recorded_by.name)
            if waiver
            else None
        ),
        valid_until=event.ends_on,
        specimen=settings.DEMO,
    )


def keeps_its_grounds(readiness: Readiness, held: CertificateContent) -> bool:
    """Whether the route that a certificate shows still passes, on figures that are verified."""
    return any(
        route["id"] == held.deciding_route
        and route["id"] not in readiness.undercut
        and readiness.verified_facts.keys() >= {*route["facts"], *held.verified_facts}
        for route in readiness.passing
    )


def why_outdated(readiness: Readiness, held: CertificateContent) -> str:
    """Say, for anyone to read, what has changed since a certificate was issued, if anything."""
    event, division = readiness.entry.event, readiness.entry.division
    source = division.own_rules.source if division.own_rules else None
    # Terms leave out `granted` when it is empty. Any other term that a later release added is no
    # change, and the event's dates are compared apart.
    issued, present = {"granted": [], **held.terms}, {"granted": [], **readiness.terms.to_dict()}
    names = issued.keys() & present.keys() - {"event_date", "event_ends_on"}
    compared = {
        "the club’s name": (held.club_name, event.club.name),
        "the event’s name": (held.event_name, event.name),
        "the event’s dates": (
            (held.event_starts_on, held.event_ends_on),
            (event.starts_on, event.ends_on),
        ),
        "the division’s name": (held.division_name, division.name),
        "the rulebook": ((held.rulebook, held.rulebook_source), (division.rulebook.id, source)),
        "the category": (held.category, division.category),
        "the terms of entry": (issued, issued | {name: present[name] for name in names}),
        "the figures that are verified": (
            held.verified_particulars,
            [key for key in held.verified_particulars if key in readiness.verified_facts],
        ),
    }
    changes = [what for what, (then, now) in compared.items() if then != now]
    if not changes:
        return ""
    return f"{capfirst(get_text_list(changes, 'and'))} changed after it was issued."


def is_up_to_date(readiness: Readiness) -> bool:
    """Whether the entry holds a certificate that needs no reissue."""
    held = readiness.entry.certificate
    return bool(held and not held.key.leaked_at and not why_outdated(readiness, held.content))
