"""A club's signing keys: replacing one, marking one as leaked, and reissuing what it signed."""

from itertools import groupby

from django.conf import settings
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from boats.errors import Refused
from compliance.accounts.models import User
from compliance.events.actions import certificate_batches
from compliance.events.audit.trail import log
from compliance.events.entries.page_stamps import CLUB_KEY
from compliance.events.entries.reassessment import refresh_all
from compliance.events.models import Club, Entry
from compliance.events.roles import ADMINISTRATORS, SECRETARIES, all_entries, require
from compliance.jobs.models import Job
from reports.errors import KeyImportError
from reports.models import Certificate, SigningKey
from reports.signatures.keys import copies_of, generate_key, import_pkcs12


def _stored_keys(club: Club) -> list[SigningKey]:
    return [club.signing_key, *club.earlier_keys.order_by("-pk")]


def keys_of(club: Club) -> list[SigningKey]:
    """The present key, then the earlier ones, newest first. A file uploaded twice is one key."""
    keys: dict[str, SigningKey] = {}
    for key in _stored_keys(club):
        keys.setdefault(key.fingerprint, key)
    return list(keys.values())


def trust_bundle(club: Club) -> bytes:
    """The public certificates of the keys that have not leaked, for `keelmark verify --trust`."""
    return "".join(key.certificate_pem for key in keys_of(club) if not key.leaked_at).encode()


def is_in_use(club: Club, key: SigningKey) -> bool:
    return bool(copies_of(key, [club.signing_key]))


def signed_with(club: Club, key: SigningKey) -> QuerySet[Certificate]:
    return Certificate.objects.filter(key__in=copies_of(key, _stored_keys(club)))


def entries_relying_on(club: Club, key: SigningKey) -> QuerySet[Entry]:
    """The entries, of events past and to come, whose present certificate this key signed."""
    return all_entries().filter(event__club=club, certificate__in=signed_with(club, key))


def entries_to_reissue(club: Club, key: SigningKey) -> QuerySet[Entry]:
    """The entries that rely on the key, less those of finished events, which no longer change."""
    entries = entries_relying_on(club, key).filter(event__ends_on__gte=timezone.localdate())
    return entries.order_by("event__starts_on", "event_id", "name")


@transaction.atomic
def mark_leaked(club: Club, key: SigningKey, *, by: User) -> None:
    """Stop trusting the key for good. If the club signs with it, a new one is generated."""
    require(by, club.pk, ADMINISTRATORS)
    club = Club.objects.select_for_update().get(pk=club.pk)
    copies = copies_of(key, _stored_keys(club))
    if not copies:
        raise Refused(f"That is not a key of {club}.")
    trusted = SigningKey.objects.filter(pk__in=[copy.pk for copy in copies], leaked_at=None)
    if not trusted.update(leaked_at=timezone.now()):
        raise Refused("That key is already marked as leaked.")
    count = signed_with(club, key).count()
    text = f"Marked signing key {key.fingerprint} as leaked. Certificates that it signed: {count}."
    log(club, by, "key_leaked", text)
    if club.signing_key in copies:
        replace_key(club, by=by)
    refresh_all(entries_relying_on(club, key), by)


@transaction.atomic
def reissue_signed_with(club: Club, key: SigningKey, *, by: User) -> list[Job]:
    """Start a batch for each event in which a certificate still rests on this leaked key."""
    require(by, club.pk, SECRETARIES)
    club = Club.objects.get(pk=club.pk)
    if not any(copy.leaked_at for copy in copies_of(key, _stored_keys(club))):
        raise Refused("That key is not marked as leaked, so its certificates still stand.")
    entries = list(entries_to_reissue(club, key).defer("assessment", "certificate__record"))
    if not entries:
        raise Refused("No certificate of that key is left to reissue.")
    text = f"Started to reissue what key {key.fingerprint} signed. Certificates: {len(entries)}."
    log(club, by, "key_reissue", text)
    by_event = groupby(entries, lambda entry: entry.event)
    return [certificate_batches.start_batch(event, list(group), by=by) for event, group in by_event]


def replace_key(
    club: Club,
    *,
    by: User,
    pkcs12: bytes | None = None,
    password: str = "",
    opened: str | None = None,
) -> None:
    """Sign with an uploaded or a generated key from now on. Earlier certificates still verify."""
    require(by, club.pk, ADMINISTRATORS)
    # The stamp is checked here too, so that a refusal leaves no unused key behind.
    CLUB_KEY.check(Club.objects.get(pk=club.pk), opened)
    # A file can take seconds to unlock, so the key is made before the transaction begins.
    try:
        if pkcs12 is None:
            key = generate_key(club.name, specimen=settings.DEMO)
        else:
            key = import_pkcs12(pkcs12, password)
    except KeyImportError as error:
        raise Refused(str(error)) from None
    with transaction.atomic():
        # The row is read again, because a colleague may have replaced the key meanwhile.
        held = Club.objects.select_for_update().get(pk=club.pk)
        CLUB_KEY.check(held, opened)
        club.earlier_keys.add(held.signing_key_id)
        club.signing_key = key
        club.save(update_fields=["signing_key"])
        log(club, by, "key", f"New signing key {club.signing_key.fingerprint}.")
