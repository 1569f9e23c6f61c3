"""Who may have a second factor, and what an operator can do about one."""

from allauth.mfa.models import Authenticator

from compliance.accounts.models import User


def is_offered_to(user: User) -> bool:
    """Anyone can sign up with any address. With a second factor, they could keep its owner out."""
    return user.is_site_administrator or user.memberships.exists()


def is_on(user: User) -> bool:
    return bool(Authenticator.objects.filter(user=user).exists())


def turn_off(user: User) -> bool:
    """Whether there was one."""
    return bool(Authenticator.objects.filter(user=user).delete()[0])
