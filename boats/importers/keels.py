"""The kind of ballast, from the words that entry lists use for a keel."""

import re
from collections.abc import Sequence

from boats.importers.cells import Row, folded, heading_key
from boats.importers.numbers import is_blank
from rules.document.model import BALLASTS

_CANTING = "cant(?:ing|ed)?|mov(?:e)?able|neige|pendulaire"
_WATER = "water(?:ballasted)?|variable|wasser"
# A heading that names the keel, and one that asks a question with a yes or a no.
KEEL_HEADING = (
    "(?:boat|yacht)?(?:(?:type|kind)of)?(?:keel(?:or|and)?ballast|ballast(?:or|and)?keel|keel)"
    "(?:type|kind|config|configuration)?|(?:type|kind)ofballast|ballast(?:type|kind)"
    "|kiel(?:art|typ|type)?|(?:typede)?quille"
)
QUESTION_HEADING = f"(?:has)?(?:{_CANTING}|{_WATER})(?:keel|ballast)(?:yn|yesno)?|canting"

_WORDS = {
    "moveable": _CANTING,
    "variable": _WATER,
    "centreboard": "cent(?:re|er)(?:board|plate)|daggerboard|drop|lift(?:ing)?|swing(?:ing)?"
    "|retract(?:able|ing)|hub|schwenk|schwert|deriveur|relevable",
    "fixed": "fixed|fest|fixe|vaste?",
    # A keel's shape. The keel is fixed unless another word says that it moves.
    "shape": "(?:deep|shoal)?fin|[tl]?bulb|long|full|bilge|twin|wing(?:ed)?|lang|kimm",
}
_WORD = re.compile("|".join(f"(?P<{kind}>{pattern})" for kind, pattern in _WORDS.items()))
_JOINING = re.compile(r"\b(?:and|with|plus)\b|(?:keels?|kiel|ballast)\b|\bquille\b")
_OUR_WORDS = {heading_key(words): kind for kind in BALLASTS for words in (kind, BALLASTS[kind])}
_YES, _NO = {"yes", "y", "true"}, {"no", "n", "false", "0", "none", "nil"}


def keel_columns(headings: Sequence[str], chosen: int | None) -> dict[int, str]:
    """The chosen column and the others about the keel, each with the words that a yes stands for.

    A list may give "Fin" in one column and admit to water ballast in the next.
    """
    if chosen is None:
        return {}
    columns = {chosen: ""}
    for column, heading in enumerate(headings):
        key = heading_key(heading)
        if re.fullmatch(QUESTION_HEADING, key):
            columns[column] = re.sub(r"(?i)^has\W*|\W*(?:y\W*n|yes\W*no)?\W*$", "", heading)
        elif re.fullmatch(f"{KEEL_HEADING}|ballast", key):
            columns[column] = ""
    return columns


def keel_words(row: Row, columns: dict[int, str]) -> str:
    """All that the row says about the keel, as one phrase."""
    words = []
    for place, (column, meaning) in enumerate(columns.items()):
        cell = row.cell(column)
        key = heading_key(cell)
        # Beside a keel column, one headed "Ballast" may hold a mass or a material.
        is_aside = place > 0 and not meaning and not (ballast_of(cell) or hints_at_moving(cell))
        if is_blank(cell) or is_aside or (meaning and key in _NO):
            continue
        words.append((meaning if key in _YES else f"{meaning}: {cell}") if meaning else cell)
    return ", ".join(words)


def ballast_of(words: str) -> str:
    """The key of `BALLASTS` that these words name, or "" unless all are known and they agree."""
    if kind := _OUR_WORDS.get(heading_key(words)):
        return kind
    rest = re.sub(r"[\W_]+", "", _JOINING.sub("", folded(words)))
    found = list(_WORD.finditer(rest))
    kinds = {word.lastgroup for word in found}
    if not found or "".join(word[0] for word in found) != rest or {"fixed", "moveable"} <= kinds:
        return ""
    if {"moveable", "variable"} <= kinds:
        return "moveable_and_variable"
    return next(
        (kind for kind in ("moveable", "variable", "centreboard") if kind in kinds), "fixed"
    )


def hints_at_moving(words: str) -> bool:
    """Whether free text, such as a design's name, mentions a canting keel or water ballast."""
    hint = r"\b(?:cant(?:ing|ed|er)?|ck|cbtf|wb|water[ -]?ballast\w*|mov(?:e)?able)\b"
    return bool(re.search(hint, folded(words)))
