"""Text meshes run to hundreds of megabytes, so they are read in blocks, as bytes."""

import codecs
from collections.abc import Iterator
from typing import BinaryIO

from boats.hydrostatics.geometry.errors import HullError
from boats.hydrostatics.geometry.readers.drawing import LARGEST_COORDINATE
from boats.importers.decoding import marked_encoding
from boats.importers.errors import quoted

BLOCK_BYTES = 1 << 21
_STAND_INS = {
    codecs.BOM_UTF8: b"",
    "\u00a0".encode(): b" ",
    "\u202f".encode(): b" ",
    "−".encode(): b"-",
    b"\xa0": b" ",
}
_PLAIN = bytes.maketrans(
    b"ABCDEFGHIJKLMNOPQRSTUVWXYZ\r\t\x00\x1a", b"abcdefghijklmnopqrstuvwxyz\n   "
)


def wide_encoding(start: bytes) -> str | None:
    if encoding := marked_encoding(start):
        return encoding
    even, odd = start[0:200:2], start[1:200:2]
    if any(even) != any(odd):
        return "utf-16-le" if any(even) else "utf-16-be"
    return None


def plain(text: bytes) -> bytes:
    """Put text in lower case, with plain spaces and line feeds."""
    if not text.isascii():
        for odd, usual in _STAND_INS.items():
            text = text.replace(odd, usual)
    if b"\r" in text:
        text = text.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n")
    return text.translate(_PLAIN)


def raw_blocks(file: BinaryIO) -> Iterator[bytes]:
    file.seek(0)
    encoding = wide_encoding(file.read(200))
    file.seek(0)
    decoder = codecs.getincrementaldecoder(encoding)("replace") if encoding else None
    while block := file.read(BLOCK_BYTES):
        yield decoder.decode(block).encode() if decoder else block


def blocks(file: BinaryIO, ending: bytes) -> Iterator[tuple[int, bytes]]:
    """Plain text in blocks that stop just after `ending`, each with its first line's number."""
    line, held, rest = 1, b"", b""
    for block in raw_blocks(file):
        # A block must not be made plain with half a character or half a line ending at its end.
        block = held + block
        whole = len(block.rstrip(b"\r" + bytes(range(0x80, 0x100))))
        held = block[whole:]
        text = rest + plain(block[:whole])
        cut = text.rfind(ending) + len(ending) if ending in text else 0
        text, rest = text[:cut], text[cut:]
        if len(rest) + len(held) > 4 * BLOCK_BYTES:
            raise HullError(f"The file is damaged: it is not a mesh from line {line} on.")
        yield line, text
        line += text.count(b"\n")
    yield line, rest + plain(held)


def coordinate_fault(word: bytes) -> str:
    """Why this word is no coordinate, or "" if it is one."""
    shown = quoted(word.decode(errors="replace"))
    try:
        value = float(word)
    except ValueError:
        return f"{shown} is not a number."
    if abs(value) <= LARGEST_COORDINATE:
        return ""
    return f"{shown} is not a finite number of a size that a coordinate can have."
