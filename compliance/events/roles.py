"""Who may see and do what. Outsiders are told that nothing is there."""

from typing import Any

from django.core.exceptions import PermissionDenied
from django.db.models import Case, F, IntegerField, Q, QuerySet, When
from django.http import Http404

from boats.models import Boat
from compliance.accounts.models import User
from compliance.events.models import Club, Entry, Event, Membership, Role

Roles = tuple[Role, ...]

STAFF: Roles = (Role.OFFICIAL, Role.SECRETARY, Role.ADMINISTRATOR)
OFFICIALS: Roles = (Role.OFFICIAL, Role.ADMINISTRATOR)
SECRETARIES: Roles = (Role.SECRETARY, Role.ADMINISTRATOR)
ADMINISTRATORS: Roles = (Role.ADMINISTRATOR,)


def roles_of(user: User, club_id: int) -> set[str]:
    memberships = Membership.objects.filter(user=user, club_id=club_id)
    return set(memberships.values_list("role", flat=True))


def require(user: User, club_id: int, roles: Roles) -> None:
    held = roles_of(user, club_id)
    if not held:
        raise Http404
    if held.isdisjoint(roles):
        raise PermissionDenied(f"Only the club’s {' or '.join(roles)} can do this.")


def abilities(user: User, club_id: int) -> dict[str, bool]:
    """What the user may do in the club, so that a page shows only the buttons that will work."""
    held = roles_of(user, club_id)
    return {
        "decide": not held.isdisjoint(OFFICIALS),
        "issue": not held.isdisjoint(SECRETARIES),
        "administer": not held.isdisjoint(ADMINISTRATORS),
    }


def clubs_of(user: User) -> QuerySet[Club]:
    return Club.objects.filter(pk__in=user.memberships.values("club"))


def staffed_events(user: User) -> QuerySet[Event]:
    return Event.objects.filter(club__in=user.memberships.values("club")).select_related("club")


def all_entries() -> QuerySet[Entry]:
    return Entry.objects.select_related(
        "event__club", "division__own_rules", "boat__owner", "revision", "certificate__key"
    )


def with_flags_for(user: User, entries: QuerySet[Entry]) -> QuerySet[Entry]:
    """Give each entry a `shown_risk`: 0 outside the user's clubs, and for their own boat."""
    # These are subqueries and not joins, so that sorting by risk reads the entries alone.
    own = Q(boat__in=Boat.objects.filter(owner=user)) | Q(contact_email__iexact=user.email)
    risk = Case(
        When(Q(risk=0) | own, then=0),
        When(event__in=staffed_events(user), then=F("risk")),
        default=0,
        output_field=IntegerField(),
    )
    return entries.annotate(shown_risk=risk)


def flags_shown(entry: Entry) -> list[dict[str, Any]]:
    """The flags that the user may see: none, unless the entry came through `with_flags_for`."""
    return list(entry.flags) if getattr(entry, "shown_risk", 0) else []


def _of_staffed_clubs(user: User) -> QuerySet[Entry]:
    return all_entries().filter(event__club__in=user.memberships.values("club"))


def staffed_entries(user: User) -> QuerySet[Entry]:
    return with_flags_for(user, _of_staffed_clubs(user))


def own_entries(user: User) -> QuerySet[Entry]:
    return all_entries().filter(boat__owner=user)


def visible_entries(user: User) -> QuerySet[Entry]:
    return with_flags_for(user, _of_staffed_clubs(user) | own_entries(user))
