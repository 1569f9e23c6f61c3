"""STL, binary and text. The stored normals are ignored: the order of the corners decides."""

import re
from itertools import chain
from typing import BinaryIO, NoReturn

import numpy as np

from boats.hydrostatics.geometry.errors import HullError
from boats.hydrostatics.geometry.limits import check_face_count
from boats.hydrostatics.geometry.mesh import Floats, Mesh
from boats.hydrostatics.geometry.readers.drawing import LARGEST_COORDINATE, Drawing
from boats.hydrostatics.geometry.readers.text import blocks, coordinate_fault, raw_blocks
from boats.hydrostatics.geometry.topology import welded

_HEADER_BYTES = 84
_RECORD = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("colour", "<u2")])
_CORNER = rb"vertex\s++(\S++\s++\S++\s++\S++\s++)"
_FACET = re.compile(rb"loop\s++" + _CORNER * 3 + rb"endloop")
_NAME_LINE = re.compile(rb"solid(?![^\n]*facet\s+normal)[^\n]*")
_AGAIN = "Export or copy it again."


def is_whole_binary(start: bytes, size: int) -> bool:
    """Whether an STL is binary, by its size: the header is free text, and often starts `solid`."""
    return size == _HEADER_BYTES + _RECORD.itemsize * _stated_count(start)


def _stated_count(start: bytes) -> int:
    return int.from_bytes(start[80:_HEADER_BYTES], "little")


def read_binary(file: BinaryIO, size: int) -> Drawing:
    if size < _HEADER_BYTES:
        raise HullError(f"The file is cut short: it is too small to be an STL file. {_AGAIN}")
    file.seek(0)
    stated = _stated_count(file.read(_HEADER_BYTES))
    held, spare = divmod(size - _HEADER_BYTES, _RECORD.itemsize)
    # Programs that write as they go may never come back to fill in the count.
    count = held if stated == 0 and not spare else stated
    check_face_count(min(count, held))
    data = file.read(min(count, held) * _RECORD.itemsize)
    if count > held or (count < held and file.read(4096).strip(b"\x00\x1a\r\n ")):
        raise HullError(
            f"The file is {'cut short or ' if count > held else ''}damaged: as a binary STL it "
            f"should hold {stated:,} faces, and it holds {held:,}. {_AGAIN}"
        )
    corners = np.frombuffer(data, _RECORD)["corners"].reshape(-1, 3)
    del data
    if not (sound := abs(corners) <= LARGEST_COORDINATE).all():
        raise HullError(
            f"Face {sound.argmin() // 9 + 1:,} has a coordinate that is not a finite number of "
            f"any likely size. {_AGAIN}"
        )
    return Drawing(_mesh(corners))


def read_text(file: BinaryIO) -> Drawing:
    count = 0
    for block in raw_blocks(file):
        count += block.count(b"endloop") or block.lower().count(b"endloop")
        check_face_count(count)
    parts, last = [], b""
    for line, last in blocks(file, b"endloop"):
        parts.append(_corners(last, line))
    corners = np.concatenate(parts)
    del parts
    return Drawing(_mesh(corners), unfinished=not re.search(rb"end\s*solid", last))


def _corners(text: bytes, line: int) -> Floats:
    if b"solid" in text:
        text = _NAME_LINE.sub(b"", text)
    text = text.replace(b",", b".")
    facets = _FACET.findall(text)
    if text.count(b"vertex") != 3 * len(facets) or text.count(b"endloop") != len(facets):
        _refuse(text, line)
    try:
        values = np.array(b"".join(chain.from_iterable(facets)).split(), dtype=np.float64)
    except ValueError:
        _refuse(text, line)
    if not (abs(values) <= LARGEST_COORDINATE).all():
        _refuse(text, line)
    return values.reshape(-1, 3)


def _refuse(text: bytes, line: int) -> NoReturn:
    """Go through a faulty block slowly, to name the place."""
    position = 0
    for facet in _FACET.finditer(text):
        if re.search(rb"vertex|endloop", text[position : facet.start()]):
            break
        for corner in (1, 2, 3):
            for fault in filter(None, map(coordinate_fault, facet[corner].split())):
                line += text.count(b"\n", 0, facet.start(corner))
                raise HullError(f"Line {line}: {fault}")
        position = facet.end()
    stray = re.compile(rb"vertex|endloop").search(text, position)
    line += text.count(b"\n", 0, stray.start() if stray else position)
    if b"endloop" not in text[position:]:
        raise HullError(f"The file is cut short in the face at line {line}. {_AGAIN}")
    raise HullError(f"Line {line}: a face needs three corners, each with three numbers.")


def _mesh(corners: Floats) -> Mesh:
    if not len(corners):
        raise HullError("The file holds no faces.")
    return welded(Mesh(corners, np.arange(len(corners), dtype=np.int32).reshape(-1, 3)))
