"""A boat against every built-in category that concerns it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, TypeVar

from rules import RULEBOOKS, assess, concerning, exhibits_for
from rules.core.exhibits import Chart, Exhibits, Table
from rules.core.rulebook import Rulebook
from rules.core.text.in_units import assessment_in
from rules.core.units import METRIC

# A category's label and assessment.
Labelled = tuple[str, dict[str, Any]]
DISAGREE = "Some figures disagree"
_Exhibit = TypeVar("_Exhibit", Chart, Table)


@dataclass(frozen=True)
class RulebookResults:
    rulebook: Rulebook
    results: list[Labelled]
    document: Mapping[str, Any] = field(default_factory=dict)

    def results_with(self, verdict: str) -> list[Labelled]:
        return [pair for pair in self.results if pair[1]["verdict"] == verdict]

    def labels_with(self, verdict: str) -> list[str]:
        return [label for label, _ in self.results_with(verdict)]

    @property
    def applies(self) -> bool:
        return len(self.labels_with("out_of_scope")) < len(self.results)

    @cached_property
    def exhibits(self) -> Exhibits:
        """Those of every category, each once."""
        if self.rulebook.concerns is None:
            return Exhibits()
        found = {
            label: exhibits_for(self.document, self.rulebook, result["category"])
            for label, result in self.results
        }
        return Exhibits(
            _each_once([(label, item) for label, its in found.items() for item in its.charts]),
            _each_once([(label, item) for label, its in found.items() for item in its.tables]),
        )


def _each_once(labelled: list[tuple[str, _Exhibit]]) -> tuple[_Exhibit, ...]:
    """One that differs from category to category is named for its own."""
    labels = {item: label for label, item in reversed(labelled)}
    ids = [item.id for item in labels]
    return tuple(
        replace(item, title=f"{item.title}: {labels[item]}") if ids.count(item.id) > 1 else item
        for item in dict.fromkeys(item for _, item in labelled)
    )


@dataclass(frozen=True)
class Overview:
    standings: list[RulebookResults]

    @property
    def warnings(self) -> list[str]:
        results = (result for standing in self.standings for _, result in standing.results)
        return list(dict.fromkeys(warning for result in results for warning in result["warnings"]))

    @property
    def needs_gz_chart(self) -> bool:
        """Not if the rulebooks' own charts show the curves already."""
        return not all(standing.exhibits.charts for standing in self.standings)

    @property
    def answer(self) -> dict[str, str]:
        """The verdict to lead with, from the first rulebook, which matters most to this boat.

        While that one has no verdict, a rulebook for the boat's own kind gives it if it can.
        """
        first, *others = self.standings
        leaders = (first, *(each for each in others if each.rulebook.concerns))
        standing = next((s for s in leaders if _lead(s)[0] in ("eligible", "ineligible")), first)
        verdict, headline, (label, result) = _lead(standing)
        reason = f"{label}: {result['summary']}" if standing.applies else result["summary"]
        if verdict == "eligible" and standing.rulebook.concerns:
            # Its one route is named after the category, so the summary would only repeat it.
            reason = f"All {len(result['routes'][0]['checks'])} checks pass."
            reason = f"{label}: {reason.lower()}" if standing.results[1:] else reason
        return {
            "verdict": verdict,
            "headline": headline,
            "reason": reason,
            "action": "Correct the figures" if headline == DISAGREE else "Add what is missing",
            "rulebook": f"{standing.rulebook.title} ({standing.rulebook.edition})",
        }


def _lead(standing: RulebookResults) -> tuple[str, str, Labelled]:
    """The verdict, its headline, and the category that best explains it."""
    passed, undecided, failed = map(standing.results_with, ("eligible", "incomplete", "ineligible"))
    is_for_races = standing.rulebook.concerns is None
    # A radio yacht's certificate is no good news once it has failed an inspection.
    if failed and standing.rulebook.for_radio_yachts:
        passed = undecided = []

    def headline(for_races: str, otherwise: str, results: list[Labelled]) -> str:
        if is_for_races:
            return f"{for_races} {_in_words(results)}"
        if len(standing.rulebook.categories) == 1:
            return f"{otherwise}: {standing.rulebook.title}"
        return f"{otherwise}: {'; '.join(label for label, _ in results)}"

    if passed and (grading := passed[0][1].get("grading")) and grading["category"]:
        return "eligible", f"{grading['standard']} category {grading['category']}", passed[0]
    if passed:
        return "eligible", headline("Eligible for", "Passes", passed), passed[0]
    near = [pair for pair in undecided if pair[1]["summary"].startswith("Passes if")]
    begun = [
        pair
        for pair in undecided
        if any(route["status"] == "incomplete" for route in pair[1]["routes"])
    ]
    # A category for which the owner has no paper at all must not hide those that are failed.
    # Under a code, each category is a service of its own, so none that is undecided may either.
    if failed and not (begun and is_for_races):
        return "ineligible", headline("Not eligible for", "Fails", failed), failed[-1]
    if disputed := [pair for pair in begun if _is_disputed(pair[1])]:
        return "incomplete", DISAGREE, disputed[0]
    if undecided:
        return "incomplete", "Not enough is known yet", (near or begun or undecided)[0]
    return "out_of_scope", "This race rulebook does not cover the boat", standing.results[0]


def _is_disputed(result: Mapping[str, Any]) -> bool:
    """Whether the summary is about facts that disagree, since no route lacks only one fact."""
    routes = (route for route in result["routes"] if route["status"] == "incomplete")
    notes = (check["note"] for r in routes for check in r["checks"] if "contradicting" in check)
    return result["summary"] in notes


def _in_words(results: list[Labelled]) -> str:
    """As in "Categories 2, 3 and 4"."""
    labels = [label for label, _ in results]
    numbers = [label.removeprefix("Category ") for label in labels if label.startswith("Category ")]
    others = [f"a {label.lower()}" for label in labels if not label.startswith("Category ")]
    if numbers:
        numbers[0] = f"{'Categories' if numbers[1:] else 'Category'} {numbers[0]}"
    *first, last = numbers + others
    return f"{', '.join(first)} and {last}" if first else last


def results_under(
    rulebook: Rulebook,
    document: Mapping[str, Any],
    categories: Iterable[str] = (),
    units: str = METRIC,
) -> RulebookResults:
    assessed = (assess(document, rulebook, each) for each in categories or rulebook.categories)
    results = [
        (rulebook.categories[each.category], assessment_in(units, each).to_dict())
        for each in assessed
    ]
    return RulebookResults(rulebook, results, document)


def overview(document: Mapping[str, Any], units: str = METRIC) -> Overview:
    shown = concerning(document).items()
    return Overview([results_under(RULEBOOKS[id], document, wanted, units) for id, wanted in shown])


def short_answer(document: Mapping[str, Any], units: str = METRIC) -> dict[str, str]:
    shown = concerning(document)
    leaders = [id for n, id in enumerate(shown) if n == 0 or RULEBOOKS[id].concerns]
    return Overview(
        [results_under(RULEBOOKS[id], document, shown[id], units) for id in leaders]
    ).answer
