"""The outbox: a row for each message, kept as the record of what was sent."""

import uuid

from django.db import models
from django.utils import timezone


class Letter(models.Model):
    class Status(models.TextChoices):
        QUEUED = "queued"
        SENT = "sent"
        FAILED = "failed"

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    to = models.TextField()
    reply_to = models.TextField(blank=True)
    subject = models.TextField()
    # The body can hold a secret link, so it is blanked once the email is sent or has failed.
    body = models.TextField(blank=True)
    topic = models.TextField(blank=True, db_index=True)
    once = models.TextField(blank=True)
    status = models.CharField(max_length=10, choices=Status, default=Status.QUEUED)
    attempts = models.PositiveSmallIntegerField(default=0)
    last_error = models.TextField(blank=True)
    next_attempt_at = models.DateTimeField(default=timezone.now)
    created_at = models.DateTimeField(default=timezone.now)
    sent_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["created_at"]
        indexes = [models.Index(fields=["status", "next_attempt_at"], name="letter_due")]
        constraints = [
            models.UniqueConstraint(
                fields=["once"], condition=~models.Q(once=""), name="letter_once"
            )
        ]

    def __str__(self) -> str:
        return f"{self.subject} to {self.to} ({self.status})"
