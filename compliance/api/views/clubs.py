"""The clubs in which the caller holds a role."""

from contextlib import suppress

from rest_framework.request import Request
from rest_framework.response import Response

from compliance.api.serializers.events import ClubSerializer, OwnRulesSerializer
from compliance.api.views.base import Endpoint, operation
from compliance.events.models import RulesVersion
from compliance.events.roles import OFFICIALS, clubs_of
from compliance.events.views.lookups import club_for
from rules import RulesError


class Clubs(Endpoint):
    @operation("clubs_list", "List your clubs", ClubSerializer(many=True))
    def get(self, request: Request) -> Response:
        clubs = clubs_of(self.user).prefetch_related("memberships").order_by("name", "pk")
        return self.page(clubs, ClubSerializer, user=self.user)


class OneClub(Endpoint):
    @operation("clubs_read", "Read one of your clubs", ClubSerializer)
    def get(self, request: Request, pk: int) -> Response:
        return Response(ClubSerializer(club_for(request, pk), context={"user": self.user}).data)


class OwnRulebooks(Endpoint):
    @operation(
        "clubs_rulebooks",
        "List the club’s own rulebooks that a division can use (officials)",
        OwnRulesSerializer(many=True),
    )
    def get(self, request: Request, pk: int) -> Response:
        usable = []
        for version in RulesVersion.objects.filter(rules__club=club_for(request, pk, OFFICIALS)):
            # A template that no one has confirmed does not build.
            with suppress(RulesError):
                if version.rulebook:
                    usable.append(version)
        return self.page(usable, OwnRulesSerializer)
