"""A measurement certificate verifies a boat's figures at its inspections, until it is revoked."""

from compliance.accounts.models import User
from compliance.events.audit.trail import log
from compliance.events.entries.reassessment import lock_live_entries, refresh, reopen
from compliance.events.models import Entry, Status, Verification
from compliance.events.roles import all_entries
from reports.models import Certificate


def basis_of(certificate: Certificate) -> str:
    """The basis of a verification that rests on it. Release 0.1.0 stored these same words."""
    return f"On certificate {certificate}"


def follow_revocation(entry: Entry, held: Certificate | None, by: User) -> None:
    """If the entry has lost the certificate that it `held`, unverify what that vouched for."""
    if held is None or entry.certificate or entry.division.rulebook.inspection is None:
        return
    # An inspection may name a certificate that this one had replaced.
    bases = [basis_of(issued.certificate) for issued in entry.issued.select_related("certificate")]
    verifications = Verification.objects.filter(entry__boat=entry.boat_id, basis__in=bases)
    relying = all_entries().filter(pk__in=list(verifications.values_list("entry", flat=True)))
    # A withdrawn entry may come back, so it loses them too. A finished event keeps its record.
    verifications.filter(entry__in=relying.filter(status=Status.WITHDRAWN)).delete()
    reason = f"Its measurement certificate, {held}, was revoked, and no longer verifies its figures"
    for other in lock_live_entries(relying):
        verifications.filter(entry=other).delete()
        log(other, by, "unverified", f"{reason}.")
        if other.status == Status.ACCEPTED:
            reopen(other, [reason], by)
        refresh(other, by)
