"""The provenance of calculated facts, which holds only for the very value that was calculated."""

import hashlib
import json
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from rules.document.keys import Facts, spec_of
from rules.document.model import SECTIONS

SECTION = "calculated"
FIGURES = f"{SECTION}.figures"
# What an official has to verify before any calculated figure counts.
SOURCE = tuple(
    f"{SECTION}.{name}"
    for name in ("hull_file", "hull_sha256", "reading", "weight_source", "weights", "inputs_sha256")
)
# The estimates resemble a rating office's figures. No rule reads them.
ESTIMATES = tuple(
    f"{SECTION}.{name}"
    for name in (
        *("avs_deg", "index_estimate", "gz90_leeward_m", "blri_estimate"),
        *("fkr_windward", "fkr_leeward"),
    )
)
# What a study takes from the owner. Its figures hold only for these values, and for its masses.
_OF_SECTIONS = [f"{key}.{name}" for key, each in SECTIONS.items() for name in each.study_inputs]
INPUTS = ("hull", "ballast", *_OF_SECTIONS)
_MASS_NAMES = (".mass_kg", ".displacement_kg")


def is_provenance(key: str) -> bool:
    return key.startswith(f"{SECTION}.")


def _plain(value: Any) -> Any:
    """The value in one form, since a database may give back 5.0 as 5, and −0.0 as 0."""
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return value + 0.0 if isinstance(value, int | float) else value


def fingerprint(value: Any) -> str:
    return hashlib.sha256(json.dumps(_plain(value), sort_keys=True).encode()).hexdigest()[:16]


def _input_rows(facts: Facts) -> list[Mapping[str, str]]:
    return [row for row in facts.get(FIGURES, ()) if "key" in row and "used" in row]


def _holding(facts: Facts) -> list[Mapping[str, str]]:
    rows = [row for row in facts.get(FIGURES, ()) if "key" in row and "used" not in row]
    # A figure beside a curve may be a worse setting's, and the curve alone would then flatter.
    bare = {f"{row['key'].rpartition('.')[0]}.gz" for row in rows if row["key"] not in facts}
    return [
        row
        for row in rows
        if row["key"] in facts.keys() - bare
        and fingerprint(facts[row["key"]]) == row.get("fingerprint")
    ]


def calculated_keys(facts: Facts) -> set[str]:
    """The keys of the calculated figures, in facts that `read_facts` has rid of lapsed ones."""
    return {row["key"] for row in facts.get(FIGURES, ()) if "used" not in row}


def with_inputs(facts: Facts) -> dict[str, Any]:
    """Record the present inputs as the study's own, unless it has recorded some already."""
    if FIGURES not in facts or _input_rows(facts):
        return dict(facts)
    masses = sorted(key for key in calculated_keys(facts) if key.endswith(_MASS_NAMES))
    rows = [
        {"key": key, "fingerprint": fingerprint(facts[key]), "used": spec_of(key).show(facts[key])}
        for key in (*INPUTS, *masses)
        if key in facts
    ]
    return {**facts, FIGURES: [*facts[FIGURES], *rows]}


def changed_inputs(facts: Facts) -> Iterator[tuple[str, str, tuple[str, ...]]]:
    """Each input that has changed, the value that the study used, and the figures left stale."""
    for row in _input_rows(facts):
        key = row["key"]
        if key in facts and fingerprint(facts[key]) != row.get("fingerprint"):
            stale = calculated_keys(facts)
            if key not in INPUTS:
                stale &= {f"{key.rpartition('.')[0]}.gz"}
            if stale:
                yield key, row["used"], tuple(sorted(stale))


def with_changed_figures(facts: Facts, changes: Facts) -> dict[str, Any]:
    """The facts with these changes, as if the study had given them. None withdraws a fact."""
    changed = {**facts, **changes}
    rows = [
        {**row, "fingerprint": fingerprint(changes[row["key"]])} if row["key"] in changes else row
        for row in facts[FIGURES]
        if changed.get(row["key"]) is not None
    ]
    return {**changed, FIGURES: rows}


def labelled(lines: Iterable[tuple[str, str]], calculated: bool) -> list[tuple[str, str]]:
    return [(f"{label} (calculated)" if calculated else label, text) for label, text in lines]


def with_provenance(
    facts: Facts, keys: Iterable[str], source: Facts, estimates: Facts
) -> dict[str, Any]:
    """Record these keys as calculated. `source` and `estimates` are keyed within the section."""
    added = {f"{SECTION}.{name}": value for name, value in {**source, **estimates}.items()}
    rows = [{"key": key, "fingerprint": fingerprint(facts[key])} for key in keys]
    return {**facts, **added, FIGURES: rows}


def without_lapsed(facts: Facts) -> dict[str, Any]:
    """Drop the provenance of changed figures. The estimates go with the first, the source last."""
    if FIGURES not in facts:
        return dict(facts)
    holding, inputs = _holding(facts), _input_rows(facts)
    if holding and len(holding) + len(inputs) == len(facts[FIGURES]):
        return dict(facts)
    if not holding:
        return {key: value for key, value in facts.items() if not is_provenance(key)}
    kept = {key: value for key, value in facts.items() if key not in ESTIMATES}
    return kept | {FIGURES: [*holding, *inputs]}
