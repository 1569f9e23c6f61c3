"""Founding a club, changing its details, and inviting and removing its people."""

import hashlib
import secrets
from datetime import timedelta

from django.conf import settings
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.urls import reverse
from django.utils import timezone

from boats.errors import Refused
from compliance.accounts.models import User
from compliance.events.audit.trail import log
from compliance.events.emails import notifications
from compliance.events.emails.links import absolute
from compliance.events.entries.page_stamps import CLUB_DETAILS
from compliance.events.entries.reassessment import refresh_all
from compliance.events.models import Club, Invitation, Membership, Role
from compliance.events.roles import ADMINISTRATORS, OFFICIALS, all_entries, require
from reports.signatures import keys

INVITATION_LIFE = timedelta(days=14)


@transaction.atomic
def found_club(name: str, code: str, *, by: User, contact_email: str = "") -> Club:
    if not by.is_site_administrator:
        raise PermissionDenied("Only the site’s administrator can create a club.")
    club = Club.objects.create(
        name=name,
        code=code,
        contact_email=contact_email,
        signing_key=keys.generate_key(name, specimen=settings.DEMO),
    )
    club.memberships.create(user=by, role=Role.ADMINISTRATOR)
    log(club, by, "club", f"Created {club}.")
    return club


@transaction.atomic
def change_details(
    club: Club, name: str, contact_email: str, *, by: User, opened: str | None = None
) -> None:
    require(by, club.pk, ADMINISTRATORS)
    CLUB_DETAILS.check(Club.objects.select_for_update().get(pk=club.pk), opened)
    club.name, club.contact_email = name, contact_email
    club.save(update_fields=["name", "contact_email"])
    log(club, by, "club", f"Details set to {name} ({contact_email or 'no address'}).")
    # Certificates that bear the old name are now out of date.
    refresh_all(all_entries().filter(event__club=club, certificate__isnull=False), by)


def _hashed(token: str) -> str:
    return hashlib.sha256(token.encode()).hexdigest()


@transaction.atomic
def invite(club: Club, email: str, role: str, *, by: User) -> tuple[str, bool]:
    """Invite someone. Gives the link, which cannot be shown again, and whether it was mailed."""
    require(by, club.pk, ADMINISTRATORS if role == Role.ADMINISTRATOR else OFFICIALS)
    if member := club.memberships.filter(user__email__iexact=email, role=role).first():
        raise Refused(f"{member.user} has already joined as {role}.")
    token = secrets.token_urlsafe(24)
    club.invitations.filter(email__iexact=email, role=role).delete()
    invitation = club.invitations.create(
        email=email,
        role=role,
        token_hash=_hashed(token),
        invited_by=by,
        expires_at=timezone.now() + INVITATION_LIFE,
    )
    log(club, by, "invited", f"Invited {invitation}.")
    link = absolute(reverse("events:join", args=[token]))
    return link, notifications.invited(invitation, link)


def invitation_for(token: str) -> Invitation | None:
    unexpired = Invitation.objects.filter(expires_at__gt=timezone.now())
    return unexpired.filter(token_hash=_hashed(token)).first()


@transaction.atomic
def join(token: str, *, by: User) -> Membership:
    invitation = invitation_for(token)
    # Deleting it is what uses it, so of two people at once only one gets in.
    if invitation is None or not Invitation.objects.filter(pk=invitation.pk).delete()[0]:
        raise Refused("This invitation has expired or been used. Ask the club for another.")
    membership, _ = invitation.club.memberships.get_or_create(user=by, role=invitation.role)
    log(invitation.club, by, "joined", f"{by} ({by.email}) took the invitation to {invitation}.")
    return membership


@transaction.atomic
def cancel_invitation(invitation: Invitation, *, by: User) -> None:
    require(by, invitation.club_id, OFFICIALS)
    log(invitation.club, by, "invited", f"Cancelled the invitation to {invitation}.")
    invitation.delete()


@transaction.atomic
def remove_member(membership: Membership, *, by: User) -> None:
    club = Club.objects.select_for_update().get(pk=membership.club_id)
    require(by, club.pk, ADMINISTRATORS)
    others = club.memberships.exclude(pk=membership.pk)
    if not others.filter(role=Role.ADMINISTRATOR).exists():
        raise Refused("A club needs an administrator. Invite another first.")
    # The member's invitations go too, or they could let themselves back in.
    club.invitations.filter(invited_by=membership.user).delete()
    log(club, by, "removed", f"Removed {membership.user} as {membership.role}.")
    membership.delete()
