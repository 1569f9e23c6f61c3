"""A boat against every category of every built-in rulebook."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from rules import RULEBOOKS, assess
from rules.rulebook import Rulebook

# A category's label and assessment.
Labelled = tuple[str, dict[str, Any]]


@dataclass(frozen=True)
class Standing:
    rulebook: Rulebook
    results: list[Labelled]

    def results_with(self, verdict: str) -> list[Labelled]:
        return [pair for pair in self.results if pair[1]["verdict"] == verdict]

    def labels_with(self, verdict: str) -> list[str]:
        return [label for label, _ in self.results_with(verdict)]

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
        verdict, headline, (label, result) = _lead(standing)
        return {
            "verdict": verdict,
            "headline": headline,
            "reason": f"{label}: {result['summary']}" if standing.applies else result["summary"],
            "rulebook": f"{standing.rulebook.title} ({standing.rulebook.edition})",
        }


def _lead(standing: Standing) -> tuple[str, str, Labelled]:
    """The verdict, its headline, and the category that best explains it."""
    if passed := standing.results_with("eligible"):
        return "eligible", f"Eligible for {_in_words(passed)}", passed[0]
    undecided, failed = standing.results_with("incomplete"), standing.results_with("ineligible")
    near = [pair for pair in undecided if pair[1]["summary"].startswith("Passes if")]
    begun = [
        pair
        for pair in undecided
        if any(route["status"] == "incomplete" for route in pair[1]["routes"])
    ]
    # A category for which the owner has no paper at all must not hide those that are failed.
    if failed and not begun:
        return "ineligible", f"Not eligible for {_in_words(failed)}", failed[-1]
    if undecided:
        return "incomplete", "Not enough is known yet", (near or begun or undecided)[0]
    return "out_of_scope", "The built-in rulebooks do not cover this boat", standing.results[0]


def _in_words(results: list[Labelled]) -> str:
    """As in "Categories 2, 3 and 4"."""
    labels = [label for label, _ in results]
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
