"""Officials give an entered boat's data, until its owner claims it."""

from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from boats.models import Boat
from compliance.api.serializers.boats import NewEvidenceSerializer, NewRevisionSerializer
from compliance.api.views.base import operation
from compliance.api.views.boats import ATTACHED, REVISED, Keeping
from compliance.events.actions.entering import require_keeper
from compliance.events.roles import OFFICIALS
from compliance.events.views.lookups import entry_for


class _ForUnclaimedBoat(Keeping):
    def boat(self, pk: int) -> Boat:
        entry = entry_for(self.request, pk, OFFICIALS)
        require_keeper(entry, self.user)
        return entry.boat


class Revisions(_ForUnclaimedBoat):
    @operation(
        "review_revise",
        "Replace an unclaimed boat’s document (officials)",
        REVISED,
        body=NewRevisionSerializer,
    )
    def post(self, request: Request, pk: int) -> Response:
        return self.revise(self.boat(pk))


class EvidenceFiles(_ForUnclaimedBoat):
    parser_classes = [MultiPartParser]

    @operation(
        "review_attach",
        "Attach a file to an unclaimed boat (officials)",
        ATTACHED,
        body=NewEvidenceSerializer,
    )
    def post(self, request: Request, pk: int) -> Response:
        return self.attach(self.boat(pk))
