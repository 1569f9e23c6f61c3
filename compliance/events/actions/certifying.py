"""What secretaries do: issue, reissue and revoke certificates."""

from django.db import transaction

from boats.errors import Refused
from compliance.accounts.models import User
from compliance.events.audit.trail import log
from compliance.events.emails import notifications
from compliance.events.entries.ballast import dispute_with_list
from compliance.events.entries.certificate_content import content_of, is_up_to_date
from compliance.events.entries.locking import lock_entry, lock_live_entry
from compliance.events.entries.page_stamps import check_entry
from compliance.events.entries.readiness import Readiness
from compliance.events.entries.reassessment import refresh, revoke_certificate
from compliance.events.models import Club, Entry, Status
from compliance.events.roles import SECRETARIES, require
from compliance.site.stale_pages import Stale
from reports.certificates import issuing
from reports.models import Certificate


def issue(
    entry: Entry,
    *,
    by: User,
    replacing: str = "",
    opened: str | None = None,
    in_batch: bool = False,
) -> Certificate:
    """The entry's certificate, issued unless it holds one that is up to date.

    `replacing` is the serial number of a certificate to reissue even so, and `opened` is the stamp
    of the entry as the secretary saw it. A batch never undoes a person's revocation.
    """
    require(by, entry.event.club_id, SECRETARIES)
    with transaction.atomic():
        readiness = _accepted(entry, in_batch)
        held = readiness.entry.certificate
        check_entry(readiness.entry, opened, "issue")
        if replacing:
            _require_present(readiness.entry, replacing)
        issued_before = readiness.entry.issued.count()
        if held and held.serial != replacing and is_up_to_date(readiness):
            return held
        content = content_of(readiness)
        club = Club.objects.select_for_update().get(pk=entry.event.club_id)
        club.last_serial += 1
        club.save(update_fields=["last_serial"])
    serial = f"{club.code}-{content.event_starts_on.year}-{club.last_serial:04d}"
    try:
        # Rendering is outside any transaction, so that a batch holds up no one else.
        draft = issuing.prepare(
            content, serial=serial, issued_by=by.name, key=club.signing_key, supersedes=held
        )
        with transaction.atomic():
            readiness = _accepted(entry, in_batch)
            entry = readiness.entry
            if entry.certificate and entry.certificate != held and is_up_to_date(readiness):
                return entry.certificate
            is_as_before = (entry.certificate, entry.issued.count()) == (held, issued_before)
            if not is_as_before or content_of(readiness) != content:
                raise Refused(f"{entry} changed while its certificate was made. Issue it again.")
            entry.certificate = certificate = issuing.store(draft)
            entry.issued.create(certificate=certificate)
            replaces = f", in place of {held}" if held else ""
            log(entry, by, "issued", f"Certificate {certificate} issued{replaces}.")
            refresh(entry, by)
            notifications.certified(entry)
    except issuing.IssueError as error:
        raise Refused(str(error)) from None
    return certificate


def _require_present(entry: Entry, serial: str) -> None:
    """Refuse unless the entry still holds this certificate, so a late request undoes nothing."""
    if entry.certificate is None or entry.certificate.serial != serial:
        now = f"now holds {entry.certificate}" if entry.certificate else "now holds none"
        raise Stale(f"Certificate {serial} is already revoked or replaced, and {entry} {now}.")


def _accepted(entry: Entry, in_batch: bool) -> Readiness:
    entry = lock_live_entry(entry)
    if in_batch and was_revoked_by_hand(entry):
        raise Refused("Its certificate was revoked. Issue another on its own, not in a batch.")
    if entry.status != Status.ACCEPTED:
        raise Refused(f"{entry} is not accepted, so it cannot have a certificate.")
    if in_batch and not entry.certificate and (dispute := dispute_with_list(entry)):
        raise Refused(f"{dispute} Have the ballast checked, or issue its certificate on its own.")
    readiness = Readiness(entry)
    if not readiness.is_ready:
        raise Refused(f"{entry} no longer qualifies. {' '.join(readiness.blockers)}")
    return readiness


@transaction.atomic
def revoke(entry: Entry, serial: str, *, by: User, reason: str) -> None:
    require(by, entry.event.club_id, SECRETARIES)
    entry = lock_entry(entry)
    _require_present(entry, serial)
    if not reason.strip():
        raise Refused("Give the reason for revoking the certificate.")
    revoke_certificate(entry, reason.strip(), by)
    refresh(entry, by)
    notifications.revoked(entry, reason.strip())


def was_revoked_by_hand(entry: Entry) -> bool:
    """Whether a certificate was issued on the present acceptance, and is now gone."""
    last = entry.history.filter(action__in=("accept", "issued", "revoked")).first()
    return entry.status == Status.ACCEPTED and last is not None and last.action == "revoked"
