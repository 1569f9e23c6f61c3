"""Closing an account."""

from django.conf import settings
from django.db import transaction

from boats.erasing import erase_dependants, erase_unless_held
from boats.errors import Refused
from compliance.accounts.adapters import topic_of
from compliance.accounts.demo_logins import LOGINS
from compliance.accounts.models import User, closed_address
from compliance.events.audit.trail import log
from compliance.events.models import AuditRecord, Role
from compliance.mail.models import Letter
from compliance.personal_data.boat_removal import remove_boat


def obstacles(user: User) -> list[str]:
    if settings.DEMO and user.email in (login.email for login in LOGINS):
        return ["The demo needs this account. To try closing one, sign up first."]
    found = [
        f"You are the only administrator of {held.club}. Invite another first."
        for held in user.memberships.filter(role=Role.ADMINISTRATOR)
        if not held.club.memberships.filter(role=Role.ADMINISTRATOR).exclude(user=user).exists()
    ]
    others = User.objects.filter(is_site_administrator=True, is_active=True).exclude(pk=user.pk)
    if user.is_site_administrator and not others.exists():
        found.append(
            "You are this site’s only administrator. The person who runs it must appoint "
            "another first."
        )
    return found


def has_served_a_club(user: User) -> bool:
    """Whether the user has held a role in a club. An owner's audit records all name an entry."""
    return user.memberships.exists() or AuditRecord.objects.filter(by=user, entry=None).exists()


@transaction.atomic
def close_account(user: User) -> None:
    user = User.objects.select_for_update().get(pk=user.pk)
    if found := obstacles(user):
        raise Refused(" ".join(found))
    # A club must still be able to say who verified, accepted and issued.
    if not has_served_a_club(user):
        user.name = "Closed account"
    for boat in user.boats.all():
        remove_boat(boat, by=user)
    for held in user.memberships.select_related("club"):
        log(held.club, user, "removed", f"{user} closed their account, and left as {held.role}.")
    Letter.objects.filter(topic=topic_of(user)).delete()
    erase_dependants(user)
    if not erase_unless_held(user):
        user.email, user.last_login = closed_address(), None
        user.is_active = user.is_site_administrator = False
        user.set_unusable_password()
        user.save()
