"""Checks that rest on a person's word: declarations, and yes-or-no results of a test."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cache

from rules.core.checks import Check, confirm
from rules.core.sheet import Sheet
from rules.core.text.display import mid_sentence
from rules.document.keys import FACTS
from .document.clauses import CLAUSES

PREFIX = "iso.declarations."
_ANSWERS = {True: "yes", False: "no", None: "not answered"}


def declaration(sheet: Sheet, clause: str, title: str) -> Check:
    key = PREFIX + clause
    answer = sheet.declared(key)
    return confirm(f"ISO {clause}", title, answer, key=key, passes_if=f"clause {clause} is met")


def checklist(sheet: Sheet, clause: str, title: str, parts: Sequence[int]) -> Check:
    """A clause that is declared whole, or by those of its numbered parts that apply."""
    keys = [f"{PREFIX}{clause}.{part}" for part in parts]
    answers = {key: sheet.declared(key) for key in keys}
    answer = False if False in answers.values() else None if None in answers.values() else True
    check = confirm(
        f"ISO {clause}", title, answer, key=PREFIX + clause, passes_if=f"clause {clause} is met"
    )
    if not sheet.has(*keys):
        return check
    return replace(
        check,
        working=tuple(
            f"{key.removeprefix(PREFIX)}: {FACTS[key].label}: {_ANSWERS[given]}"
            for key, given in answers.items()
        ),
        missing=tuple(key for key in keys if answer is None and answers[key] is None),
    )


def observed(sheet: Sheet, clause: str, title: str, key: str) -> Check:
    passes_if = f"it is confirmed that {mid_sentence(FACTS[key].label)}"
    return confirm(clause, title, sheet.flag(key), key=key, passes_if=passes_if)


def denials(sheet: Sheet, clauses: Iterable[str]) -> list[Check]:
    """Fail a "no" to a clause that we work out and ask no declaration for. It is not overruled."""
    return [
        declaration(sheet, clause, f"Clause {clause} is met")
        for clause in clauses
        if sheet.has(PREFIX + clause) and sheet.denied(PREFIX + clause)
    ]


@cache
def with_parts(*clauses: str) -> list[str]:
    """These clauses and all that they cover."""
    return [each for clause in clauses for each in CLAUSES if f"{each}.".startswith(f"{clause}.")]
