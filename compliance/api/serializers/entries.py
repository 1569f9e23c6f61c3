"""An entry as it is read. All that its owner may not see is under `committee`."""

from typing import Any, get_args

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from boats.flags import Kind
from compliance.api.openapi import ref
from compliance.api.serializers.base import Id, Input, Named, Output
from compliance.api.serializers.boats import EnteredRevisionSerializer
from compliance.events.board.queries import VERDICTS
from compliance.events.entries.page_stamps import ENTRY, FOR_OWNERS
from compliance.events.entries.readiness import Readiness
from compliance.events.models import Decision, Entry, Stage, Status
from compliance.events.roles import flags_shown
from reports.models import Status as CertificateStatus


class EntryFilterSerializer(Input):
    event = Id(required=False)
    division = Id(required=False)
    boat = Id(required=False)
    q = serializers.CharField(
        required=False,
        allow_blank=True,
        max_length=200,
        help_text="Words of a name, sail number, design or owner.",
    )
    status = serializers.ChoiceField(Status.values, required=False)
    verdict = serializers.ChoiceField(list(VERDICTS), required=False)
    ballast = serializers.ChoiceField(["unknown"], required=False)
    stage = serializers.ChoiceField(
        Stage.choices, required=False, help_text="Finds only your clubs’ entries."
    )


class FlagSerializer(Output):
    kind = serializers.ChoiceField([kind.value for kind in Kind])
    key = serializers.CharField(help_text="The figure concerned.")
    label = serializers.CharField()  # type: ignore[assignment]
    reason = serializers.CharField()
    weight = serializers.IntegerField(help_text="From 1 to 7. The board puts the heaviest first.")


class BoardRowSerializer(Output):
    stage = serializers.ChoiceField(Stage.choices)
    summary = serializers.CharField()
    owner_name = serializers.CharField()
    owner_email = serializers.CharField()
    flags = serializers.SerializerMethodField(
        help_text="What looks wrong. They change no verdict, and are empty for your own boat."
    )

    @extend_schema_field(FlagSerializer(many=True))
    def get_flags(self, entry: Entry) -> Any:
        return FlagSerializer(flags_shown(entry), many=True).data


class EntryRowSerializer(Output):
    id = serializers.IntegerField()
    event = Named()
    division = Named()
    boat = serializers.IntegerField(source="boat_id")
    name = serializers.CharField()
    sail_number = serializers.CharField()
    design = serializers.CharField()
    ballast = serializers.CharField(help_text="Empty if it is not known.")
    revision_id = serializers.IntegerField()
    status = serializers.ChoiceField(Status.values, help_text="What people have decided.")
    verdict = serializers.ChoiceField(list(VERDICTS), help_text="On the figures, verified or not.")
    certificate = serializers.CharField(
        allow_null=True, help_text="Its serial number, whether or not it is still valid."
    )
    certificate_status = serializers.ChoiceField(
        get_args(CertificateStatus),
        source="certificate.status",
        allow_null=True,
        help_text="Rely on `valid` alone.",
    )
    created_at = serializers.DateTimeField()
    committee = serializers.SerializerMethodField(help_text="Null unless you are club staff.")

    def _is_staff(self, entry: Entry) -> bool:
        return entry.event.club_id in self.context["staffed_clubs"]

    @extend_schema_field(BoardRowSerializer(allow_null=True))
    def get_committee(self, entry: Entry) -> Any:
        return BoardRowSerializer(entry).data if self._is_staff(entry) else None


class VerifiedFactSerializer(Output):
    key = serializers.CharField()
    value = serializers.JSONField()
    by = serializers.CharField()
    basis = serializers.CharField()
    is_committees_word = serializers.BooleanField(
        help_text="Whether the committee stated it, and checked it against no paper."
    )


