"""The limits that a notice of race puts in place of its base's."""

from collections.abc import Iterable

from rules.club.choices import LimitChoice, limit_choices
from rules.club.rows import LimitChange
from rules.core.limits import NOTICE_OF_RACE, Limit
from rules.engine import get_rulebook


def changed_values(
    base: str | None, rows: Iterable[LimitChange], category: str
) -> dict[str, float | str]:
    """The limits' values that differ from the base's in one category, by name."""
    choices = limit_choices(base)
    # Rows for all categories go first, so that a row for this one replaces them.
    values = {
        row.name: row.value
        for row in sorted(rows, key=lambda row: bool(row.category))
        if row.category in ("", category) and category in choices[row.name].values
    }
    return {name: new for name, new in values.items() if new != choices[name].values[category]}


def change_text(choice: LimitChoice, category: str, new: float | str) -> str:
    old = choice.values[category]
    if old is None:
        return f"{choice.show(new)}, where {choice.clause} sets none"
    return f"{choice.show(new)}, in place of {choice.show(old)} ({choice.clause})"


def changed_limits(base: str, rows: Iterable[LimitChange], category: str) -> dict[Limit, Limit]:
    """Each limit of the base that changes in one category, and its replacement."""
    changes: dict[Limit, Limit] = {}
    for name, new in changed_values(base, rows, category).items():
        table, _, part = name.partition(".")
        standard = get_rulebook(base).limits[table]
        limit = changes.get(standard, standard)
        if not part:
            values = {**limit.values, category: new}
        elif category in limit:
            values = {**limit.values, category: {**limit[category], part: new}}
        else:
            values = {**limit.values, part: new}
        choice = limit_choices(base)[name]
        note = f"The notice of race sets “{choice.label}” at {change_text(choice, category, new)}."
        changes[standard] = Limit(NOTICE_OF_RACE, values, f"{limit.note} {note}".strip())
    return changes
