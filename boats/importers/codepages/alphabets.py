"""Cyrillic and Greek: how common each letter is, and what no word does."""

import re

from boats.importers.codepages.spelling import Language, shape

# A Latin letter in the word, or a capital in the middle of it.
_ODD_SHAPE = re.compile("[aA](?=[xX])|[xX](?=[aA])|x(?=X)|XX(?=x)")
_ODD_SHAPE_COST = 12
_MISSPELT_COST = 7


class Alphabet(Language):
    def __init__(self, letters: dict[str, float], misspelt: str) -> None:
        self._costs = {
            form: cost
            for group, cost in letters.items()
            for letter in group
            for form in (letter.upper(), letter)
        }
        self._misspelt = re.compile(misspelt)

    def letter_cost(self, word: str, index: int) -> float | None:
        return self._costs.get(word[index])

    def shape_cost(self, word: str) -> float:
        odd = len(_ODD_SHAPE.findall(shape(word)))
        return _ODD_SHAPE_COST * odd + _MISSPELT_COST * len(self._misspelt.findall(word))


_VOWEL = "аеёиоуыэюяіїє"
CYRILLIC = Alphabet(
    {"аеинорвл": 3.5, "сткмд": 4.5, "пуяьгбйч": 5.5, "ызхжшюцфі": 7, "щэъёїє": 9, "ґўђјљњћџ": 11},
    rf"(?i)\b[ьыъ]|\bй(?![ое])|(?<=[{_VOWEL}])[ьыъ]|(?<=[бвгджзклмнпрстфхцчшщ])й"
    rf"|[^\W{_VOWEL}ьй\da-z]{{4}}|[{_VOWEL}]{{3}}|\b[^\W{_VOWEL}\da-z]+\b",
)
GREEK = Alphabet(
    {
        **{"αοι": 3.5, "ετνρσςκλη": 4.3, "πμυ": 5, "γδάίέόήύ": 5.5},
        **{"ωχθφβώ": 6.5, "ζξψ": 8, "ϊϋΐΰ": 10},
    },
    # Final sigma out of place; no stress mark, or two; an ending that Greek lacks; no vowel.
    r"ς(?=\w)|σ\b|\b[Α-Ω]?[α-ω]{4,}\b|[άέήίόύώ]\w*[άέήίόύώ]|(?<=\w\w)(?i:[βγδζθκλμξπρτφχψ])\b"
    r"|(?i:[βγδζθκλμνξπρστφχψ]{4}|\b[βγδζθκλμνξπρστφχψ]+\b)|(?<=[Α-Ω])[ΆΈΉΊΌΎΏΪΫ]",
)
