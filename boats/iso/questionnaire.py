"""The steps of the ISO questionnaire for one boat, and its result so far."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any

from rules.core.alternatives import failed
from rules.core.checks import Check
from rules.core.sheet import Sheet
from rules.document.keys import FACTS, flatten
from rules.document.parse import read_facts
from rules.standards.iso_12217_2_2015.attempts import Attempt
from rules.standards.iso_12217_2_2015.report import best_category, open_options, steps_for
from rules.standards.iso_12217_2_2015.report.groups import Step
from rules.standards.iso_12217_2_2015.report.subject import subject
from rules.standards.iso_12217_2_2015.scope import scope_checks

OPTION = Step(
    "option", "Option and category", "6.1", "Choose what to try for. One option is enough.", ()
)
OTHER = Step(
    "other",
    "Other figures on record",
    "",
    "These were given elsewhere, or for another option. Correct or empty any that are wrong.",
    (),
)
FINISH = Step("finish", "Check and finish", "9.1", "", ())


class Questionnaire:
    def __init__(self, document: Mapping[str, Any], option: str = "", category: str = "") -> None:
        self.document = document
        self.options = open_options(document)
        self.grading = best_category(document)
        aims = [(each.id, letter) for each in self.options for letter in each.categories]
        # A choice lapses if the hull or the deck has since closed it.
        self.is_chosen = (option, category) in aims
        wanted: list[tuple[str | None, str | None]] = [(option, category)]
        if grading := self.grading:
            wanted.append((grading.route, grading.category))
            wanted += [aim for aim in aims if aim[0] == grading.next_route]
        self.option, self.category = next((a for w in wanted for a in aims if a == w), aims[0])

    @property
    def has_aim(self) -> bool:
        """Whether the option is the user's choice or is evident from the figures, and no guess."""
        return self.is_chosen or any(o.begun and o.id == self.option for o in self.options)

    @cached_property
    def steps(self) -> list[Step]:
        boat, *rest = steps_for(self.document, self.option, self.category)
        asked = {key for step in (boat, *rest) for key in step.keys + step.more}
        held = (key for key in flatten(self.document) if key.startswith("iso.") and key in FACTS)
        other = tuple(key for key in held if key not in asked)
        return [boat, OPTION, *rest, *([replace(OTHER, keys=other)] if other else []), FINISH]

    def step(self, id: str) -> Step | None:
        return next((step for step in self.steps if step.id == id), None)

    def after(self, id: str) -> Step:
        ids = [step.id for step in self.steps[:-1]]
        return self.steps[ids.index(id) + 1] if id in ids else FINISH

    @cached_property
    def attempt(self) -> Attempt:
        return subject(self.document, self.category, self.option)[0]

    @property
    def tally(self) -> dict[str, int]:
        return dict(Counter(check.status for check in self.attempt.checks))

    @property
    def failures(self) -> list[Check]:
        return list(failed(self.attempt.checks))

    @property
    def outside_scope(self) -> list[Check]:
        return list(failed(scope_checks(Sheet(read_facts(self.document)))))
