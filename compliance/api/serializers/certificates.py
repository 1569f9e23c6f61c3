from typing import get_args

from rest_framework import serializers

from compliance.api.serializers.base import Id, Input, Output
from compliance.events.actions.certificate_batches import fallen_since
from compliance.events.forms.entries import LONGEST_MESSAGE
from compliance.jobs.models import Job
from reports.models import Status


class RevocationSerializer(Output):
    reason = serializers.CharField()
    revoked_by = serializers.CharField()
    revoked_at = serializers.DateTimeField()


class CertificateSerializer(Output):
    serial = serializers.CharField()
    entry = serializers.IntegerField(source="issued_for.entry_id")
    status = serializers.ChoiceField(get_args(Status), help_text="Rely on `valid` alone.")
    status_reason = serializers.CharField(help_text="Why it has that status, in a sentence or two.")
    issued_at = serializers.DateTimeField()
    issued_by = serializers.CharField()
    valid_until = serializers.DateField()
    sha256 = serializers.CharField(help_text="Of the PDF.")
    verify_url = serializers.CharField(help_text="The public page that its QR code opens.")
    supersedes = serializers.CharField(allow_null=True)
    superseded_by = serializers.CharField(allow_null=True)
    revocation = RevocationSerializer(allow_null=True)


class CertificateFilterSerializer(Input):
    event = Id(required=False)
    entry = Id(required=False, source="pk")


class NewCertificateSerializer(Input):
    entry = Id()


class NewRevocationSerializer(Input):
    reason = serializers.CharField(max_length=LONGEST_MESSAGE, help_text="The owner sees it.")


class JobFilterSerializer(Input):
    event = Id(required=False, source="payload__event")


class NewJobSerializer(Input):
    event = Id()
    entries = serializers.ListField(
        child=Id(),
        required=False,
        allow_empty=False,
        help_text="Without it, all of the event’s accepted entries.",
    )


class FailureSerializer(Output):
    entry = serializers.IntegerField()
    boat = serializers.CharField()
    reason = serializers.CharField()


class JobSerializer(Output):
    id = serializers.UUIDField()
    event = serializers.IntegerField(source="payload.event")
    status = serializers.ChoiceField(Job.Status.values)
    done = serializers.IntegerField()
    total = serializers.IntegerField()
    printed = serializers.IntegerField(source="result.printed", default=0)
    failures = FailureSerializer(source="result.failures", many=True, default=list)
    error = serializers.CharField(help_text="Why the whole job failed, if it did.")
    files = serializers.SerializerMethodField(help_text="Their names.")
    created_at = serializers.DateTimeField()
    finished_at = serializers.DateTimeField(allow_null=True)

    def get_files(self, job: Job) -> list[str]:
        return [file.name for file in job.files.all()]


class CheckedJobSerializer(JobSerializer):
    outdated = serializers.SerializerMethodField(
        help_text="Entries whose certificates in these files are revoked, replaced, out of date or "
        "signed with a leaked key. The files are then withheld."
    )

    def get_outdated(self, job: Job) -> list[int]:
        return [entry.pk for entry in fallen_since(job)]
