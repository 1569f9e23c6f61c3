"""Events and divisions. Anyone reads those to come, and officials set them up."""

from collections.abc import Callable
from functools import partial
from typing import Any

from django.db import transaction
from django.db.models import Q, QuerySet
from django.shortcuts import get_object_or_404
from django.utils import timezone
from drf_spectacular.utils import PolymorphicProxySerializer
from rest_framework.permissions import IsAuthenticatedOrReadOnly
from rest_framework.request import Request
from rest_framework.response import Response

from compliance.api.serializers import events as serializers
from compliance.api.serializers.base import Output
from compliance.api.views.base import Endpoint, operation
from compliance.events.board import queries
from compliance.events.entries.previews import entries_reached_by, fingerprint, preview
from compliance.events.models import Event
from compliance.events.roles import OFFICIALS, own_entries
from compliance.events.setup.events import remove_division, save_division, save_event
from compliance.events.views.lookups import club_for, event_for

_UNCONFIRMED = "This change affects entries, so nothing is saved. To confirm, repeat it with ?seen="


def _or_preview(name: str, saved: type[Output]) -> dict[int, Any]:
    shapes: list[type[Output]] = [saved, serializers.PreviewSerializer]
    either = PolymorphicProxySerializer(name, shapes, None, many=False)
    return {200: either, 409: serializers.UnconfirmedSerializer}


class _Events(Endpoint):
    permission_classes = [IsAuthenticatedOrReadOnly]

    def events(self) -> QuerySet[Event]:
        visible = Q(ends_on__gte=timezone.localdate())
        if self.request.user.is_authenticated:
            visible |= Q(club__in=self.staffed_clubs)
            visible |= Q(pk__in=own_entries(self.user).values("event"))
        events = Event.objects.filter(visible)
        return events.select_related("club").prefetch_related("divisions__own_rules")

    def event(self, pk: int) -> Event:
        return get_object_or_404(self.events(), pk=pk)

    @transaction.atomic
    def previewed(self, event: Event, change: Callable[[], Any], shape: type[Output]) -> Response:
        """As on the page, a change that affects entries needs its preview confirmed."""
        effects = preview(entries_reached_by(event), change)
        seen = fingerprint(effects)
        shown = serializers.PreviewSerializer({"effects": effects, "seen": seen}).data
        if self.asked["preview"]:
            return Response(shown)
        if effects and self.asked.get("seen") != seen:
            return Response({"detail": _UNCONFIRMED + seen, **shown}, 409)
        return Response(shape(change()).data)


class Events(_Events):
    @operation(
        "events_list",
        "List events to come, and your own past ones",
        serializers.EventSerializer(many=True),
        query=serializers.EventFilterSerializer,
    )
    def get(self, request: Request) -> Response:
        return self.page(self.events().filter(**self.asked), serializers.EventSerializer)

    @operation(
        "events_create",
        "Create an event (officials)",
        {201: serializers.EventSerializer},
        body=serializers.NewEventSerializer,
    )
    def post(self, request: Request) -> Response:
        given = self.body()
        club = club_for(request, given["club"], OFFICIALS)
        event = save_event(club, given, by=self.user)
        return Response(serializers.EventSerializer(event).data, 201)


class OneEvent(_Events):
    @operation("events_read", "Read an event", serializers.EventSerializer)
    def get(self, request: Request, pk: int) -> Response:
        return Response(serializers.EventSerializer(self.event(pk)).data)

    @operation(
        "events_change",
        "Change an event, or preview the change (officials)",
        _or_preview("EventOrPreview", serializers.EventSerializer),
        body=serializers.EventFieldsSerializer,
        query=serializers.ConfirmationSerializer,
    )
    def patch(self, request: Request, pk: int) -> Response:
        event = event_for(request, pk, OFFICIALS)
        given = self.body(changing=event)
        change = partial(save_event, event.club, given, by=self.user, event=event)
        return self.previewed(event, change, serializers.EventSerializer)


class Accepted(_Events):
    @operation(
        "events_accepted",
        "List the accepted boats, if the event publishes them",
        serializers.AcceptedBoatSerializer(many=True),
    )
    def get(self, request: Request, pk: int) -> Response:
        event = get_object_or_404(Event, pk=pk, publishes_accepted=True)
        return self.page(queries.accepted(event), serializers.AcceptedBoatSerializer)


class Divisions(_Events):
    @operation("events_divisions", "List divisions", serializers.DivisionSerializer(many=True))
    def get(self, request: Request, pk: int) -> Response:
        return self.page(self.event(pk).divisions.all(), serializers.DivisionSerializer)

    @operation(
        "events_add_division",
        "Add a division (officials)",
        {201: serializers.DivisionSerializer},
        body=serializers.DivisionFieldsSerializer,
    )
    def post(self, request: Request, pk: int) -> Response:
        event = event_for(request, pk, OFFICIALS)
        given = self.body(club=event.club)
        division = save_division(event, given, by=self.user)
        return Response(serializers.DivisionSerializer(division).data, 201)


class OneDivision(_Events):
    @operation("events_division", "Read a division", serializers.DivisionSerializer)
    def get(self, request: Request, pk: int, division_id: int) -> Response:
        division = get_object_or_404(self.event(pk).divisions, pk=division_id)
        return Response(serializers.DivisionSerializer(division).data)

    @operation(
        "events_change_division",
        "Change a division, or preview the change (officials)",
        _or_preview("DivisionOrPreview", serializers.DivisionSerializer),
        body=serializers.DivisionFieldsSerializer,
        query=serializers.ConfirmationSerializer,
    )
    def patch(self, request: Request, pk: int, division_id: int) -> Response:
        event = event_for(request, pk, OFFICIALS)
        division = get_object_or_404(event.divisions, pk=division_id)
        given = self.body(changing=division, club=event.club)
        change = partial(save_division, event, given, by=self.user, division=division)
        return self.previewed(event, change, serializers.DivisionSerializer)

    @operation("events_remove_division", "Remove an empty division (officials)", {204: None})
    def delete(self, request: Request, pk: int, division_id: int) -> Response:
        division = get_object_or_404(event_for(request, pk, OFFICIALS).divisions, pk=division_id)
        remove_division(division, by=self.user)
        return Response(status=204)
