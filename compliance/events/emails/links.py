"""Addresses to send to people."""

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
    """Where the owner sees the entry: by way of claiming the boat, if no one has."""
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
