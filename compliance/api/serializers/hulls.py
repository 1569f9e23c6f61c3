from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from boats.errors import Refused
from boats.hydrostatics.geometry import UNIT_NAMES, HullError
from boats.hydrostatics.geometry.frame import Axes
from boats.hydrostatics.study import StudyError, parse_study
from compliance.api.openapi import ref
from compliance.api.serializers.base import Document, Id, Input, Output, invalid_on
from compliance.hulls import actions, downloads
from compliance.hulls.forms.hull import MOST_SCALE
from compliance.hulls.models import HullFile
from compliance.hulls.proposed_revision import ProposedRevision

_STATUS = "`queued`, `running`, `done`, `failed` or `cancelled`."


@extend_schema_field(ref("StudyInputs"))
class Inputs(serializers.JSONField):
    def to_internal_value(self, data: Any) -> Any:
        try:
            parse_study(data)
        except StudyError as error:
            raise serializers.ValidationError({p.key: p.message for p in error.problems}) from None
        return data


class NewHullSerializer(Input):
    file = serializers.FileField(help_text=f"Up to {actions.LIMIT}.")

    def validate_file(self, upload: Any) -> Any:
        with invalid_on(Refused):
            actions.check_size(upload.name, upload.size)
        return upload


class ReadingSerializer(Input):
    units = serializers.ChoiceField(list(UNIT_NAMES.items()))
    axes = serializers.CharField(
        max_length=10,
        help_text="The axis along the boat, then the one that points up. A sign on the first "
        "says where the bow is: `+x,z`.",
    )
    scale = serializers.FloatField(min_value=1 / MOST_SCALE, max_value=MOST_SCALE, default=1.0)

    def validate_axes(self, text: str) -> str:
        with invalid_on(HullError):
            return str(Axes.parse(text))


class WorkSerializer(Output):
    id = serializers.IntegerField()
    status = serializers.CharField(help_text=_STATUS)
    done = serializers.IntegerField(source="job.done", allow_null=True)
    total = serializers.IntegerField(source="job.total", allow_null=True)
    error = serializers.CharField(source="failure")
    reading = serializers.DictField(help_text="The `units`, `axes` and `scale` of the file.")
    created_at = serializers.DateTimeField()


class HullFileSerializer(WorkSerializer):
    boat = serializers.IntegerField(source="boat_id")
    filename = serializers.CharField()
    size = serializers.IntegerField()
    sha256 = serializers.CharField()
    suggestion = serializers.DictField(help_text="A likely reading, with its `reasons`.")


class ReadHullSerializer(HullFileSerializer):
    result = serializers.SerializerMethodField(help_text="`preview`, `repairs` and `warnings`.")

    def get_result(self, hull: HullFile) -> dict[str, Any] | None:
        return hull.result or None


class NewStudySerializer(Input):
    inputs = Inputs()


class StudySerializer(WorkSerializer):
    hull = serializers.IntegerField(source="hull_id")
    inputs = Inputs()
    problems = serializers.DictField(
        child=serializers.CharField(), help_text="Why it failed, by the key of each input at fault."
    )
    revision = serializers.IntegerField(
        source="revision.number", allow_null=True, help_text="The revision that it last made."
    )


class VerdictChangeSerializer(Output):
    rulebook = serializers.CharField(source="rulebook.id")
    category = serializers.CharField()
    before = serializers.CharField()
    after = serializers.CharField()
    summary = serializers.CharField()


class StudyResultSerializer(Output):
    refusal = serializers.CharField(help_text="Why it cannot be adopted. Empty if it can.")
    based_on = serializers.IntegerField(source="current.number")
    verdicts = VerdictChangeSerializer(source="effects", many=True)
    document = Document(help_text="The boat's document as adopting would leave it.")
    files = serializers.SerializerMethodField()
    result = serializers.DictField(source="study.result")

    def get_files(self, proposal: ProposedRevision) -> list[str]:
        return downloads.names_of(proposal.study)


class AdoptionSerializer(Input):
    based_on = Id(help_text="As the study's result gave it.")
