"""Who may have a second factor, and what an operator can do about one."""

from collections.abc import Sequence
from contextlib import suppress

from allauth.mfa.models import Authenticator

from compliance.accounts.models import User
from reports import vault
from reports.errors import IssueError

# Where allauth keeps the app's secret, and the seed of the recovery codes.
_ENCRYPTED_KEYS = {"secret", "seed"}


def is_offered_to(user: User) -> bool:
    """Anyone can sign up with any address. With a second factor, they could keep its owner out."""
    return user.is_site_administrator or user.memberships.exists()


def is_on(user: User) -> bool:
    return bool(Authenticator.objects.filter(user=user).exists())


def turn_off(user: User) -> bool:
    """Remove the user's second factor, and say whether there was one."""
    return bool(Authenticator.objects.filter(user=user).delete()[0])


def reencrypt_all(other_secrets: Sequence[str]) -> int:
    """Move second factors from an old secret to the present one, and say how many moved."""
    moved = 0
    for row in Authenticator.objects.order_by("pk"):
        with suppress(IssueError):
            keys = _ENCRYPTED_KEYS & row.data.keys()
            data = row.data | {key: vault.reencrypt(row.data[key], other_secrets) for key in keys}
            if data != row.data:
                moved += Authenticator.objects.filter(pk=row.pk).update(data=data)
    return moved
