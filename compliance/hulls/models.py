"""Hull files and studies. Each keeps its own outcome, since jobs are removed after a time."""

import json
import uuid
from functools import cached_property
from typing import Any

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from boats.models import Boat, Revision
from compliance.jobs.models import Job


class Work(models.Model):
    """The result or error of one job: reading a hull, or running a study."""

    job = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="+")
    # How the file is read: `units`, `axes` and `scale`. Empty until they have been suggested.
    reading = models.JSONField(default=dict)
    # JSON as text, because PostgreSQL would put the keys in another order.
    result_json = models.TextField(blank=True)
    error = models.TextField(blank=True)
    finished_at = models.DateTimeField(null=True)
    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        abstract = True

    @cached_property
    def result(self) -> dict[str, Any]:
        return dict(json.loads(self.result_json or "{}"))

    @property
    def status(self) -> str:
        if self.finished_at:
            return Job.Status.FAILED if self.error else Job.Status.DONE
        if self.job is None:
            return Job.Status.CANCELLED
        # The job ended between the reading of this row and the reading of its own.
        return Job.Status.RUNNING if self.job.status == Job.Status.DONE else self.job.status

    @property
    def is_done(self) -> bool:
        return self.status == Job.Status.DONE

    @property
    def in_hand(self) -> bool:
        return self.status in (Job.Status.QUEUED, Job.Status.RUNNING)

    @property
    def failure(self) -> str:
        return self.error or (self.job.error if self.job and not self.finished_at else "")


def upload_path(instance: models.Model, filename: str) -> str:
    """A random name for a hull file, so that a user's file name never reaches the disk."""
    return f"hulls/{uuid.uuid4().hex}"


class HullFile(Work):
    """An uploaded hull. Its result is its last reading's `preview`, `repairs` and `warnings`."""

    boat = models.ForeignKey(Boat, models.CASCADE, related_name="hulls")
    file = models.FileField(upload_to=upload_path)
    filename = models.CharField(max_length=255)
    size = models.PositiveBigIntegerField()
    sha256 = models.CharField(max_length=64)
    suggestion = models.JSONField(default=dict)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.filename

    def get_absolute_url(self) -> str:
        return reverse("hulls:hull", args=[self.pk])


class Study(Work):
    """One run on a hull. Its inputs and reading never change: running it again makes another."""

    hull = models.ForeignKey(HullFile, models.CASCADE, related_name="studies")
    inputs = models.JSONField()
    # Messages by the key of the input at fault, where the calculation could name one.
    problems = models.JSONField(default=dict)
    revision = models.ForeignKey(Revision, models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"Study {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("hulls:study", args=[self.pk])
