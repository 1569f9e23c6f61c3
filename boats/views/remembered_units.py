"""The units in which a boat's figures are typed and shown. No revision or verdict holds them."""

from django.http import HttpRequest

from boats.models import Boat
from rules.core.units import METRIC, UNIT_SYSTEMS

_SESSION_KEY = "units"


def units_for(request: HttpRequest) -> str:
    """The units that this visitor last used, for when there is no boat yet."""
    return str(request.session.get(_SESSION_KEY, METRIC))


def remember_units(request: HttpRequest, boat: Boat | None = None) -> None:
    """Keep the units of the form just sent, for this visitor or for a boat in their care."""
    units = request.POST.get("units", "")
    if units not in UNIT_SYSTEMS:
        return
    if boat is None:
        request.session[_SESSION_KEY] = units
    else:
        set_units(boat, units)


def set_units(boat: Boat, units: str) -> None:
    boat.units = units
    Boat.objects.filter(pk=boat.pk).update(units=units)
    boat.iso_drafts.update(units=units)
