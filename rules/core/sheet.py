"""The working sheet of one assessment."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Set
from functools import lru_cache
from typing import Any, TypeVar, cast

from rules.core.bounds import Bounds, least, lower_of
from rules.core.calculated.provenance import calculated_keys
from rules.core.checks import STATED, Check, confirm
from rules.core.curves.gz import GzCurve, Point
from rules.core.limits import Limit
from rules.core.results import Route
from rules.core.text.display import plain
from rules.document.keys import FACTS, Facts, Place
from rules.document.model import BALLASTS, MOVING_BALLASTS
from rules.document.rows import Row

Found = TypeVar("Found")
# A stored assessment keeps only this sentence, so flags find the figures in it by this template.
DECLARED_DIFFERS = "{} is declared as {}, but its inputs give {}. The lower decides."


@lru_cache(maxsize=16)
def _curve(points: tuple[Point, ...]) -> GzCurve:
    return GzCurve(points)


class Sheet:
    """A boat's facts, and a record of which were read, so that those can be verified."""

    def __init__(self, facts: Facts) -> None:
        self._facts = facts
        self._read: set[str] = set()
        self._shared: dict[object, Any] = {}
        self.figures: dict[str, float] = {}
        self.warnings: list[str] = []
        self._changes: Mapping[Limit, Limit] = {}
        self._changes_used: list[str] = []
        # Under a notice of race that wants measured data, a declared ISO figure proves nothing.
        self.measured_only = False

    def for_route(self) -> "Sheet":
        """A sheet that shares figures and warnings with this one, but has read nothing yet."""
        sheet = self.scratch()
        sheet.figures, sheet.warnings = self.figures, self.warnings
        return sheet

    def scratch(self, changed: Facts | None = None) -> "Sheet":
        """A sheet to try something on. Nothing comes back to this one unless it is adopted."""
        sheet = Sheet({**self._facts, **changed} if changed else self._facts)
        sheet._shared = {} if changed else self._shared
        sheet._changes, sheet.measured_only = self._changes, self.measured_only
        return sheet

    def shared(self, work_out: Callable[[Facts], Found]) -> Found:
        """Work something out from all of the facts, once for each boat. This reads none of them."""
        if work_out not in self._shared:
            self._shared[work_out] = work_out(self._facts)
        return cast(Found, self._shared[work_out])

    def once(self, work_out: Callable[..., Found], *given: Hashable) -> Found:
        """As `work_out(self, *given)`, but done once for each boat and notice of race.

        The work must not use what a sheet has so far recorded, and no caller may alter its result.
        """
        asked = work_out, given, id(self._changes), self.measured_only
        if (kept := self._shared.get(asked)) is None:
            own = self.scratch()  # It keeps the changes alive, so their id is never reused.
            kept = self._shared[asked] = work_out(own, *given), own
            own._shared = {}  # A cycle would keep each boat's work until the collector came.
        self.adopt(kept[1])
        return cast(Found, kept[0])

    def adopt(self, scratch: "Sheet") -> None:
        self._read |= scratch._read
        self._changes_used += [n for n in scratch._changes_used if n not in self._changes_used]
        self.figures.update(scratch.figures)
        for warning in scratch.warnings:
            self.warn(warning)

    def under_notice(self, changes: Mapping[Limit, Limit], *, measured_only: bool) -> "Sheet":
        sheet = self.for_route()
        sheet._changes, sheet.measured_only = changes, measured_only
        return sheet

    def limit(self, standard: Limit) -> Limit:
        """The standard's limit, or the one that the notice of race puts in its place."""
        limit = self._changes.get(standard, standard)
        if limit.note and limit.note not in self._changes_used:
            self._changes_used.append(limit.note)
        return limit

    @property
    def facts_read(self) -> tuple[str, ...]:
        return tuple(filter(self._read.__contains__, self._facts))

    @property
    def calculated(self) -> set[str]:
        """The keys of the facts that Keelmark calculated from a hull."""
        return calculated_keys(self._facts)

    def route(
        self, id: str, title: str, checks: Iterable[Check], *, has_evidence: bool, note: str = ""
    ) -> Route:
        note = " ".join([note, *self._changes_used]).strip()
        return Route(id, title, tuple(checks), has_evidence, self.facts_read, note)

    def has(self, *keys: str) -> bool:
        """Whether any of these facts is given. This does not count as reading it."""
        return not self._facts.keys().isdisjoint(keys)

    def has_any(self, keys: Set[str]) -> bool:
        """Whether any of these facts is given. It is quicker than `has` for a large set."""
        return not keys.isdisjoint(self._facts)

    def has_section(self, section: str) -> bool:
        prefix = f"{section}."
        return any(key.startswith(prefix) for key in self._facts)

    def keys_in(self, section: str) -> set[str]:
        prefix = f"{section}."
        return {key for key in self._facts if key.startswith(prefix)}

    def denied(self, key: str) -> bool:
        """Whether this very clause is declared not to be met."""
        self._read.add(key)
        return self._facts.get(key) is False

    def _value(self, key: str) -> Any:
        if key not in FACTS:
            raise KeyError(f"{key} is not in the boat document")
        self._read.add(key)
        return self._facts.get(key)

    def number(self, key: str) -> Bounds:
        return Bounds.of(self._value(key), key)

    def flag(self, key: str) -> bool | None:
        return cast("bool | None", self._value(key))

    def text(self, key: str) -> str | None:
        return cast("str | None", self._value(key))

    def curve(self, key: str) -> GzCurve | None:
        points = self._value(key)
        return None if points is None else _curve(tuple(map(tuple, points)))

    def rows(self, key: str) -> list[Row] | None:
        """The rows of a list: None if it is unknown, and empty if it is known to have none."""
        rows = self._value(key)
        return None if rows is None else [Row(Place(key, n), r) for n, r in enumerate(rows, 1)]

    def declared(self, key: str, parts: int = 0) -> bool | None:
        """Whether a clause is declared: itself, by a clause above it, or by its numbered parts.

        A "no" at any level wins.
        """
        answers = {
            given: answer
            for given, answer in self._facts.items()
            if isinstance(answer, bool)
            and (f"{key}.".startswith(f"{given}.") or given.startswith(f"{key}."))
        }
        self._read.update(answers)
        if not all(answers.values()):
            return False
        covered = any(len(given) <= len(key) for given in answers)
        by_parts = parts > 0 and all(f"{key}.{n + 1}" in answers for n in range(parts))
        return True if covered or by_parts else None

    def record(self, name: str, figure: Bounds) -> Bounds:
        if figure.exact is not None:
            self.figures[name] = figure.exact
        return figure

    def warn(self, message: str) -> None:
        if message not in self.warnings:
            self.warnings.append(message)

    def declared_or_computed(
        self, key: str, computed: Bounds, *, name: str, rounding: float, can_prove: bool = True
    ) -> Bounds:
        """The lower of a declared and a computed figure. It warns if they differ beyond rounding.

        Without `can_prove`, the declared figure does not fill a gap in the computed one.
        """
        declared = self.number(key)
        if declared.exact is None:
            return computed
        gap = max(declared.low - computed.high, computed.low - declared.low)
        if gap > rounding + 1e-9:
            is_lower = computed.high < declared.low
            nearest = plain(computed.high if is_lower else computed.low)
            if computed.exact is None:
                nearest += " or less" if is_lower else " or more"
            self.warn(DECLARED_DIFFERS.format(name, plain(declared.low), nearest))
        return lower_of(declared, computed) if can_prove else least(declared, computed)

    def source_note(self, key: str, computed: Bounds) -> str:
        """A check's note for a figure that is both declared and computed, or else nothing."""
        if key not in self._facts or computed.exact is None:
            return ""
        return f"Declared as {plain(self._facts[key])}. The lower of declared and computed decides."

    def is_multihull(self) -> bool:
        return self.text("hull") not in (None, "monohull")

    def ballast_moves(self) -> bool:
        """Whether the ballast is known to move. If it is unknown, `ballast_check` stops a pass."""
        return self.text("ballast") in MOVING_BALLASTS

    def ballast_check(self, clause: str) -> Check:
        ballast = self.text("ballast")
        return confirm(
            clause,
            "Kind of ballast",
            True if ballast else None,
            key="ballast",
            actual=BALLASTS[ballast] if ballast else None,
            required=STATED,
            passes_if="the ballast is fixed",
        )

    def monohull_check(self, clause: str) -> Check:
        hull = self.text("hull")
        return confirm(
            clause,
            "Monohull",
            None if hull is None else hull == "monohull",
            key="hull",
            passes_if="the boat is a monohull",
        )
