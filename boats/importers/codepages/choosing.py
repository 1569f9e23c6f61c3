"""Choose a code page. Windows-1252 stands unless it spells badly and another spells far better."""

import codecs
import re
from functools import lru_cache, partial
from itertools import islice

from boats.importers.codepages.pages import OTHERS, WESTERN, Page
from boats.importers.codepages.spelling import PLAIN, USUAL

# In bits, as the costs are. One misplaced letter is never enough to leave Windows-1252.
_LEAD_OVER_WESTERN = 10
_LEAD_OVER_NEXT = 2
# For a word in another of the page's languages than the rest of the file.
_VISITOR_COST = 3
_MOST_WORDS = 300
_MOST_LOOKS = 20_000

# The second byte of a double-byte character is never below "@", so no character is split.
# A bar parts two cells, except where it may be such a byte.
_REST_OF_WORD = re.compile(rb"[\x80-\xff](?:[0-9@-{}-\xff]|(?<=[\x80-\xff])\|){0,79}")
_START_OF_WORD = re.compile(rb"[0-9A-Za-z]*")
_DIGITS = re.compile(rb"[0-9]+")
_RUN = re.compile(rb"[\x80-\xff][@-\xff]*")
_WESTERN_BYTES = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", errors="replace") for byte in range(0x80, 0x100)
} | {
    # By chance, the end of "CAFÉ’" or "Gruß“" is also UTF-8, for a letter that no name has.
    ord(pair.encode("cp1252").decode()): pair
    for pair in (letter + sign for letter in "Éß" for sign in "\xa0’‘“”«»…–®²")
}


def read_legacy(data: bytes) -> tuple[str, Page]:
    """The text, and the page assumed. Words in UTF-8, from a file that was added to, are kept."""
    words = _sample(data)
    legacy = [word for word in words if not _is_utf8(word)]
    page = _choose(legacy)
    if page is WESTERN:
        return data.decode("utf-8", errors="surrogateescape").translate(_WESTERN_BYTES), page
    # In a long list, a word or two are UTF-8 by chance.
    if len(legacy) < 0.95 * len(words):
        as_utf8 = lru_cache(_MOST_LOOKS)(partial(_as_utf8, codec=page.codec))
        return _RUN.sub(lambda run: as_utf8(run[0]), data).decode(), page
    text = data.decode(page.codec, errors="replace")
    if page.codec == "cp950" and "\ufffd" in text:
        # Hong Kong's own characters.
        text = data.decode("big5hkscs", errors="replace")
    return text, page


def _sample(data: bytes) -> list[bytes]:
    """Each word that is not ASCII, once: saying a name twice is no further evidence."""
    words: dict[bytes, None] = {}
    for match in islice(_REST_OF_WORD.finditer(data), _MOST_LOOKS):
        before = _START_OF_WORD.match(data[max(0, match.start() - 20) : match.start()][::-1])
        start = before[0][::-1] if before else b""
        words[_DIGITS.sub(b"0", start + match[0])] = None
        if len(words) == _MOST_WORDS:
            break
    return list(words)


def _is_utf8(word: bytes) -> bool:
    """Whether it is UTF-8 for a likely word. Its last letter may be cut in two."""
    try:
        text, used = codecs.utf_8_decode(word, "strict", False)
    except UnicodeDecodeError:
        return False
    if text.isascii() or len(text) < (2 if used == len(word) else 4):
        return False
    if all(char.isascii() or char >= "\u0800" for char in text):
        return True
    alphabets = ("cp1250", "cp1251", "cp1252", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257")
    return len(text) > 2 and any(len(text.encode(c, "ignore")) == len(text) for c in alphabets)


def _as_utf8(run: bytes, codec: str) -> bytes:
    try:
        run.decode()
    except UnicodeDecodeError:
        return run.decode(codec, errors="replace").encode()
    return run


def _choose(words: list[bytes]) -> Page:
    western = _read(words, WESTERN)
    if all(map(_is_usual_western, western)):
        return WESTERN
    readings: dict[tuple[str, ...], tuple[float, Page]] = {}
    for page in OTHERS:
        texts = _read(words, page)
        if texts == western:
            continue
        cost = _cost(texts, page)
        if texts not in readings or cost < readings[texts][0]:
            readings[texts] = cost, page
    (best, page), (second, _), *_ = sorted(readings.values(), key=lambda reading: reading[0])
    is_clear = best + _LEAD_OVER_NEXT <= second
    return page if is_clear and best + _LEAD_OVER_WESTERN <= _cost(western, WESTERN) else WESTERN


def _read(words: list[bytes], page: Page) -> tuple[str, ...]:
    return tuple(word.decode(page.codec, errors="replace") for word in words)


def _is_usual_western(word: str) -> bool:
    least = sum(PLAIN if char.isascii() else USUAL for char in word)
    return any(language.cost(word) <= least for language in WESTERN.languages)


def _cost(words: tuple[str, ...], page: Page) -> float:
    table = [[language.cost(word) for language in page.languages] for word in words]
    return min(
        sum(min(costs[main], min(costs) + _VISITOR_COST) for costs in table)
        for main in range(len(page.languages))
    )
