"""The links that emails carry, among them the signed link by which an owner claims a boat."""

from datetime import timedelta

from django.conf import settings
from django.core import signing
from django.urls import reverse

from compliance.events.models import Entry

CLAIM_LIFE = timedelta(days=90)
_CLAIM_SALT = "keelmark.claim"


def absolute(path: str) -> str:
    return f"{settings.BASE_URL}{path}"


def owner_link(entry: Entry) -> str:
    """The link to the owner's page for the entry, or to claiming the boat if no one has yet."""
    if entry.boat.owner_id:
        return absolute(entry.get_absolute_url())
    token = signing.TimestampSigner(salt=_CLAIM_SALT).sign(f"{entry.pk}-{entry.claim_key}")
    return absolute(reverse("events:claim", args=[token.replace(":", ".")]))


def entry_claimed_by(token: str) -> Entry | None:
    """The entry that this link was made for, unless the link is altered, old or replaced."""
    signer = signing.TimestampSigner(salt=_CLAIM_SALT)
    try:
        pk, key = signer.unsign(token.replace(".", ":"), max_age=CLAIM_LIFE).split("-")
    except signing.BadSignature:
        return None
    return Entry.objects.filter(pk=pk, claim_key=key).first()
