"""What an accepted entry's certificate would say."""

from django.conf import settings
from django.utils import timezone

from compliance.events.models import Decision
from compliance.events.standing import Standing
from reports.snapshot import CertificateContent, Dispensation


def content_of(standing: Standing) -> CertificateContent:
    entry, route = standing.entry, standing.route
    assert route is not None, "An accepted entry has a passing route."
    event, division = entry.event, entry.division
    proofs = [standing.proofs[key] for key in route["facts"]]
    acceptance = entry.decisions.filter(kind=Decision.Kind.ACCEPT).select_related("by").latest("id")
    waiver = entry.dispensation if standing.terms.fkr_dispensation else None
    return CertificateContent(
        club_name=event.club.name,
        event_name=event.name,
        event_starts_on=event.starts_on,
        event_ends_on=event.ends_on,
        division_name=division.name,
        boat=entry.revision.document,
        rulebook=division.rulebook.id,
        rulebook_title=division.rulebook.title,
        rulebook_edition=division.rulebook.edition,
        rulebook_source=division.own_rules.source if division.own_rules else None,
        category=division.category,
        category_label=division.category_label,
        terms=standing.terms.to_dict(),
        assessment=standing.assessment,
        deciding_route=route["id"],
        verified_facts=route["facts"],
        verified_by=list(dict.fromkeys(proof.by for proof in proofs)),
        sources=list(dict.fromkeys(proof.basis for proof in proofs if proof.listed)),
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


def keeps_its_grounds(standing: Standing, held: CertificateContent) -> bool:
    """Whether the route that a certificate shows still passes, on figures that are verified."""
    return any(
        route["id"] == held.deciding_route
        and route["id"] not in standing.undercut
        and standing.proofs.keys() >= {*route["facts"], *held.verified_facts}
        for route in standing.passing
    )


def is_up_to_date(standing: Standing) -> bool:
    """Whether the entry holds a certificate for this event, division and rules as they are now."""
    entry = standing.entry
    if entry.certificate is None:
        return False
    held, event, division = entry.certificate.content, entry.event, entry.division
    return (
        (held.club_name, held.event_name, held.event_starts_on, held.event_ends_on)
        == (event.club.name, event.name, event.starts_on, event.ends_on)
        and (held.division_name, held.rulebook, held.category)
        == (division.name, division.rulebook.id, division.category)
        and held.rulebook_source == (division.own_rules.source if division.own_rules else None)
        and held.terms == standing.terms.to_dict()
    )
