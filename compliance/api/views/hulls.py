"""An owner's hull files, and the studies of them."""

from django.db.models import QuerySet
from django.http import FileResponse, Http404
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import OpenApiExample
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from boats.errors import Refused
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
from compliance.hulls.models import HullFile, Study
from compliance.hulls.proposed_revision import ProposedRevision

_SIMPLE = {"inputs": {"conditions": {"minimum_operating": {"mass_kg": 9850, "vcg_m": -0.1}}}}


class _Owned(Endpoint):
    def hull(self, pk: int) -> HullFile:
        return get_object_or_404(actions.hulls_of(self.user), pk=pk)

    def studies(self) -> QuerySet[Study]:
        return actions.studies_of(self.user)

    def study(self, pk: int) -> Study:
        return get_object_or_404(self.studies(), pk=pk)


class Hulls(_Owned):
    parser_classes = [MultiPartParser]

    @operation(
        "hulls_list", "List a boat’s hull files, newest first", HullFileSerializer(many=True)
    )
    def get(self, request: Request, pk: int) -> Response:
        hulls = get_object_or_404(self.user.boats, pk=pk).hulls
        return self.page(hulls.select_related("job").defer("result_json"), HullFileSerializer)

    @operation("hulls_upload", "Upload a hull", {202: ReadHullSerializer}, body=NewHullSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """A job reads it as it suggests. The same file again gives the same hull."""
        boat = get_object_or_404(self.user.boats, pk=pk)
        hull = actions.upload(boat, self.body()["file"], by=self.user)
        return Response(ReadHullSerializer(hull).data, 202)


class OneHull(_Owned):
    @operation("hulls_read", "Read a hull’s progress, outlines and repairs", ReadHullSerializer)
    def get(self, request: Request, pk: int) -> Response:
        return Response(ReadHullSerializer(self.hull(pk)).data)

    @operation("hulls_remove", "Remove a hull and its studies", {204: None})
    def delete(self, request: Request, pk: int) -> Response:
        """Gives 409 if one of them has been adopted."""
        actions.remove_hull(self.hull(pk))
        return Response(status=204)


class Reading(_Owned):
    @operation(
        "hulls_read_again",
        "Read it with other units, axes or scale",
        {202: ReadHullSerializer},
        body=ReadingSerializer,
    )
    def post(self, request: Request, pk: int) -> Response:
        actions.read_again(self.hull(pk), self.body(), by=self.user)
        return Response(ReadHullSerializer(self.hull(pk)).data, 202)


class CancelReading(_Owned):
    @operation("hulls_cancel_reading", "Cancel the reading", ReadHullSerializer)
    def post(self, request: Request, pk: int) -> Response:
        actions.cancel(self.hull(pk))
        return Response(ReadHullSerializer(self.hull(pk)).data)


class Studies(_Owned):
    @operation("hulls_studies", "List a hull’s studies, newest first", StudySerializer(many=True))
    def get(self, request: Request, pk: int) -> Response:
        studies = self.hull(pk).studies.select_related("job", "revision").defer("result_json")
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
        study = actions.start_study(self.hull(pk), **self.body(), by=self.user)
        return Response(StudySerializer(study).data, 202)


class OneStudy(_Owned):
    @operation("hulls_study", "Read a study’s progress", StudySerializer)
    def get(self, request: Request, pk: int) -> Response:
        return Response(StudySerializer(self.study(pk)).data)

    @operation("hulls_remove_study", "Remove a study that has not been adopted", {204: None})
    def delete(self, request: Request, pk: int) -> Response:
        actions.remove_study(self.study(pk))
        return Response(status=204)


class CancelStudy(_Owned):
    @operation("hulls_cancel_study", "Cancel a study", StudySerializer)
    def post(self, request: Request, pk: int) -> Response:
        """One that has finished stays as it is."""
        actions.cancel(self.study(pk))
        return Response(StudySerializer(self.study(pk)).data)


class StudyResult(_Owned):
    @operation("hulls_result", "Read the result, and the verdicts it gives", StudyResultSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """Gives 409 unless the study is done."""
        study = self.study(pk)
        if not study.is_done:
            raise Refused(f"{study} has no result.")
        return Response(StudyResultSerializer(ProposedRevision(study)).data)


class StudyFile(_Owned):
    @operation("hulls_download", "Download one of the result’s files", FILE)
    def get(self, request: Request, pk: int, name: str) -> FileResponse:
        study = self.study(pk)
        if name not in downloads.names_of(study):
            raise Http404
        return downloads.response(study, name)


class Adoption(_Owned):
    @operation("hulls_adopt", "Make the result a new revision", REVISED, body=AdoptionSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """Changed figures reopen the boat's entries and revoke their certificates.

        Gives 200 if the boat has these figures already, and 409 if it has changed since `based_on`.
        """
        study = self.study(pk)
        before = study.hull.boat.current
        revision = actions.adopt(study, **self.body(), by=self.user)
        return Response(RevisionSerializer(revision).data, 200 if revision == before else 201)
