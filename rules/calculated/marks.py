"""Which facts are calculated. A mark holds only for the very value that was calculated."""

import hashlib
import json
from collections.abc import Iterable, Mapping
from typing import Any

Facts = Mapping[str, Any]

SECTION = "calculated"
MARKS = f"{SECTION}.figures"
# What an official has to verify before any calculated figure counts.
SOURCE = tuple(
    f"{SECTION}.{name}"
    for name in ("hull_file", "hull_sha256", "reading", "weight_source", "weights", "inputs_sha256")
)
# These resemble a rating office's figures. No rule reads them.
ESTIMATES = tuple(
    f"{SECTION}.{name}"
    for name in (
        *("avs_deg", "index_estimate", "gz90_leeward_m", "blri_estimate"),
        *("fkr_windward", "fkr_leeward"),
    )
)


def is_provenance(key: str) -> bool:
    return key.startswith(f"{SECTION}.")


def _plain(value: Any) -> Any:
    """A database may give back 5.0 as 5, and −0.0 as 0."""
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return value + 0.0 if isinstance(value, int | float) else value


def fingerprint(value: Any) -> str:
    return hashlib.sha256(json.dumps(_plain(value), sort_keys=True).encode()).hexdigest()[:16]


def _holding(facts: Facts) -> list[Mapping[str, str]]:
    rows = [row for row in facts.get(MARKS, ()) if "key" in row]
    # A figure beside a curve may be a worse setting's, and the curve alone would then flatter.
    bare = {f"{row['key'].rpartition('.')[0]}.gz" for row in rows if row["key"] not in facts}
    return [
        row
        for row in rows
        if row["key"] in facts.keys() - bare
        and fingerprint(facts[row["key"]]) == row.get("fingerprint")
    ]


def marked(facts: Facts) -> set[str]:
    """Of a document that has been read, so that it holds no lapsed mark."""
    return {row["key"] for row in facts.get(MARKS, ())}


def labelled(lines: Iterable[tuple[str, str]], calculated: bool) -> list[tuple[str, str]]:
    return [(f"{label} (calculated)" if calculated else label, text) for label, text in lines]


def mark(facts: Facts, keys: Iterable[str], source: Facts, estimates: Facts) -> dict[str, Any]:
    """`source` and `estimates` are by their names within the section."""
    added = {f"{SECTION}.{name}": value for name, value in {**source, **estimates}.items()}
    rows = [{"key": key, "fingerprint": fingerprint(facts[key])} for key in keys]
    return {**facts, **added, MARKS: rows}


def without_lapsed(facts: Facts) -> dict[str, Any]:
    """The source goes with the last of its figures, and the estimates with the first."""
    if MARKS not in facts:
        return dict(facts)
    holding = _holding(facts)
    if len(holding) == len(facts[MARKS]):
        return dict(facts)
    if not holding:
        return {key: value for key, value in facts.items() if not is_provenance(key)}
    return {key: value for key, value in facts.items() if key not in ESTIMATES} | {MARKS: holding}