class ReviewSerializer(BoardRowSerializer):
    changes = serializers.ListField(
        child=serializers.CharField(), help_text="Since someone last decided."
    )
    blockers = serializers.SerializerMethodField(help_text="Empty when it can be accepted.")
    to_verify = serializers.SerializerMethodField(
        help_text="The unverified keys of the passing route that has the fewest."
    )
    verified = serializers.SerializerMethodField()
    last_decision = serializers.IntegerField(
        source="decisions.first.pk", allow_null=True, help_text="What a decision’s `after` names."
    )

    @property
    def _readiness(self) -> Readiness:
        readiness: Readiness = self.context["readiness"]
        return readiness

    def get_blockers(self, entry: Entry) -> list[str]:
        return self._readiness.blockers

    def get_to_verify(self, entry: Entry) -> list[str]:
        route = self._readiness.route
        return self._readiness.unverified(route) if route else []

    @extend_schema_field(VerifiedFactSerializer(many=True))
    def get_verified(self, entry: Entry) -> Any:
        rows = [
            {"key": key, "value": self._readiness.facts[key], **vars(verified)}
            for key, verified in sorted(self._readiness.verified_facts.items())
        ]
        return VerifiedFactSerializer(rows, many=True).data


class DispensationSerializer(Output):
    authority = serializers.CharField()
    reference = serializers.CharField()
    letter_name = serializers.CharField()
    recorded_by = serializers.CharField()
    recorded_at = serializers.DateTimeField()


class InspectionRecordSerializer(Output):
    id = serializers.IntegerField()
    findings = serializers.DictField(source="facts", help_text="By dotted key.")
    by = serializers.CharField()
    at = serializers.DateTimeField()


class EntrySerializer(EntryRowSerializer):
    revision = EnteredRevisionSerializer()
    assessment = serializers.SerializerMethodField()
    exhibits = serializers.SerializerMethodField()
    dispensation = DispensationSerializer(allow_null=True)
    inspection = InspectionRecordSerializer(
        source="inspections.first",
        allow_null=True,
        help_text="A measurer’s findings at this event, which replace any in the revision.",
    )
    ballast_is_committees_word = serializers.SerializerMethodField(
        help_text="Whether the committee stated the `ballast`, and checked it against no paper."
    )
    stamp = serializers.SerializerMethodField(help_text="What an action’s `opened` names.")

    def get_ballast_is_committees_word(self, entry: Entry) -> bool:
        verified = self._readiness.verified_facts.get("ballast")
        return verified is not None and verified.is_committees_word

    def get_stamp(self, entry: Entry) -> str:
        return ENTRY.stamp(entry, () if self._is_staff(entry) else FOR_OWNERS)

    def to_representation(self, entry: Entry) -> dict[str, Any]:
        self._readiness = Readiness(entry)
        # The column dates from the entry's last change, and must not contradict the working.
        return super().to_representation(entry) | {"verdict": self._readiness.assessment["verdict"]}

    @extend_schema_field(ref("Assessment"))
    def get_assessment(self, entry: Entry) -> dict[str, Any]:
        return self._readiness.assessment

    @extend_schema_field(ref("Exhibits"))
    def get_exhibits(self, entry: Entry) -> dict[str, Any]:
        return self._readiness.exhibits.to_dict()

    @extend_schema_field(ReviewSerializer(allow_null=True))
    def get_committee(self, entry: Entry) -> Any:
        review = ReviewSerializer(entry, context={"readiness": self._readiness})
        return review.data if self._is_staff(entry) else None


class DecisionSerializer(Output):
    id = serializers.IntegerField()
    kind = serializers.ChoiceField(Decision.Kind.values)
    reason = serializers.CharField()
    revision = serializers.IntegerField(source="revision_id")
    by = serializers.CharField()
    at = serializers.DateTimeField()


class HistoryLineSerializer(Output):
    action = serializers.CharField()
    text = serializers.CharField()
    by = serializers.CharField(allow_null=True, help_text="Null where Keelmark itself acted.")
    at = serializers.DateTimeField()
