"""One boat under one category, and the same boat with some facts changed."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from rules.core.calculated import provenance
from rules.core.errors import DocumentError
from rules.core.results import Assessment
from rules.core.rulebook import Rulebook, Terms
from rules.core.text.in_units import assessment_in
from rules.core.units import METRIC
from rules.document.keys import Facts, nest
from rules.document.parse import read_facts
from rules.engine import assess, get_rulebook

# New values by dotted key. None withdraws a fact.
Changes = dict[str, Any]


def applied(boat: Mapping[str, Any], changes: Facts) -> dict[str, Any]:
    """The boat document with these changes made."""
    return _document(read_facts(boat), changes)


def _document(facts: Facts, changes: Facts) -> dict[str, Any]:
    return nest({key: value for key, value in {**facts, **changes}.items() if value is not None})


@dataclass(frozen=True)
class Case:
    facts: Facts
    rulebook: Rulebook
    category: str
    terms: Terms
    # The units in which results and advice are worded. Their figures are always metric.
    units: str = METRIC

    @classmethod
    def of(
        cls,
        boat: Mapping[str, Any],
        rulebook: str | Rulebook,
        category: str,
        *,
        terms: Terms | None = None,
    ) -> "Case":
        """Make a case from the arguments that `assess` takes. Raises RulesError."""
        book = rulebook if isinstance(rulebook, Rulebook) else get_rulebook(rulebook)
        return cls(read_facts(boat), book, book.category_id(category), terms or Terms())

    @cached_property
    def assessment(self) -> Assessment:
        return self._assessed(nest(self.facts))

    def _assessed(self, boat: Mapping[str, Any]) -> Assessment:
        result = assess(boat, self.rulebook, self.category, terms=self.terms)
        return assessment_in(self.units, result)

    def effective(self, changes: Facts) -> Changes:
        """Return the changes, less any that leave a fact as it is."""
        return {key: value for key, value in changes.items() if value != self.facts.get(key)}

    def document(self, changes: Facts) -> dict[str, Any]:
        """Make the changes, keeping calculated figures labelled so that none seems measured."""
        if provenance.FIGURES in self.facts:
            return _document(provenance.with_changed_figures(self.facts, changes), {})
        return _document(self.facts, changes)

    def tried(self, changes: Facts) -> Assessment | None:
        """Assess the changed boat, or return None if no boat could have its figures."""
        try:
            return self._assessed(self.document(changes))
        except DocumentError:
            return None


def passes(result: Assessment | None) -> bool:
    return result is not None and result.verdict == "eligible"
