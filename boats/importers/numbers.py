"""Numbers as people type them and spreadsheets save them."""

import re
from math import isfinite

from boats.importers.errors import quoted

_SIGNS = str.maketrans(
    "−–—‐‑－’．，０１２３４５６７８９", "------'.,0123456789", "\u200b\u200e\u200f\ufeff"
)
_SIMPLE = re.compile(r"[0-9]{1,15}(?:\.[0-9]*)?")
_PLAIN = re.compile(r"[+-]?(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:[eE][+-]?[0-9]+)?")
_GROUPED = re.compile(
    r"(?P<whole>[+-]?[1-9][0-9]{0,2}(?P<mark>[., '])[0-9]{3}(?:(?P=mark)[0-9]{3})*)"
    r"(?:(?!(?P=mark))[.,](?P<fraction>[0-9]*))?"
)
_ONE_GROUP = re.compile(r"[+-]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_NO_VALUE = {"", "-", "--", "?", "n/a", "na", "n.a.", "#n/a", "null", "none", "unknown"}


def parse_number(text: str, *, thousands: bool | None = None) -> float:
    """Parse a number, or raise ValueError with a message for the user.

    `thousands` settles a lone "4,327": 4327 if true, 4.327 if false, and refused if None.
    A lone point is always a decimal point.
    """
    if _SIMPLE.fullmatch(text):
        return float(text)
    number = _tidied(text)
    if not number:
        raise ValueError("Enter a number.")
    if doubtful_mark(number) == ",":
        whole, decimal = number.replace(",", ""), number.replace(",", ".")
        if thousands is None:
            raise ValueError(
                f"{quoted(number)} could mean {whole} or {decimal}. Write it without the comma."
            )
        return float(whole if thousands else decimal)
    if _PLAIN.fullmatch(number):
        value = float(number.replace(",", "."))
    elif grouped := _GROUPED.fullmatch(number):
        value = float(f"{grouped['whole'].replace(grouped['mark'], '')}.{grouped['fraction'] or 0}")
    else:
        raise ValueError(f"{quoted(number)} is not a number.")
    if not isfinite(value):
        raise ValueError(f"{quoted(number)} is too large.")
    return value + 0.0


def doubtful_mark(text: str) -> str:
    """The mark in "4,327" or "4.327", which may group thousands or start decimals; else ""."""
    match = _ONE_GROUP.fullmatch(_tidied(text))
    return match[1] if match else ""


def decimal_mark(text: str) -> str:
    """The decimal mark that this number proves its writer to use; else ""."""
    number = _tidied(text)
    if doubtful_mark(number):
        return ""
    if _PLAIN.fullmatch(number):
        return next((mark for mark in ".," if mark in number), "")
    if grouped := _GROUPED.fullmatch(number):
        if grouped["fraction"] is not None:
            return number[grouped.end("whole")]
        return {",": ".", ".": ","}.get(grouped["mark"], "")
    return ""


def is_number(text: str) -> bool:
    number = _tidied(text)
    return bool(_PLAIN.fullmatch(number) or _GROUPED.fullmatch(number))


def is_blank(text: str) -> bool:
    """Whether a cell is empty or says, as "n/a" does, that there is no value."""
    return _tidied(text).lower() in _NO_VALUE


def _tidied(text: str) -> str:
    number = " ".join((text if text.isascii() else text.translate(_SIGNS)).split())
    return number[0] + number[2:] if number[:2] in ("- ", "+ ") else number
