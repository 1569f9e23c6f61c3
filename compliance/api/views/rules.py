"""The rules, which need no account."""

from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiExample
from rest_framework.permissions import AllowAny
from rest_framework.request import Request
from rest_framework.response import Response

from boats.flags.expiry import expiry_warnings
from compliance.api.openapi import boat_schema, ref
from compliance.api.serializers.rules import AssessSerializer, RulebookSerializer
from compliance.api.views.advice import advised
from compliance.api.views.base import Endpoint, operation
from rules import RULEBOOKS, assess, exhibits_for
from rules.advice import Case

EXAMPLE_BOAT = {
    "name": "Kestrel",
    "sail_number": "AUS 101",
    "hull": "monohull",
    "ballast": "fixed",
    "ims": {"stability_index": 118.2},
}
_EXAMPLE = {"boat": EXAMPLE_BOAT, "rulebook": "ya-2005", "category": "1"}


class Assess(Endpoint):
    permission_classes = [AllowAny]

    @operation(
        "rules_assess",
        "Assess a boat document, and keep nothing",
        {200: ref("Assessment")},
        body=AssessSerializer,
        examples=[OpenApiExample("Category 1", _EXAMPLE, request_only=True)],
    )
    def post(self, request: Request) -> Response:
        asked = self.body()
        subject = asked["boat"], asked["rulebook"], asked["category"]
        terms = asked["terms"]
        if asked["advise"]:
            response = advised(Case.of(*subject, terms=terms))
        else:
            response = Response(assess(*subject, terms=terms).to_dict())
        response.data["warnings"] += expiry_warnings(asked["boat"], terms.event_ends_on)
        if asked["exhibits"]:
            response.data["exhibits"] = exhibits_for(*subject).to_dict()
        return response


class Rulebooks(Endpoint):
    permission_classes = [AllowAny]

    @operation("rules_list", "List the built-in rulebooks", RulebookSerializer(many=True))
    def get(self, request: Request) -> Response:
        return self.page(list(RULEBOOKS.values()), RulebookSerializer)


class BoatSchema(Endpoint):
    permission_classes = [AllowAny]

    @operation("rules_boat_schema", "Read the boat document’s JSON Schema", OpenApiTypes.OBJECT)
    def get(self, request: Request) -> Response:
        dialect = {"$schema": "https://json-schema.org/draft/2020-12/schema"}
        return Response(dialect | boat_schema())
