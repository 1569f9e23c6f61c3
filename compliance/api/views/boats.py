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
from boats.revisions import add_own_boat, revise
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

REVISED = {200: RevisionSerializer, 201: RevisionSerializer}
ATTACHED = {200: EvidenceSerializer, 201: EvidenceSerializer}


# Changes a boat for a caller already found to keep it. A docstring would show in the schema.
class Keeping(Endpoint):
    def revise(self, boat: Boat) -> Response:
        given, before = self.body(NewRevisionSerializer), boat.current
        read = boat.revisions.filter(number=given["based_on"]).first()
        # As on the page, a file attached in the meantime is no conflict.
        if read and read.document == before.document:
            given["based_on"] = before.number
        revision = revise(boat, **given, by=self.user)
        return Response(RevisionSerializer(revision).data, 200 if revision == before else 201)

    def attach(self, boat: Boat) -> Response:
        given, before = self.body(NewEvidenceSerializer), boat.current
        upload = given["file"]
        held = evidence.attach(boat, upload.read(), upload.name, kind=given["kind"], by=self.user)
        return Response(EvidenceSerializer(held).data, 200 if boat.current == before else 201)


class _Owned(Keeping):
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
        {200: BoatSerializer, 201: BoatSerializer},
        body=NewBoatSerializer,
        examples=[OpenApiExample("Kestrel", {"document": EXAMPLE_BOAT}, request_only=True)],
    )
    def post(self, request: Request) -> Response:
        """Gives 200 and the same boat if you already have one with this very document."""
        before = set(self.user.boats.values_list("pk", flat=True))
        boat = add_own_boat(**self.body(), owner=self.user)
        return Response(BoatSerializer(boat).data, 200 if boat.pk in before else 201)


class OneBoat(_Owned):
    @operation("boats_read", "Read a boat at its newest revision", BoatSerializer)
    def get(self, request: Request, pk: int) -> Response:
        return Response(BoatSerializer(self.boat(pk)).data)


class Revisions(_Owned):
    @operation("boats_revisions", "List revisions, newest first", RevisionSerializer(many=True))
    def get(self, request: Request, pk: int) -> Response:
        return self.page(self.revisions(pk), RevisionSerializer)

    @operation("boats_revise", "Replace the boat’s document", REVISED, body=NewRevisionSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """Changed figures reopen the boat's entries and revoke their certificates.

        Gives 200 if nothing has changed, and 409 if the figures have changed since `based_on`.
        """
        return self.revise(self.boat(pk))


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
        "boats_attach", "Attach a file, in a new revision", ATTACHED, body=NewEvidenceSerializer
    )
    def post(self, request: Request, pk: int) -> Response:
        """Gives 200 if the boat already holds these bytes as this kind."""
        return self.attach(self.boat(pk))


class EvidenceFile(_Owned):
    @operation("boats_download", "Download a file of any revision", FILE)
    def get(self, request: Request, pk: int, evidence_id: int) -> FileResponse:
        return evidence.evidence_response(get_object_or_404(self.boat(pk).evidence, pk=evidence_id))

    @operation("boats_detach", "Remove a file, in a new revision", {204: None})
    def delete(self, request: Request, pk: int, evidence_id: int) -> Response:
        evidence.detach(get_object_or_404(self.boat(pk).evidence, pk=evidence_id), by=self.user)
        return Response(status=204)
