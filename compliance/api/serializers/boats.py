from typing import Any

from rest_framework import serializers

from boats.models import Revision
from boats.papers import EVIDENCE_KINDS
from compliance.api.serializers.base import Document, Id, Input, Output, Upload
from rules.document.plausibility import warnings_about


class EvidenceSerializer(Output):
    id = serializers.IntegerField()
    kind = serializers.CharField()
    filename = serializers.CharField()
    content_type = serializers.CharField()
    size = serializers.IntegerField()
    sha256 = serializers.CharField()
    uploaded_at = serializers.DateTimeField()


class NewEvidenceSerializer(Input):
    kind = serializers.ChoiceField(list(EVIDENCE_KINDS.items()))
    file = Upload()


class EnteredRevisionSerializer(Output):
    id = serializers.IntegerField(help_text="What a verification or a decision names.")
    number = serializers.IntegerField(help_text="What `based_on` names. It counts from 1.")
    document = Document()
    evidence = EvidenceSerializer(many=True)


class RevisionSerializer(EnteredRevisionSerializer):
    warnings = serializers.SerializerMethodField(help_text="Figures to look at again, by key.")
    note = serializers.CharField()
    created_by = serializers.CharField()
    created_at = serializers.DateTimeField()

    def get_warnings(self, revision: Revision) -> dict[str, str]:
        return {each.key: each.message for each in warnings_about(revision.facts)}


class BoatSerializer(Output):
    id = serializers.IntegerField()
    name = serializers.CharField(source="current.label")
    revision = RevisionSerializer(source="current")
    created_at = serializers.DateTimeField()


class NewBoatSerializer(Input):
    document = Document()
    note = serializers.CharField(max_length=500, allow_blank=True, default="")

    def validate_document(self, document: dict[str, Any]) -> dict[str, Any]:
        if not (document.get("name") or document.get("sail_number")):
            raise serializers.ValidationError({"name": "A boat needs a name or a sail number."})
        return document


class NewRevisionSerializer(NewBoatSerializer):
    based_on = Id(help_text="The number of the revision that you read before you changed it.")
