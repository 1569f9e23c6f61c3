"""Languages in Latin letters: which accented letters each has, and where they usually stand."""

import re

from boats.importers.codepages.spelling import UNUSUAL, USUAL, Language, shape

_VOWEL = "[aeiouyàáâãäåæèéêëìíîïòóôõöøùúûüýąęėěāēīūįųůőűıă]"
_CONSONANT = "[b-df-hj-np-tv-zçñßðþčćďđğģķľłļńňņřśşšťţźżž]"
_MARKS = {
    "V": _VOWEL,
    "C": _CONSONANT,
    "^": r"(?<![^\W\d_])",
    "$": r"(?![^\W\d_])",
}
# "MüLLER" is not odd: some programs make capitals of plain letters only.
_ODD_SHAPE = re.compile("(?<=[ax])X|(?<=[AX])X(?=[ax]{2})|(?<=[xX]{3})[xX]|^[xX]{2,3}$")
_ODD_SHAPE_COST = 8


class Latin(Language):
    """In `usual`, V is a vowel, C a consonant, and ^ and $ are the ends of a word."""

    def __init__(self, letters: str, usual: str) -> None:
        self._letters = frozenset(letters)
        self._usual = re.compile(usual.translate(str.maketrans(_MARKS)))

    def letter_cost(self, word: str, index: int) -> float | None:
        # İ is left, because its lower case is two characters.
        lower = "İ".join(part.lower() for part in word.split("İ"))
        if lower[index] not in self._letters:
            return None
        return USUAL if self._usual.match(lower, index) else UNUSUAL

    def shape_cost(self, word: str) -> float:
        return _ODD_SHAPE_COST * len(_ODD_SHAPE.findall(shape(word)))


GERMAN = Latin("äöüßé", "[äöüé]|(?<=V)ß")
FRENCH = Latin(
    "àâæçèéêëîïôœùûüÿ",
    "é|à$|(?<!V)â(?=C)|ç(?=[aou])|è(?=C{1,2}(?:u?e|$))|(?<![aeo])ê(?=[cflmnpqtv])|(?<=[aeiou])ë"
    "|(?<=[aeou])ï|î(?=[clmnt])|ô(?=C)|œ(?=[ui])|(?<=o)ù$|û(?=[clmnrt])|(?<=[aeou])ÿ",
)
SPANISH = Latin("áéíñóúü", "[áéíóú]|(?<=V)ñ(?=[aeiouáéíóú])|^ñ(?=V)|(?<=g)ü")
CATALAN = Latin("àçèéíïòóúü", "[éíóúü]|[àèò](?=$|[lnrs]|Ci)|ç(?=[aou]|$)|(?<=V)ï")
PORTUGUESE = Latin(
    "àáâãçéêíóôõúü", "[áéíóú]|^à|â(?=[mn])|ã(?=[eos]|$)|ç(?=[aouãõá])|ê(?=[mnsd]|$)|ô|õ(?=e)"
)
ITALIAN = Latin("àèéìòóù", "[àéìòù]$|(?<![aeiou])è$|(?<=o)è$")
DUTCH = Latin("áäèéêëïóöüâôûú", "[éöü]|(?<=V)[ëï]")
SWEDISH = Latin("åäöéü", "[åäöéü]")
DANISH = Latin("æøåéü", "[øåéü]|(?<![aeiou])æ(?![aiou])")
ICELANDIC = Latin(
    "áæðéíóöúýþø",
    "[áéíóöúø]|(?<![aeiou])æ|(?:(?<=V)|(?<=[rgf]))ð|^þ(?=V|[jrv])|þ(?=ór|rú|jó)"
    "|(?<=[dnt])ý(?=r|$)|^ý(?=[mr])",
)
ESTONIAN = Latin("äöõüšž", "[äöü]|õ(?!$)|[šž](?=V)|(?<=V)[šž]")
# Windows-1252 has š and ž, so that a Western list may well name a Slav.
VISITOR = Latin("šžáéíóúý", "[áéíóú]|(?<=[kn])ý$|[šž](?=V)|(?<=V)[šž]|^[šž](?=[klmnptvd])")
WESTERN_LANGUAGES = (
    *(GERMAN, FRENCH, SPANISH, CATALAN, PORTUGUESE, ITALIAN, DUTCH),
    *(SWEDISH, DANISH, ICELANDIC, ESTONIAN, VISITOR),
)

POLISH = Latin(
    "ąćęłńóśźż",
    "ó|(?<=C|i)[ąę](?!V)|(?<=V|[śźr])ć(?!V)|(?<=V)ń(?!V)|[śź](?!V)|[łż](?=V)|(?<=V)[łż]|^[łż]",
)
CROATIAN = Latin("čćđšž", "[čćđšž](?=V|r)|(?<=V|r)[čćđšž]|^[čšž](?=C)|š(?=[čćt])")
CZECH = Latin(
    "áäčďéěíĺľňóôŕřšťúůýž",
    "[áéíúý]|(?<=[bdfmnptv])ě|(?<=C)ů|[čřšžľ](?=V|[lr])|(?<=V|[lr])[čďňřšťžľ]|^[čšžďť]|ň(?=[aáou])",
)
HUNGARIAN = Latin("áéíóöőúüű", "[áéíóöúü]|(?<!V)[őű](?![aeou])")
ROMANIAN = Latin("ăâîşţ", "(?<=C|i)ă(?!o)|(?<=C)â|^î|[şţ](?=V|t|c)|(?<=V)[şţ]")
CENTRAL_LANGUAGES = (POLISH, CROATIAN, CZECH, HUNGARIAN, ROMANIAN, GERMAN)

TURKISH = Latin("âçğıİîöşûü", "[çöüİ]|(?<!V)ı(?!V)|(?<=y)ı|(?<=V|İ)ğ|ş(?=V|İ)|(?<=V|İ)ş")

LATVIAN = Latin(
    "āčēģīķļņšūž", "(?<![aeou])[āēīū](?![aeou])|[čģķļņšž](?=V)|(?<=V|ņ|ļ)[čļņšž]|^š(?=C)"
)
LITHUANIAN = Latin("ąčęėįšųūž", "(?<=C)ė|(?<![aeou])ū(?=C)|[ąęįų]$|[čšž](?=V)|(?<=V)[čšž]|^[šž]")
BALTIC_LANGUAGES = (ESTONIAN, LATVIAN, LITHUANIAN, SWEDISH)
