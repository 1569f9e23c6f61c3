"""Background jobs. The row is the truth: the broker only says which row to look at."""

import uuid
from collections.abc import Iterable, Iterator
from datetime import timedelta
from typing import Any, TypeVar

from django.conf import settings
from django.core.files.base import ContentFile
from django.core.serializers.json import DjangoJSONEncoder
from django.db import models, transaction
from django.utils import timezone

from compliance.jobs.errors import JobInterrupted

BEAT_EVERY = timedelta(seconds=2)

Item = TypeVar("Item")


class Job(models.Model):
    class Status(models.TextChoices):
        QUEUED = "queued"
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"
        CANCELLED = "cancelled"

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    kind = models.CharField(max_length=80)
    created_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, on_delete=models.CASCADE, related_name="jobs"
    )
    payload = models.JSONField(default=dict, encoder=DjangoJSONEncoder)
    status = models.CharField(max_length=10, choices=Status, default=Status.QUEUED, db_index=True)
    done = models.PositiveIntegerField(default=0)
    total = models.PositiveIntegerField(default=0)
    result = models.JSONField(default=dict, encoder=DjangoJSONEncoder)
    error = models.TextField(blank=True)
    attempts = models.PositiveSmallIntegerField(default=0)
    # Names the one run that may write, so a worker given up for dead cannot undo its successor.
    claim = models.UUIDField(null=True, editable=False)
    heartbeat_at = models.DateTimeField(null=True)
    created_at = models.DateTimeField(default=timezone.now)
    finished_at = models.DateTimeField(null=True)

    # A worker that is stopping sets this, in memory only.
    asked_to_stop = False

    class Meta:
        ordering = ["created_at"]

    def __str__(self) -> str:
        return f"{self.kind} ({self.status})"

    @property
    def finished(self) -> bool:
        return self.status not in (self.Status.QUEUED, self.Status.RUNNING)

    def report(self, done: int, total: int, result: dict[str, Any] | None = None) -> None:
        """Save progress and any partial result. This is the job's heartbeat."""
        self.done, self.total = done, total
        if result is not None:
            self.result = result
        self.carry_on(done=done, total=total, result=self.result)

    def carry_on(self, **fields: Any) -> None:
        """Send a heartbeat that saves only these fields, for a job whose progress is shared."""
        self._beat(**fields)
        if self.asked_to_stop:
            raise JobInterrupted

    def keeping_alive(self, items: Iterable[Item]) -> Iterator[Item]:
        """Yield the items, and send a heartbeat every few seconds while they are in hand."""
        for item in items:
            if self.heartbeat_at is None or timezone.now() - self.heartbeat_at > BEAT_EVERY:
                self.carry_on()
            yield item

    def attach(self, name: str, data: bytes) -> "JobFile":
        """Store a file under this name, in place of any earlier one."""
        fresh = JobFile(job=self, name=name)
        # The new file is written first, so that a store that refuses leaves the earlier one whole.
        fresh.file.save(uuid.uuid4().hex, ContentFile(data), save=False)
        try:
            with transaction.atomic():
                self._beat()
                if earlier := self.files.filter(name=name).first():
                    fresh.pk = earlier.pk
                    transaction.on_commit(lambda: earlier.file.delete(save=False), robust=True)
                fresh.save()
        except BaseException:
            fresh.file.delete(save=False)
            raise
        return fresh

    def cancel(self) -> None:
        """Cancel the job unless it has finished. A run in progress stops at its next report."""
        unfinished = Job.objects.filter(pk=self.pk, finished_at=None)
        unfinished.update(status=self.Status.CANCELLED, claim=None, finished_at=timezone.now())
        self.refresh_from_db()

    def update_if_held(self, **fields: Any) -> bool:
        """Write these fields, unless the job has passed to another run since it was read."""
        return bool(Job.objects.filter(pk=self.pk, claim=self.claim).update(**fields))

    def _beat(self, **fields: Any) -> None:
        self.heartbeat_at = timezone.now()
        if not self.update_if_held(heartbeat_at=self.heartbeat_at, **fields):
            raise JobInterrupted


class JobPart(models.Model):
    """A piece of a job that any worker may do."""

    job = models.ForeignKey(Job, on_delete=models.CASCADE, related_name="parts")
    number = models.PositiveIntegerField()
    # When a helper took it. None while it is free, or in the hands of the job's own run.
    lent_at = models.DateTimeField(null=True)
    attempts = models.PositiveSmallIntegerField(default=0)
    outcome = models.JSONField(null=True, encoder=DjangoJSONEncoder)

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["job", "number"], name="job_part_once")]

    def __str__(self) -> str:
        return f"Part {self.number} of {self.job}"


def job_file_path(job_file: "JobFile", filename: str) -> str:
    return f"jobs/{job_file.job_id}/{filename}"


class JobFile(models.Model):
    job = models.ForeignKey(Job, on_delete=models.CASCADE, related_name="files")
    name = models.CharField(max_length=255)
    file = models.FileField(upload_to=job_file_path)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["job", "name"], name="job_file_name_once")]

    def __str__(self) -> str:
        return self.name
