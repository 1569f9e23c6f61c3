"""What owners and officials send about an entry."""

from typing import Any

from rest_framework import serializers

from compliance.api.serializers.base import Document, Id, Input, Upload
from compliance.events.forms.entries import LONGEST_MESSAGE
from compliance.events.models import Decision


def _keys(help_text: str) -> serializers.ListField:
    return serializers.ListField(
        child=serializers.CharField(max_length=120),
        allow_empty=False,
        max_length=500,
        help_text=help_text,
    )


class OpenedSerializer(Input):
    opened = serializers.CharField(
        required=False,
        max_length=1000,
        help_text="The entry’s `stamp` as you read it. The call is refused if something that it "
        "depends on has changed since.",
    )


class NewEntrySerializer(Input):
    boat = Id()
    division = Id()


class MoveSerializer(Input):
    division = Id()


class AnswerSerializer(Input):
    text = serializers.CharField(max_length=LONGEST_MESSAGE)


class DeclarationsSerializer(Input):
    clauses = _keys("From the assessment’s `entry_declarations`.")

    def validate_clauses(self, clauses: list[str]) -> list[str]:
        if strays := [clause for clause in clauses if clause not in self.context["asked"]]:
            raise serializers.ValidationError(f"This entry needs no declaration {strays[0]}.")
        return clauses


class SeenRevisionSerializer(Input):
    revision = Id(help_text="The id of the revision that you looked at: the entry’s `revision_id`.")


class SeenEntrySerializer(SeenRevisionSerializer, OpenedSerializer):
    pass


class NewVerificationSerializer(SeenRevisionSerializer):
    keys = _keys("Dotted keys of the boat document, such as those in `to_verify`.")
    note = serializers.CharField(
        max_length=500,
        allow_blank=True,
        default="",
        help_text="What you checked them against. Needed where no file is attached.",
    )


class NewDecisionSerializer(SeenRevisionSerializer):
    kind = serializers.ChoiceField(Decision.Kind.values)
    reason = serializers.CharField(
        max_length=LONGEST_MESSAGE, allow_blank=True, default="", help_text="The owner sees it."
    )
    after = Id(
        required=False,
        allow_null=True,
        help_text="The entry’s `last_decision` as you read it. Needed once there is one.",
    )

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if attrs["kind"] != Decision.Kind.ACCEPT and not attrs["reason"]:
            raise serializers.ValidationError({"reason": "This is needed to ask or to reject."})
        return attrs


class NewInspectionSerializer(SeenRevisionSerializer):
    document = Document(help_text="A boat document that holds the findings, and nothing else.")
    after = Id(
        required=False,
        allow_null=True,
        help_text="The id of the entry’s `inspection` as you read it. Needed once there is one.",
    )


class NewDispensationSerializer(SeenRevisionSerializer):
    authority = serializers.CharField(max_length=120)
    reference = serializers.CharField(max_length=120)
    letter = Upload()
