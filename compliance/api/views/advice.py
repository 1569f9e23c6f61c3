"""The ways for a stored boat or an entry to qualify."""

from django.shortcuts import get_object_or_404
from rest_framework.request import Request
from rest_framework.response import Response

from compliance.advice.subjects import case_of_entry
from compliance.api.openapi import ref
from compliance.api.serializers.rules import CategorySerializer
from compliance.api.views.base import Endpoint, operation
from rules.advice import Case, advise

ADVISED = {200: ref("Assessment")}


def advised(case: Case) -> Response:
    advice = [item.to_dict() for item in advise(case)]
    return Response(case.assessment.to_dict() | {"advice": advice})


class OfBoat(Endpoint):
    @operation("boats_advice", "Read a boat’s ways to qualify", ADVISED, query=CategorySerializer)
    def get(self, request: Request, pk: int) -> Response:
        boat = get_object_or_404(self.user.boats, pk=pk)
        return advised(Case.of(boat.current.document, **self.asked))


class OfEntry(Endpoint):
    @operation("entries_advice", "Read the ways to qualify under a division’s rules", ADVISED)
    def get(self, request: Request, pk: int) -> Response:
        return advised(case_of_entry(self.visible_entry(pk)))
