"""Limits on a stranger's PDF, applied before a parser unpacks its streams."""

import re
import zlib
from collections.abc import Iterator

MAX_MB = 5
MAX_UNPACKED_MB = 50
MAX_STREAMS = 2000

_STREAM = re.compile(rb"(?<!end)stream[ \t]*(?:\r\n?|\n)")
_STEP = 4096


def excess_of(pdf: bytes) -> str:
    """The limit that this file passes, in words, or "" if it passes none."""
    if len(pdf) > MAX_MB * 2**20:
        return f"The file is larger than {MAX_MB} MB, which no certificate is."
    packed = [memoryview(pdf)[found.end() :] for found in _STREAM.finditer(pdf)]
    if len(packed) > MAX_STREAMS:
        return f"The file has more than {MAX_STREAMS:,} streams, which no certificate has."
    room = MAX_UNPACKED_MB * 2**20
    while packed:
        unpacked = bytearray()
        for piece in _inflated(packed.pop()):
            # Reading counts too, or a stream that gives nothing could go on for free.
            room -= max(len(piece), _STEP)
            if room < 0:
                return (
                    f"The file unpacks to more than {MAX_UNPACKED_MB} MB, as no certificate does."
                )
            unpacked += piece
        # A stream can be compressed twice.
        if unpacked:
            packed.append(memoryview(unpacked))
    return ""


def _inflated(stream: memoryview) -> Iterator[bytes]:
    """Unpack a stream as far as it is Flate, the only compression that a certificate uses."""
    inflater = zlib.decompressobj()
    for start in range(0, len(stream), _STEP):
        try:
            yield inflater.decompress(stream[start : start + _STEP])
        except zlib.error:
            return
        if inflater.eof:
            return
