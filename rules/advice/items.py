"""One piece of advice."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from rules.core.text.display import in_a_list, mid_sentence
from rules.document.keys import spec_of
from rules.document.traits import Effort

# A `change` passes as it stands. A `step` clears what fails, and leaves something to be shown.
Kind = Literal["evidence", "request", "change", "step", "none"]
MOST_NAMED = 5
EFFORTS = {
    Effort.ANSWER: "Answer a question",
    Effort.LOOK_UP: "Look up or measure",
    Effort.ASK: "Ask for a paper",
    Effort.SMALL_JOB: "A small job",
    Effort.TEST: "A test afloat",
    Effort.MEASUREMENT: "A measurer or designer",
    Effort.RIG_WORK: "Work on the rig",
    Effort.YARD_WORK: "Work in a yard",
    Effort.NO_WAY: "No change found",
}


@dataclass(frozen=True)
class Advice:
    kind: Kind
    effort: Effort
    title: str
    detail: str
    route: str = ""
    changes: Mapping[str, Any] = field(default_factory=dict)
    missing: tuple[str, ...] = ()
    # What an estimate rests on. A figure with none follows from the document alone.
    assumptions: tuple[str, ...] = ()
    # The sizes of the change, by the names of `Alteration`.
    amounts: Mapping[str, float] = field(default_factory=dict)

    @property
    def effort_label(self) -> str:
        return EFFORTS[self.effort]

    @property
    def text(self) -> str:
        estimate = ["This is an estimate.", *self.assumptions] if self.assumptions else []
        return " ".join([f"{self.title}.", self.detail, *estimate])

    @classmethod
    def from_fields(cls, stored: Mapping[str, Any]) -> "Advice":
        """Rebuild the advice from what `dataclasses.asdict` gave, after that has been JSON."""
        lists = {name: tuple(stored[name]) for name in ("missing", "assumptions")}
        return cls(**{**stored, **lists, "effort": Effort(stored["effort"])})

    def to_dict(self) -> dict[str, Any]:
        return {
            "text": self.text,
            "changes": dict(self.changes),
            "kind": self.kind,
            "effort": self.effort_label,
            "route": self.route or None,
            "missing": list(self.missing),
            "estimate": bool(self.assumptions),
            "assumptions": list(self.assumptions),
        }


def label_of(key: str) -> str:
    spec = spec_of(key)
    if "declarations." in key:
        return f"the declaration for clause {key.partition('declarations.')[2]}"
    if spec.kind == "flag":
        return f"whether {mid_sentence(spec.label)}"
    name = {"hull": "kind of hull", "ballast": "kind of ballast"}.get(key, mid_sentence(spec.label))
    where = f" ({spec.section.lower()})" if key.startswith("iso.conditions.") else ""
    return f"the {name}{where}"


def listed(phrases: Iterable[str]) -> str:
    names = list(dict.fromkeys(phrases))
    if len(names) > MOST_NAMED + 1:
        names[MOST_NAMED:] = [f"{len(names) - MOST_NAMED} more"]
    return in_a_list(names)


def named(keys: Iterable[str]) -> str:
    return listed(map(label_of, keys))
