"""A boat against every built-in category that concerns it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

from rules import RULEBOOKS, assess, concerning, exhibits_for
from rules.core.exhibits import Chart, Exhibits, Table
from rules.core.rulebook import Rulebook
from rules.core.text.display import in_a_list, split_categories
from rules.core.text.in_units import assessment_in
from rules.core.units import METRIC

# A category's label and assessment.
Labelled = tuple[str, dict[str, Any]]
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
        """The charts and tables of every category, each given once."""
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
    """Drop repeats, and add its category to the title of an exhibit that differs between them."""
    labels = {item: label for label, item in reversed(labelled)}
    ids = [item.id for item in labels]
    return tuple(
        replace(item, title=f"{item.title}: {labels[item]}") if ids.count(item.id) > 1 else item
        for item in dict.fromkeys(item for _, item in labelled)
    )


@dataclass(frozen=True)
class Overview:
    by_rulebook: list[RulebookResults]

    @property
    def warnings(self) -> list[str]:
        results = (result for each in self.by_rulebook for _, result in each.results)
        return list(dict.fromkeys(warning for result in results for warning in result["warnings"]))

    @property
    def needs_gz_chart(self) -> bool:
        """Whether a plain GZ chart is needed, since some rulebook draws no chart of its own."""
        return not all(each.exhibits.charts for each in self.by_rulebook)

    @property
    def answer(self) -> dict[str, str]:
        """The verdict to lead with, from the first rulebook, which matters most to this boat.

        While that one has no verdict, a rulebook for the boat's own kind gives it if it can.
        """
        first, *others = self.by_rulebook
        leaders = (first, *(each for each in others if each.rulebook.concerns))
        decided = (each for each in leaders if _lead(each).verdict in ("eligible", "ineligible"))
        under = next(decided, first)
        verdict, headline, (label, result), action = _lead(under)
        reason = f"{label}: {result['summary']}" if under.applies else result["summary"]
        if verdict == "eligible" and under.rulebook.concerns:
            # Its one route is named after the category, so the summary would only repeat it.
            reason = f"All {len(result['routes'][0]['checks'])} checks pass."
            reason = f"{label}: {reason.lower()}" if under.results[1:] else reason
        return {
            "verdict": verdict,
            "headline": headline,
            "reason": reason,
            "action": action,
            "rulebook": f"{under.rulebook.title} ({under.rulebook.edition})",
        }


class _Lead(NamedTuple):
    verdict: str
    headline: str
    # The category that best explains the verdict.
    category: Labelled
    action: str = "Add what is missing"


def _lead(under: RulebookResults) -> _Lead:
    passed, undecided, failed = map(under.results_with, ("eligible", "incomplete", "ineligible"))
    is_for_races = under.rulebook.concerns is None
    # A radio yacht's certificate is no good news once it has failed an inspection.
    if failed and under.rulebook.for_radio_yachts:
        passed = undecided = []

    def headline(for_races: str, otherwise: str, results: list[Labelled]) -> str:
        labels = [label for label, _ in results]
        if is_for_races:
            numbered, others = split_categories(labels)
            return (
                f"{for_races} {in_a_list([*numbered, *(f'a {each.lower()}' for each in others)])}"
            )
        if len(under.rulebook.categories) == 1:
            return f"{otherwise}: {under.rulebook.title}"
        return f"{otherwise}: {'; '.join(labels)}"

    if passed and (grading := passed[0][1].get("grading")) and grading["category"]:
        return _Lead("eligible", f"{grading['standard']} category {grading['category']}", passed[0])
    if passed:
        return _Lead("eligible", headline("Eligible for", "Passes", passed), passed[0])
    begun = [pair for pair in undecided if _unknowns(pair[1])]
    near = [pair for pair in begun if _lacks_one_thing(pair[1])]
    # A category for which the owner has no paper at all must not hide those that are failed.
    # Under a code, each category is a service of its own, so none that is undecided may either.
    if failed and not (begun and is_for_races):
        return _Lead("ineligible", headline("Not eligible for", "Fails", failed), failed[-1])
    if disputed := [pair for pair in begun if pair not in near and _is_disputed(pair[1])]:
        return _Lead("incomplete", "Some figures disagree", disputed[0], "Correct the figures")
    if undecided:
        return _Lead("incomplete", "Not enough is known yet", (near or begun or undecided)[0])
    return _Lead("out_of_scope", "This race rulebook does not cover the boat", under.results[0])


def _unknowns(result: Mapping[str, Any]) -> list[list[dict[str, Any]]]:
    """Return the unknown checks of each incomplete route."""
    routes = (route for route in result["routes"] if route["status"] == "incomplete")
    return [[check for check in r["checks"] if check["status"] == "unknown"] for r in routes]


def _lacks_one_thing(result: Mapping[str, Any]) -> bool:
    return any(check["passes_if"] and not others for check, *others in _unknowns(result))


def _is_disputed(result: Mapping[str, Any]) -> bool:
    return any("contradicting" in check for checks in _unknowns(result) for check in checks)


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
