"""Requirements that no figure settles: a person looks, and says yes or no."""

from rules.core.checks import Check, confirm
from rules.core.sheet import Sheet
from rules.core.text.display import mid_sentence
from rules.document.keys import FACTS


def _answered(clause: str, key: str, answer: bool | None) -> Check:
    label = FACTS[key].label
    return confirm(clause, label, answer, key=key, passes_if=mid_sentence(label))


def declared_check(sheet: Sheet, key: str, clause: str) -> Check:
    return _answered(clause, key, sheet.declared(key))


def flag_check(sheet: Sheet, key: str, clause: str) -> Check:
    return _answered(clause, key, sheet.flag(key))
