"""An owner's own boats, their revisions and their evidence."""

from django.db.models import QuerySet
from django.http import FileResponse
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import OpenApiExample
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from boats import evidence
from boats.models import Boat, Revision
from boats.revisions import create_boat, revise
from compliance.api.openapi import FILE
from compliance.api.serializers.boats import (
    BoatSerializer,
    EvidenceSerializer,
    NewBoatSerializer,
    NewEvidenceSerializer,
    NewRevisionSerializer,
    RevisionSerializer,
)
from compliance.api.views.base import Endpoint, operation
from compliance.api.views.rules import EXAMPLE_BOAT


class _Owned(Endpoint):
    def boats(self) -> QuerySet[Boat]:
        return self.user.boats.select_related("latest__created_by").order_by("pk")

    def boat(self, pk: int) -> Boat:
        return get_object_or_404(self.boats(), pk=pk)

    def revisions(self, pk: int) -> QuerySet[Revision]:
        return self.boat(pk).revisions.select_related("created_by").prefetch_related("evidence")


class Boats(_Owned):
    @operation("boats_list", "List your boats", BoatSerializer(many=True))
    def get(self, request: Request) -> Response:
        return self.page(self.boats().prefetch_related("latest__evidence"), BoatSerializer)

    @operation(
        "boats_create",
        "Add a boat",
        {201: BoatSerializer},
        body=NewBoatSerializer,
        examples=[OpenApiExample("Kestrel", {"document": EXAMPLE_BOAT}, request_only=True)],
    )
    def post(self, request: Request) -> Response:
        boat = create_boat(**self.body(NewBoatSerializer), owner=self.user, by=self.user)
        return Response(BoatSerializer(boat).data, 201)


class OneBoat(_Owned):
    @operation("boats_read", "Read a boat at its newest revision", BoatSerializer)
    def get(self, request: Request, pk: int) -> Response:
        return Response(BoatSerializer(self.boat(pk)).data)


class Revisions(_Owned):
    @operation("boats_revisions", "List revisions, newest first", RevisionSerializer(many=True))
    def get(self, request: Request, pk: int) -> Response:
        return self.page(self.revisions(pk), RevisionSerializer)

    @operation(
        "boats_revise",
        "Replace the boat’s document",
        {200: RevisionSerializer, 201: RevisionSerializer},
        body=NewRevisionSerializer,
    )
    def post(self, request: Request, pk: int) -> Response:
        """Changed figures reopen the boat's entries and revoke their certificates.

        Gives 200 if nothing has changed, and 409 if `based_on` is not the newest revision.
        """
        boat = self.boat(pk)
        before = boat.current
        revision = revise(boat, **self.body(NewRevisionSerializer), by=self.user)
        return Response(RevisionSerializer(revision).data, 200 if revision == before else 201)


class OneRevision(_Owned):
    @operation("boats_revision", "Read a revision", RevisionSerializer)
    def get(self, request: Request, pk: int, number: int) -> Response:
        revision = get_object_or_404(self.revisions(pk), number=number)
        return Response(RevisionSerializer(revision).data)


class EvidenceFiles(_Owned):
    parser_classes = [MultiPartParser]

    @operation("boats_evidence", "List the newest revision’s files", EvidenceSerializer(many=True))
    def get(self, request: Request, pk: int) -> Response:
        return self.page(self.boat(pk).current.evidence.all(), EvidenceSerializer)

    @operation(
        "boats_attach",
        "Attach a file, in a new revision",
        {201: EvidenceSerializer},
        body=NewEvidenceSerializer,
    )
    def post(self, request: Request, pk: int) -> Response:
        boat, given = self.boat(pk), self.body(NewEvidenceSerializer)
        upload = given["file"]
        held = evidence.attach(boat, upload.read(), upload.name, kind=given["kind"], by=self.user)
        return Response(EvidenceSerializer(held).data, 201)


class EvidenceFile(_Owned):
    @operation("boats_download", "Download a file of any revision", FILE)
    def get(self, request: Request, pk: int, evidence_id: int) -> FileResponse:
        return evidence.evidence_response(get_object_or_404(self.boat(pk).evidence, pk=evidence_id))

    @operation("boats_detach", "Remove a file, in a new revision", {204: None})
    def delete(self, request: Request, pk: int, evidence_id: int) -> Response:
        evidence.detach(get_object_or_404(self.boat(pk).evidence, pk=evidence_id), by=self.user)
        return Response(status=204)
