"""Normal forms of the three things that identify a boat."""

import re
from dataclasses import dataclass

from boats.importers.cells import clean_cell, folded
from boats.importers.irc import boat_name

# Letters that Unicode does not take apart into a plain letter and an accent.
_LETTERS = str.maketrans({"ø": "o", "æ": "ae", "œ": "oe", "ł": "l", "đ": "d", "ı": "i", "&": "and"})
_DESIGN_WORD = re.compile(r"[^\W\d_]+|\d+")
_ONE_DESIGN = re.compile(r"(?<![a-z])(?:od|one[ -]?design)\b")
_NO_DESIGN = {"custom", "oneoff", "unknown", "other", "tba", "tbc", "na", "yacht", "sloop"}
_ALTERED = {"mod", "modified", "custom", "turbo", "super", "ex", "mini"}


@dataclass(frozen=True)
class Identity:
    name: str = ""
    sail_number: str = ""
    design: str = ""


def sail_key(text: str) -> str:
    """Normalise a sail number: `AUS 320` is `aus320`, `0038` is not `38`, and `AUS` is nothing."""
    key = _letters_and_digits(boat_name(clean_cell(text)))
    return key if re.search(r"[1-9]", key) else ""


def name_key(text: str) -> str:
    """A boat's name without case, accents, spaces, punctuation or a second certificate's suffix."""
    return _letters_and_digits(boat_name(clean_cell(text)))


def design_words(text: str) -> tuple[str, ...]:
    """Split a design's name into runs of letters and of digits. "Custom" and the like give none."""
    words = tuple(_DESIGN_WORD.findall(_ONE_DESIGN.sub("", _plain(text[:200]))))
    return () if "".join(words) in _NO_DESIGN else words


def design_key(words: tuple[str, ...]) -> str:
    """Normalise a design: `J/111` and `J 111` are one, but `First 40.7` and `First 407` are two."""
    return re.sub(r"(?<!\d) | (?!\d)", "", " ".join(words))


def same_design(first: tuple[str, ...], second: tuple[str, ...]) -> bool:
    """Whether two designs are equal, but for a builder's name in front: `Beneteau First 40`."""
    if not first or not second:
        return False
    return (
        design_key(first) == design_key(second)
        or _adds_builder(first, second)
        or (_adds_builder(second, first))
    )


def _adds_builder(longer: tuple[str, ...], model: tuple[str, ...]) -> bool:
    if model[0].isdigit() or not any(word.isdigit() for word in model):
        return False
    for count, word in enumerate(longer[:3], 1):
        if word.isdigit() or word in _ALTERED or len(word) < 3:
            return False
        if design_key(longer[count:]) == design_key(model):
            return True
    return False


def _plain(text: str) -> str:
    return folded(text).translate(_LETTERS)


def _letters_and_digits(text: str) -> str:
    return re.sub(r"[\W_]+", "", _plain(text))
