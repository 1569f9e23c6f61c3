"""An entry's figures laid out beside their evidence."""

from dataclasses import dataclass
from typing import Any

from boats.flags import Kind
from boats.flags.disagreements import as_reason
from boats.forms.curves import stored_text
from boats.models import Evidence
from boats.papers import IDENTITY, SECTIONS, section_of
from boats.ratings.listings import FILLED_ONLY
from boats.revisions import full_label
from compliance.events.actions.verifying import supporting
from compliance.events.entries.readiness import Readiness, VerifiedFact
from compliance.events.roles import flags_shown
from rules.core.calculated.provenance import FIGURES, calculated_keys
from rules.document.keys import MOMENTS, spec_of


@dataclass(frozen=True)
class Figure:
    key: str
    label: str
    shown: str
    # Whether the route that would decide rests on this figure.
    needed: bool
    verified: VerifiedFact | None
    flags: list[str]
    # What the club's listing gives, where that differs.
    listed: list[str]
    # A curve's points or a list's rows, to compare with the table in the evidence.
    table: str


@dataclass(frozen=True)
class Section:
    id: str
    title: str
    figures: list[Figure]
    evidence: list[Evidence]
    sources: list[str]

    @property
    def left_to_verify(self) -> int:
        return sum(figure.needed and not figure.verified for figure in self.figures)

    @property
    def has_unverified(self) -> bool:
        return any(not figure.verified for figure in self.figures)


def sections_of(readiness: Readiness) -> list[Section]:
    needed = set(readiness.route["facts"] if readiness.route else ())
    flags = flags_shown(readiness.entry)
    figures: dict[str, list[Figure]] = {}
    calculated = calculated_keys(readiness.facts)
    for key, value in readiness.facts.items():
        if key not in (*IDENTITY, "design", FIGURES, *MOMENTS):
            figures.setdefault(section_of(key, calculated), []).append(
                Figure(
                    key,
                    full_label(key),
                    _as_on_paper(key, value, readiness.entry.boat.units),
                    key in needed,
                    readiness.verified_facts.get(key),
                    [flag["reason"] for flag in flags if flag["key"] == key],
                    _listed_otherwise(readiness, key, value),
                    _in_full(key, readiness),
                )
            )
    evidence = list(readiness.entry.revision.evidence.all())
    sections = [
        Section(
            id or "boat",
            SECTIONS[id][0],
            sorted(rows, key=lambda figure: not figure.needed),
            supporting(evidence, id),
            _listings_behind(rows),
        )
        for id, rows in figures.items()
    ]
    # The papers that decide come first, then the boat, then whatever else the owner gave.
    return sorted(
        sections, key=lambda s: (not any(figure.needed for figure in s.figures), s.id == "boat")
    )


def _listings_behind(figures: list[Figure]) -> list[str]:
    verified = (figure.verified for figure in figures)
    return list(dict.fromkeys(fact.basis for fact in verified if fact and fact.listed))


def unflagged_warnings(readiness: Readiness) -> list[str]:
    """The assessment's warnings, less those that a flag on the page repeats."""
    reasons = tuple(flag["reason"] for flag in flags_shown(readiness.entry))
    warnings = readiness.assessment["warnings"]
    return [warning for warning in warnings if not as_reason(warning).endswith(reasons)]


def _as_on_paper(key: str, value: Any, units: str) -> str:
    """A figure in the units that it was typed in, and beside it what the certificate will say."""
    spec = spec_of(key)
    typed, metric = spec.show(value, units), spec.show(value)
    return metric if typed == metric else f"{typed} ({spec.show(round(value, 3))})"


def _in_full(key: str, readiness: Readiness) -> str:
    spec, facts, units = spec_of(key), readiness.facts, readiness.entry.boat.units
    if spec.kind == "rows":
        return "\n".join(spec.show_row(row, units) for row in facts[key])
    return stored_text(facts, key, units) if spec.kind == "curve" else ""


def _listed_otherwise(readiness: Readiness, key: str, value: Any) -> list[str]:
    if any((f["kind"], f["key"]) == (Kind.LISTING, key) for f in flags_shown(readiness.entry)):
        return []
    return [
        f"The {listed.listing.get_kind_display()} listing gives {spec_of(key).show(other)}."
        for listed in readiness.certificates
        if (other := readiness.figures_of(listed).get(key, value)) != value
        and not (key in FILLED_ONLY and key in readiness.verified_facts)
    ]
