from typing import Any

from rest_framework import serializers

from compliance.api.serializers.base import Document, Input, Output
from rules import Rulebook, RulesError, get_rulebook


def built_in(id: str) -> Rulebook:
    try:
        return get_rulebook(id)
    except RulesError as error:
        raise serializers.ValidationError({"rulebook": str(error)}) from None


def category_of(rulebook: Rulebook, category: str) -> str:
    try:
        return rulebook.category_id(category)
    except RulesError as error:
        raise serializers.ValidationError({"category": str(error)}) from None


class CategorySerializer(Input):
    rulebook = serializers.CharField(max_length=60)
    category = serializers.CharField(max_length=60, help_text="A whole number is read as text.")

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        return attrs | {"category": category_of(built_in(attrs["rulebook"]), attrs["category"])}


class AssessSerializer(CategorySerializer):
    boat = Document()
    exhibits = serializers.BooleanField(
        default=False, help_text="Add the rulebook’s charts and tables to the result."
    )
    advise = serializers.BooleanField(default=False, help_text="Add the ways to qualify.")


class RulebookSerializer(Output):
    id = serializers.CharField()
    title = serializers.CharField()
    edition = serializers.CharField()
    categories = serializers.DictField(child=serializers.CharField(), help_text="Labels, by id.")
