"""Batches of certificates, which secretaries start and all of a club's staff follow."""

from uuid import UUID

from django.db.models import BigIntegerField, QuerySet
from django.db.models.fields.json import KT
from django.db.models.functions import Cast
from django.http import FileResponse
from django.shortcuts import get_object_or_404
from rest_framework.exceptions import ValidationError
from rest_framework.request import Request
from rest_framework.response import Response

from compliance.api.openapi import FILE
from compliance.api.serializers.certificates import (
    CheckedJobSerializer,
    JobFilterSerializer,
    JobSerializer,
    NewJobSerializer,
)
from compliance.api.views.base import Endpoint, operation
from compliance.events.actions import certificate_batches
from compliance.events.board import queries
from compliance.events.roles import SECRETARIES, staffed_events
from compliance.events.views.lookups import event_for
from compliance.jobs.models import Job


class _Jobs(Endpoint):
    def jobs(self) -> QuerySet[Job]:
        event_id = Cast(KT("payload__event"), BigIntegerField())
        batches = Job.objects.filter(kind=certificate_batches.BATCH).annotate(event_id=event_id)
        return batches.filter(event_id__in=staffed_events(self.user).values("pk"))

    def job(self, pk: UUID) -> Job:
        return get_object_or_404(self.jobs(), pk=pk)


class Jobs(_Jobs):
    @operation(
        "jobs_list",
        "List your clubs’ batches, newest first",
        JobSerializer(many=True),
        query=JobFilterSerializer,
    )
    def get(self, request: Request) -> Response:
        jobs = self.jobs().prefetch_related("files").order_by("-created_at", "pk")
        return self.page(jobs.filter(**self.asked), JobSerializer)

    @operation(
        "jobs_start",
        "Start a batch of certificates (secretaries)",
        {202: JobSerializer},
        body=NewJobSerializer,
    )
    def post(self, request: Request) -> Response:
        """Issues what is missing, then makes a ZIP of signed PDFs and one file to print."""
        given = self.body()
        event = event_for(request, given["event"], SECRETARIES)
        if ids := set(given.get("entries", ())):
            entries = list(queries.entries_of(event).filter(pk__in=ids))
            if strays := ids - {entry.pk for entry in entries}:
                raise ValidationError({"entries": f"{event} has no entry {min(strays)}."})
        else:
            entries = list(queries.accepted(event))
        job = certificate_batches.start_batch(event, entries, by=self.user)
        return Response(JobSerializer(job).data, 202)


class OneJob(_Jobs):
    @operation("jobs_read", "Read a batch’s progress", CheckedJobSerializer)
    def get(self, request: Request, pk: UUID) -> Response:
        return Response(CheckedJobSerializer(self.job(pk)).data)


class JobFile(_Jobs):
    @operation("jobs_download", "Download one of its files", FILE)
    def get(self, request: Request, pk: UUID, name: str) -> FileResponse:
        """Gives 409 once the batch lists an entry as `outdated`."""
        file = certificate_batches.open_batch_file(self.job(pk), name)
        return FileResponse(file, as_attachment=True, filename=name)
