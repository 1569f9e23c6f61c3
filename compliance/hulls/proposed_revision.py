"""What a study would make of its boat's document, and of its verdicts."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import Any

from boats.hydrostatics.errors import CalculationError
from boats.hydrostatics.study.document_changes import DocumentChanges, changes_for
from boats.overview import Overview, overview, results_under
from boats.revisions import describe_changes
from compliance.hulls.models import Study
from compliance.hulls.provenance import source_of
from rules import DocumentError
from rules.core.calculated import provenance
from rules.core.rulebook import Rulebook
from rules.document.keys import nest, spec_of
from rules.document.parse import read_facts


@dataclass(frozen=True)
class Effect:
    rulebook: Rulebook
    category: str
    label: str
    before: str
    after: str
    summary: str
    # The keys that the nearest route still needs.
    missing: list[str]

    @property
    def changes(self) -> bool:
        return self.before != self.after


def _from_a_study(facts: Mapping[str, Any]) -> set[str]:
    return {*provenance.calculated_keys(facts), *filter(provenance.is_provenance, facts)}


def _missing(assessment: Mapping[str, Any]) -> list[str]:
    begun = (route["missing"] for route in assessment["routes"] if route["status"] == "incomplete")
    return min(begun, key=len, default=[]) if assessment["verdict"] == "incomplete" else []


def alike(effects: Iterable[Effect]) -> list[tuple[Effect, list[str]]]:
    """Group neighbouring effects that say the same, as the first of them and all their labels."""

    def said(effect: Effect) -> tuple[object, ...]:
        return effect.rulebook.id, effect.before, effect.after, effect.summary, effect.missing

    groups = (list(group) for _, group in groupby(effects, said))
    return [(group[0], [effect.label for effect in group]) for group in groups]


class ProposedRevision:
    """The `facts` that a study would give its boat, or the `refusal` that says why it cannot."""

    def __init__(self, study: Study) -> None:
        self.study, self.current = study, study.hull.boat.current
        self.facts, self.refusal = self.current.facts, ""
        try:
            self.facts = self._with(changes_for(study.result, self.current.facts))
        except CalculationError as error:
            self.refusal = str(error)
        except DocumentError as error:
            faults = (f"{spec_of(each.key).label}: {each.message}" for each in error.problems)
            self.refusal = " ".join(["These figures do not fit the boat’s own.", *faults])

    def _with(self, changes: DocumentChanges) -> dict[str, Any]:
        held = self.current.facts
        # Two studies' figures are never mixed: the document names one hull file and one weight.
        dropped = {*changes.superseded, *_from_a_study(held)}
        kept = {key: value for key, value in held.items() if key not in dropped}
        facts = read_facts(nest(kept | changes.stated | changes.calculated))
        facts = provenance.with_provenance(
            facts, changes.calculated, source_of(self.study), changes.estimates
        )
        return read_facts(nest(provenance.with_inputs(facts)))

    @property
    def document(self) -> dict[str, Any]:
        return nest(self.facts)

    @property
    def is_in_use(self) -> bool:
        return not self.refusal and self.facts == provenance.with_inputs(self.current.facts)

    @cached_property
    def overview(self) -> Overview:
        return overview(self.document)

    @cached_property
    def effects(self) -> list[Effect]:
        return [] if self.refusal else list(self._effects())

    def _effects(self) -> Iterator[Effect]:
        for under in self.overview.by_rulebook:
            book, ids = under.rulebook, [result["category"] for _, result in under.results]
            earlier = results_under(book, self.current.document, ids).results
            for (label, after), (_, before) in zip(under.results, earlier, strict=True):
                if (verdicts := (before["verdict"], after["verdict"])) != ("out_of_scope",) * 2:
                    found = after["summary"], _missing(after)
                    yield Effect(book, after["category"], label, *verdicts, *found)

    @property
    def changed(self) -> list[Effect]:
        return [effect for effect in self.effects if effect.changes]

    @property
    def unchanged(self) -> list[Effect]:
        return [effect for effect in self.effects if not effect.changes]

    @property
    def losses(self) -> list[Effect]:
        return [effect for effect in self.changed if effect.before == "eligible"]

    @property
    def replaced(self) -> list[str]:
        """The changes to figures that someone typed in."""
        held = self.current.facts
        calculated = _from_a_study(held)
        typed = {key: value for key, value in held.items() if key not in calculated}
        return describe_changes(typed, {key: self.facts[key] for key in typed if key in self.facts})

    @property
    def estimates(self) -> list[tuple[str, str]]:
        known = (key for key in provenance.ESTIMATES if key in self.facts and not self.refusal)
        return [(spec_of(key).label, spec_of(key).show(self.facts[key])) for key in known]
