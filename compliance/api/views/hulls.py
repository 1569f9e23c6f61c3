"""An owner's hull files, and the studies of them."""

from django.http import FileResponse
from drf_spectacular.utils import OpenApiExample
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from boats.errors import Refused
from boats.views.owned import own_boat
from compliance.api.openapi import FILE
from compliance.api.serializers.boats import RevisionSerializer
from compliance.api.serializers.hulls import (
    AdoptionSerializer,
    HullFileSerializer,
    NewHullSerializer,
    NewStudySerializer,
    ReadHullSerializer,
    ReadingSerializer,
    StudyResultSerializer,
    StudySerializer,
)
from compliance.api.views.base import Endpoint, operation
from compliance.api.views.boats import REVISED
from compliance.hulls import actions, downloads
from compliance.hulls.proposed_revision import ProposedRevision
from compliance.hulls.views.hulls import own_hull
from compliance.hulls.views.studies import own_study

_SIMPLE = {"inputs": {"conditions": {"minimum_operating": {"mass_kg": 9850, "vcg_m": -0.1}}}}


class Hulls(Endpoint):
    parser_classes = [MultiPartParser]

    @operation(
        "hulls_list", "List a boat’s hull files, newest first", HullFileSerializer(many=True)
    )
    def get(self, request: Request, pk: int) -> Response:
        hulls = own_boat(request, pk).hulls
        return self.page(hulls.select_related("job").defer("result_json"), HullFileSerializer)

    @operation("hulls_upload", "Upload a hull", {202: ReadHullSerializer}, body=NewHullSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """A job reads it as it suggests. The same file again gives the same hull."""
        boat = own_boat(request, pk)
        hull = actions.upload(boat, self.body()["file"], by=self.user)
        return Response(ReadHullSerializer(hull).data, 202)


class OneHull(Endpoint):
    @operation("hulls_read", "Read a hull’s progress, outlines and repairs", ReadHullSerializer)
    def get(self, request: Request, pk: int) -> Response:
        return Response(ReadHullSerializer(own_hull(request, pk)).data)

    @operation("hulls_remove", "Remove a hull and its studies", {204: None})
    def delete(self, request: Request, pk: int) -> Response:
        """Gives 409 if one of them has been adopted."""
        actions.remove_hull(own_hull(request, pk))
        return Response(status=204)


class Reading(Endpoint):
    @operation(
        "hulls_read_again",
        "Read it with other units, axes or scale",
        {202: ReadHullSerializer},
        body=ReadingSerializer,
    )
    def post(self, request: Request, pk: int) -> Response:
        actions.read_again(own_hull(request, pk), self.body(), by=self.user)
        return Response(ReadHullSerializer(own_hull(request, pk)).data, 202)


class CancelReading(Endpoint):
    @operation("hulls_cancel_reading", "Cancel the reading", ReadHullSerializer)
    def post(self, request: Request, pk: int) -> Response:
        actions.cancel(own_hull(request, pk))
        return Response(ReadHullSerializer(own_hull(request, pk)).data)


class Studies(Endpoint):
    @operation("hulls_studies", "List a hull’s studies, newest first", StudySerializer(many=True))
    def get(self, request: Request, pk: int) -> Response:
        studies = (
            own_hull(request, pk).studies.select_related("job", "revision").defer("result_json")
        )
        return self.page(studies, StudySerializer)

    @operation(
        "hulls_start_study",
        "Start a study",
        {202: StudySerializer},
        body=NewStudySerializer,
        examples=[OpenApiExample("Mass and centre of gravity", _SIMPLE, request_only=True)],
    )
    def post(self, request: Request, pk: int) -> Response:
        """Gives 409 until the hull has been read, or while you have too many jobs in hand."""
        study = actions.start_study(own_hull(request, pk), **self.body(), by=self.user)
        return Response(StudySerializer(study).data, 202)


class OneStudy(Endpoint):
    @operation("hulls_study", "Read a study’s progress", StudySerializer)
    def get(self, request: Request, pk: int) -> Response:
        return Response(StudySerializer(own_study(request, pk)).data)

    @operation("hulls_remove_study", "Remove a study that has not been adopted", {204: None})
    def delete(self, request: Request, pk: int) -> Response:
        actions.remove_study(own_study(request, pk))
        return Response(status=204)


class CancelStudy(Endpoint):
    @operation("hulls_cancel_study", "Cancel a study", StudySerializer)
    def post(self, request: Request, pk: int) -> Response:
        """One that has finished stays as it is."""
        actions.cancel(own_study(request, pk))
        return Response(StudySerializer(own_study(request, pk)).data)


class StudyResult(Endpoint):
    @operation("hulls_result", "Read the result, and the verdicts it gives", StudyResultSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """Gives 409 unless the study is done."""
        study = own_study(request, pk)
        if not study.is_done:
            raise Refused(f"{study} has no result.")
        return Response(StudyResultSerializer(ProposedRevision(study)).data)


class StudyFile(Endpoint):
    @operation("hulls_download", "Download one of the result’s files", FILE)
    def get(self, request: Request, pk: int, name: str) -> FileResponse:
        return downloads.response(own_study(request, pk), name)


class Adoption(Endpoint):
    @operation("hulls_adopt", "Make the result a new revision", REVISED, body=AdoptionSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """Changed figures reopen the boat's entries and revoke their certificates.

        Gives 200 if the boat has these figures already, and 409 if it has changed since `based_on`.
        """
        study = own_study(request, pk)
        before = study.hull.boat.current
        revision = actions.adopt(study, **self.body(), by=self.user)
        return Response(RevisionSerializer(revision).data, 200 if revision == before else 201)
