"""A boat against every category of every built-in rulebook."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from rules import RULEBOOKS, assess
from rules.rulebook import Rulebook


@dataclass(frozen=True)
class Standing:
    rulebook: Rulebook
    # Each category's label and assessment.
    results: list[tuple[str, dict[str, Any]]]

    def labels_with(self, verdict: str) -> list[str]:
        return [label for label, result in self.results if result["verdict"] == verdict]

    @property
    def applies(self) -> bool:
        return len(self.labels_with("out_of_scope")) < len(self.results)


@dataclass(frozen=True)
class Overview:
    standings: list[Standing]

    @property
    def warnings(self) -> list[str]:
        results = (result for standing in self.standings for _, result in standing.results)
        return list(dict.fromkeys(warning for result in results for warning in result["warnings"]))

    @property
    def answer(self) -> dict[str, str]:
        """The verdict to lead with, from the first rulebook, which is the one for races."""
        standing = self.standings[0]
        book = f"{standing.rulebook.title} ({standing.rulebook.edition})"
        for verdict, headline in (
            ("eligible", "Eligible for {}"),
            ("incomplete", "Not enough is known yet"),
            ("ineligible", "Not eligible"),
            ("out_of_scope", "This race rulebook does not cover the boat"),
        ):
            matching = [pair for pair in standing.results if pair[1]["verdict"] == verdict]
            if not matching:
                continue
            # Of the categories still open, lead with one that a single fact would settle.
            near = [pair for pair in matching if pair[1]["summary"].startswith("Passes if")]
            label, result = (near or matching)[0]
            return {
                "verdict": verdict,
                "headline": headline.format(_in_words([label for label, _ in matching])),
                "reason": f"{label}: {result['summary']}"
                if standing.applies
                else result["summary"],
                "rulebook": book,
            }
        raise AssertionError("Every category has a verdict.")


def _in_words(labels: list[str]) -> str:
    """ "Categories 2, 3 and 4", from the labels of those categories."""
    numbers = [label.removeprefix("Category ") for label in labels if label.startswith("Category ")]
    others = [f"a {label.lower()}" for label in labels if not label.startswith("Category ")]
    if numbers:
        numbers[0] = f"{'Categories' if numbers[1:] else 'Category'} {numbers[0]}"
    *first, last = numbers + others
    return f"{', '.join(first)} and {last}" if first else last


def standing_under(rulebook: Rulebook, document: Mapping[str, Any]) -> Standing:
    results = [
        (label, assess(document, rulebook, category).to_dict())
        for category, label in rulebook.categories.items()
    ]
    return Standing(rulebook, results)


def overview(document: Mapping[str, Any]) -> Overview:
    return Overview([standing_under(rulebook, document) for rulebook in RULEBOOKS.values()])


def short_answer(document: Mapping[str, Any]) -> dict[str, str]:
    return Overview([standing_under(next(iter(RULEBOOKS.values())), document)]).answer
