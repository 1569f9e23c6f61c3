"""What a word costs: about the bits of surprise that a reader of one language feels at it."""

import re
from abc import ABC, abstractmethod

PLAIN = 4
USUAL = 6
UNUSUAL = 11
FOREIGN = 17
UNREADABLE = 30

_LETTER = r"[^\W\d_ªº²³¹¼½¾]"
_APART = rf"(?<!{_LETTER})"
_ENDS = rf"(?!{_LETTER})"
# Signs where people put them. In the wrong code page, they stand among the letters of a word.
_SIGN_IN_PLACE = re.compile(
    "|".join(
        (
            "[\xa0\xad°·•…]" + f"(?!{_LETTER})|\xa0|\xad|°(?=[a-z]{_ENDS}|[A-Z])",
            "(?<![a-z])[°·•…×–—]|[°·•…×–—](?![a-z])|·(?=(?:l|m|ft|rad|deg))",
            f"[²®™©†”“»«’‘´¨€§]{_ENDS}|²(?=[A-Z])|(?<=[A-Z])²",
            f"{_APART}[“”„‘’´«»¿¡€§©®±µ]",
            f"{_APART}[£¥¢¼½¾³¹‰÷№]{_ENDS}",
            f"(?<![^\\W\\d]{{2}})[ºª]{_ENDS}|(?<=\\d)[ºª]|(?<=[Mmt])³{_ENDS}",
            f"[’´‘](?=[A-ZÀ-Þ]|(?:s|t|n|d|m|ll|re|ve|em|er){_ENDS})",
            r"(?:(?<=\b[CDJLMNOSTcdjlmnost])|(?<=[Qq]u)|(?<=ll))[’´‘]|(?<=c)[’´](?=h)",
        )
    )
)
# Seen in Western names now and then, as in "Aqua³" and "Hawai‘i".
_SIGN_POSSIBLE = re.compile(f"[³¹ºª¼½¾]{_ENDS}|[’‘´–—°·•…²×®™]|{_APART}[£¥]")


class Language(ABC):
    def cost(self, word: str) -> float:
        signs = {match.start() for match in _SIGN_IN_PLACE.finditer(word)}
        total = self.shape_cost(word)
        for index, char in enumerate(word):
            if char.isascii():
                total += PLAIN
            elif (cost := self.letter_cost(word, index)) is not None:
                total += cost
            elif index in signs:
                total += USUAL
            elif char == "\ufffd" or not char.isprintable():
                total += UNREADABLE
            else:
                total += UNUSUAL if _SIGN_POSSIBLE.match(word, index) else FOREIGN
        return total

    @abstractmethod
    def letter_cost(self, word: str, index: int) -> float | None:
        """The cost of the word's letter at this index, or None if the language lacks it."""

    @abstractmethod
    def shape_cost(self, word: str) -> float:
        """The cost of what is odd in the word as a whole."""


def shape(word: str) -> str:
    """`a` and `A` for plain letters, `x` and `X` for the others, and a space for the rest."""
    return "".join(map(_kind, word))


def _kind(char: str) -> str:
    if not char.isalpha() or char in "ªºµ":
        return " "
    kind = "a" if char.isascii() else "x"
    return kind.upper() if char.isupper() else kind
