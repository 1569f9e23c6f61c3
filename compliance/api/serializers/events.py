from typing import Any

from rest_framework import serializers

from compliance.api.serializers.base import Id, Input, Named, Output, invalid_on
from compliance.api.serializers.rules import RulebookSerializer, built_in, category_of
from compliance.events.models import Club, RulesVersion
from compliance.events.setup.events import date_problems
from rules import Rulebook, RulesError


class ClubSerializer(Named):
    code = serializers.CharField()
    roles = serializers.SerializerMethodField(help_text="Your own.")

    def get_roles(self, club: Club) -> list[str]:
        user = self.context["user"]
        return sorted(held.role for held in club.memberships.all() if held.user_id == user.pk)


class OwnRulesSerializer(Output):
    id = serializers.IntegerField(help_text="What a division’s `own_rules` names.")
    number = serializers.IntegerField()
    frozen_at = serializers.DateTimeField(allow_null=True)
    rulebook = RulebookSerializer()


class DivisionSerializer(Named):
    rulebook = serializers.CharField(source="rulebook.id")
    own_rules = serializers.IntegerField(source="own_rules_id", allow_null=True)
    category = serializers.CharField()
    accept_screening_value = serializers.BooleanField()
    rules_in_words = serializers.CharField()


class DivisionFieldsSerializer(Input):
    name = serializers.CharField(max_length=80)
    rulebook = serializers.CharField(
        max_length=60, required=False, help_text="A built-in one. Give this or `own_rules`."
    )
    own_rules = Id(required=False, help_text="A version of one of the club’s own rulebooks.")
    category = serializers.CharField(max_length=60)
    accept_screening_value = serializers.BooleanField(required=False)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        named = {"rulebook", "own_rules"} & set(attrs)
        if self.instance and not named:
            if "category" in attrs:
                attrs["category"] = category_of(self.instance.rulebook, attrs["category"])
            return attrs
        if len(named) != 1:
            raise serializers.ValidationError({"rulebook": "Give either this or own_rules."})
        if "category" not in attrs:
            # Category 1 of one rulebook is not Category 1 of another.
            raise serializers.ValidationError({"category": "Give it along with the rulebook."})
        if "rulebook" in named:
            rulebook = built_in(attrs.pop("rulebook"))
            attrs |= {"built_in": rulebook.id, "own_rules": None}
        else:
            attrs["own_rules"], rulebook = self._own_rules(attrs["own_rules"])
        return attrs | {"category": category_of(rulebook, attrs["category"])}

    def _own_rules(self, pk: int) -> tuple[RulesVersion, Rulebook]:
        version = RulesVersion.objects.filter(pk=pk, rules__club=self.context["club"]).first()
        if version is None:
            raise serializers.ValidationError({"own_rules": "The club has no such rulebook."})
        with invalid_on(RulesError, key="own_rules"):
            return version, version.rulebook


class EventFieldsSerializer(Input):
    name = serializers.CharField(max_length=120)
    starts_on = serializers.DateField()
    ends_on = serializers.DateField()
    closes_on = serializers.DateField(required=False, allow_null=True)
    publishes_accepted = serializers.BooleanField(required=False)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if problems := date_problems((vars(self.instance) if self.instance else {}) | attrs):
            raise serializers.ValidationError(problems)
        return attrs


class NewEventSerializer(EventFieldsSerializer):
    club = Id()


class EventSerializer(Named):
    club = Named()
    starts_on = serializers.DateField()
    ends_on = serializers.DateField()
    closes_on = serializers.DateField(allow_null=True)
    takes_entries = serializers.BooleanField()
    publishes_accepted = serializers.BooleanField()
    divisions = DivisionSerializer(many=True)


class EventFilterSerializer(Input):
    club = Id(required=False)


class AcceptedBoatSerializer(Output):
    name = serializers.CharField()
    sail_number = serializers.CharField()
    design = serializers.CharField()
    division = Named()


class ConfirmationSerializer(Input):
    preview = serializers.BooleanField(
        default=False, help_text="Change nothing, and give the entries that would be affected."
    )
    seen = serializers.CharField(
        required=False, help_text="From the preview. A change that affects entries needs it."
    )


class EffectSerializer(Output):
    entry = serializers.IntegerField(source="entry_id")
    name = serializers.CharField()
    sail_number = serializers.CharField()
    verdict_before = serializers.CharField()
    verdict_after = serializers.CharField()
    summary = serializers.CharField()
    loses_acceptance = serializers.BooleanField()
    loses_certificate = serializers.BooleanField()
    needs_reissue = serializers.BooleanField()
    needs_match = serializers.BooleanField()
    details = serializers.ListField(child=serializers.CharField())


class PreviewSerializer(Output):
    effects = EffectSerializer(many=True)
    seen = serializers.CharField()


class UnconfirmedSerializer(Output):
    detail = serializers.CharField()
    effects = EffectSerializer(many=True, required=False, help_text="If confirming would help.")
    seen = serializers.CharField(required=False)
