from typing import Any

from rest_framework import serializers

from compliance.api.serializers.base import Document, Input, Output, invalid_on
from rules import Rulebook, RulesError, Terms, get_rulebook
from rules.club import build, parse_rulebook
from rules.club.files import MAX_CHARACTERS


def built_in(id: str) -> Rulebook:
    with invalid_on(RulesError, key="rulebook"):
        return get_rulebook(id)


def category_of(rulebook: Rulebook, category: str) -> str:
    with invalid_on(RulesError, key="category"):
        return rulebook.category_id(category)


class CategorySerializer(Input):
    rulebook = serializers.CharField(max_length=60)
    category = serializers.CharField(max_length=60, help_text="A whole number is read as text.")

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        return attrs | {"category": category_of(built_in(attrs["rulebook"]), attrs["category"])}


class AssessSerializer(CategorySerializer):
    rulebook = serializers.CharField(
        max_length=60, required=False, help_text="A built-in rulebook. Or give `club_rulebook`."
    )
    club_rulebook = serializers.CharField(
        max_length=MAX_CHARACTERS, required=False, help_text="The text of a club rulebook’s file."
    )
    boat = Document()
    event_date = serializers.DateField(
        required=False, help_text="The event’s first day, for a certificate’s age."
    )
    event_ends_on = serializers.DateField(
        required=False, help_text="The event’s last day, for a certificate’s expiry."
    )
    exhibits = serializers.BooleanField(
        default=False, help_text="Add the rulebook’s charts and tables to the result."
    )
    advise = serializers.BooleanField(default=False, help_text="Add the ways to qualify.")

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        """Gives `rulebook` as a `Rulebook`, and the event's days as `terms`."""
        first_day, last_day = attrs.get("event_date"), attrs.get("event_ends_on")
        if first_day and last_day and last_day < first_day:
            raise serializers.ValidationError({"event_ends_on": "This is before `event_date`."})
        rulebook = _chosen_rulebook(attrs)
        return attrs | {
            "rulebook": rulebook,
            "category": category_of(rulebook, attrs["category"]),
            "terms": Terms(event_date=first_day, event_ends_on=last_day),
        }


def _chosen_rulebook(attrs: dict[str, Any]) -> Rulebook:
    if "club_rulebook" not in attrs:
        if "rulebook" not in attrs:
            raise serializers.ValidationError({"rulebook": "This field is required."})
        return built_in(attrs["rulebook"])
    if "rulebook" in attrs:
        raise serializers.ValidationError({"club_rulebook": "Give this or `rulebook`, not both."})
    with invalid_on(RulesError, key="club_rulebook"):
        return build(parse_rulebook(attrs["club_rulebook"]))


class RulebookSerializer(Output):
    id = serializers.CharField()
    title = serializers.CharField()
    edition = serializers.CharField()
    categories = serializers.DictField(child=serializers.CharField(), help_text="Labels, by id.")
