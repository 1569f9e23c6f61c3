"""A certificate's token, kept in the PDF's file identifier.

It stays in plain sight there, so the public page can tell which certificate an altered file
came from without parsing a stranger's PDF.
"""

import re

_PREFIX = b"keelmark:"
_PLAIN = re.compile(_PREFIX + rb"([\w-]{22})")
# A program that saves the file again may write the identifier in hex.
_HEX = re.compile(_PREFIX.hex().encode() + rb"[0-9a-f]{44}", re.IGNORECASE)


def identifier_for(token: str) -> bytes:
    return _PREFIX + token.encode()


def token_in(pdf: bytes) -> str | None:
    found = _PLAIN.search(pdf)
    if not found and (in_hex := _HEX.search(pdf)):
        found = _PLAIN.search(bytes.fromhex(in_hex[0].decode()))
    return found[1].decode() if found else None
