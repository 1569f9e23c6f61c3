"""Flags for a figure that differs from the computed one, the listed one or an earlier one."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import Any

from boats.flags import screening
from boats.flags.flag import Facts, Flag, Kind
from boats.flags.slips import likely_slip
from rules.core.calculated.provenance import is_provenance
from rules.core.curves.gz import GzCurve
from rules.core.sheet import DECLARED_DIFFERS
from rules.core.text.display import plain
from rules.document.keys import FACTS, spec_of

_COMPUTED = re.compile("(.+)".join(map(re.escape, DECLARED_DIFFERS.split("{}"))))
_CURVES = ("iso.conditions.minimum_operating.gz", "iso.conditions.loaded_arrival.gz")
_NAMES = ("name", "sail_number", "design")
_FLOAT_NOISE = 1e-9


def number_key(number: str) -> str:
    """A certificate number without its case, spaces and punctuation."""
    return re.sub(r"[\W_]+", "", number).casefold()


def differs(key: str, value: Any, other: Any) -> bool:
    """Whether two values differ by more than rounding, or two ways of measuring, can explain."""
    if value == other:
        return False
    spec = spec_of(key)
    if spec.kind == "number":
        allowed = screening.ROUNDING.get(spec.unit, 0)
        allowed = max(allowed, screening.MEASURED_OTHERWISE.get(key, 0) * abs(other))
        return bool(abs(value - other) > allowed + _FLOAT_NOISE)
    if key == "age_date":
        return abs(int(value[:4]) - int(other[:4])) > screening.AGE_DATE_YEARS
    if key == "hull":
        return "monohull" in (value, other) or "multihull" not in (value, other)
    if key.endswith(".certificate_number"):
        return number_key(value) != number_key(other)
    return key not in _NAMES


def with_computed(facts: Facts, warnings: Iterable[str]) -> Iterator[Flag]:
    """`warnings` are an assessment's, which has compared each figure that its rulebook computes."""
    for warning in warnings:
        if (found := _COMPUTED.fullmatch(warning)) and (key := _key_of(facts, found[1], found[2])):
            yield Flag(Kind.COMPUTED, key, as_reason(warning))
    if "iso.avs_deg" in facts:
        yield from _avs_against_curves(facts)


def as_reason(warning: str) -> str:
    """A warning about a computed figure in a flag's words, and any other as it is."""
    return _COMPUTED.sub(r"\2 is declared, but the boat’s other figures give \3.", warning)


def _key_of(facts: Facts, name: str, shown: str) -> str | None:
    """The figure of that value. Of several, the one whose key and label best fit the name."""

    def words(text: str) -> set[str]:
        return set(re.findall(r"[^\W_]+", text.casefold()))

    def fit(key: str) -> int:
        return len(words(name) & words(f"{key} {spec_of(key).label}"))

    numbers = (key for key in facts if spec_of(key).kind == "number")
    return max((key for key in numbers if plain(facts[key]) == shown), key=fit, default=None)


def _avs_against_curves(facts: Facts) -> Iterator[Flag]:
    declared = facts["iso.avs_deg"]
    angles = [GzCurve(facts[key]).vanishing_deg for key in _CURVES if key in facts]
    if not angles:
        return
    # It should be the lower of the two conditions', so one curve alone only caps it.
    highest = min(angle.high for angle in angles)
    lowest = min(angle.low for angle in angles) if len(angles) == len(_CURVES) else 0
    nearest = min(max(declared, lowest), highest)
    if abs(declared - nearest) > screening.AVS_FROM_CURVE_DEG:
        reason = f"{plain(declared)}° is declared, but the GZ curve gives {plain(nearest, 1)}°."
        yield Flag(Kind.COMPUTED, "iso.avs_deg", reason)


def with_listing(facts: Facts, listed: Mapping[str, Facts]) -> Iterator[Flag]:
    """Flag differences from `listed`: the boat's own certificates, by the name of their listing."""
    for source, certificate in listed.items():
        for key, other in certificate.items():
            if key not in facts or not differs(key, facts[key], other):
                continue
            # Where two rating offices measure it differently, the boat can agree with only one.
            if (key in screening.MEASURED_OTHERWISE or key == "age_date") and any(
                one.get(key) == facts[key] for one in listed.values()
            ):
                continue
            show = spec_of(key).show
            reason = (
                f"{show(facts[key])} is declared, but the {source} listing gives {show(other)}."
            )
            yield Flag(Kind.LISTING, key, reason + likely_slip(key, facts[key], other))


def with_earlier(
    facts: Facts, keys: Collection[str], earlier: Sequence[tuple[int, Facts]], *, quote: bool
) -> Iterator[Flag]:
    """Flag changes since `earlier` revisions, newest first. Without `quote` they stay private."""
    for key in keys if earlier else ():
        spec = spec_of(key)
        # A hull study's own record changes with each study, and is no one's declaration.
        if spec.kind in ("text", "date") or is_provenance(key):
            continue
        for number, old in earlier:
            if key in old and differs(key, facts[key], old[key]):
                now, was = spec.show(facts[key]), spec.show(old[key])
                if not quote:
                    reason = f"{now} is declared, but it was different before the boat was entered."
                elif spec.kind in ("curve", "rows"):
                    reason = f"The table is not the one that revision {number} gave."
                else:
                    reason = f"{now} is declared, but revision {number} gave {was}."
                yield Flag(Kind.REVISION, key, reason)
                break


def between_twins(facts: Facts) -> Iterator[Flag]:
    for key, twin, share in screening.TWINS:
        if key in facts and twin in facts and abs(facts[key] / facts[twin] - 1) > share:
            value, other = (FACTS[key].show(facts[name]) for name in (key, twin))
            reason = f"{value} does not fit the boat’s own “{FACTS[twin].label}” of {other}."
            yield Flag(Kind.UNUSUAL, key, reason + likely_slip(key, facts[key], facts[twin]))
