"""Wavefront OBJ: its points and polygons. Normals, textures, groups and lines are ignored."""

import re
from collections.abc import Iterator
from typing import BinaryIO, NoReturn

import numpy as np

from boats.hydrostatics.geometry.errors import HullError
from boats.hydrostatics.geometry.limits import COARSER, MAX_FACES, check_face_count
from boats.hydrostatics.geometry.mesh import Floats, Indices, Mesh
from boats.hydrostatics.geometry.notes import Notes, counted
from boats.hydrostatics.geometry.polygons import split_quads, triangulated
from boats.hydrostatics.geometry.readers.drawing import LARGEST_COORDINATE, Drawing
from boats.hydrostatics.geometry.readers.text import (
    BLOCK_BYTES,
    blocks,
    coordinate_fault,
    raw_blocks,
)
from boats.hydrostatics.geometry.topology import welded

_STATEMENT = re.compile(rb"\n *+(v|f|surf)(?: |(?![^\n]))([^\n#]*)")
_AFTER_SLASH = re.compile(rb"/\S*")
_MAX_POINTS = 3 * MAX_FACES
_MAX_CORNERS = 20_000
# A twist of less than this share of the hull's length changes no result.
_FLAT = 1e-5


def read_obj(file: BinaryIO, notes: Notes) -> Drawing:
    count = 0
    for block in raw_blocks(file):
        count += block.count(b"\nf ")
        check_face_count(count)
    vertices, corners, sizes = _polygons(file)
    if not len(sizes):
        raise HullError("The file holds no faces. Export the hull as a polygon mesh.")
    if corners.max() >= len(vertices):
        raise HullError(
            f"The file is cut short or damaged: a face uses point {int(corners.max()) + 1:,}, "
            f"and there are only {len(vertices):,}."
        )
    return Drawing(welded(_triangles(vertices, corners, sizes, notes).only(slice(None))))


def _polygons(file: BinaryIO) -> tuple[Floats, Indices, Indices]:
    """The points, the corners of all faces in one run, and the number of corners in each face."""
    parts: list[tuple[Floats, Indices, Indices]] = []
    point_count = face_count = 0
    for line, text in _whole_statements(file):
        try:
            points, corners, sizes = _block(text, point_count)
        except (ValueError, OverflowError):
            _refuse(text, line, point_count)
        parts.append((points, corners, sizes))
        point_count += len(points)
        face_count += len(corners) - 2 * len(sizes)
        check_face_count(face_count)
        if point_count > _MAX_POINTS:
            raise HullError(f"The mesh has over the limit of {_MAX_POINTS:,} points. {COARSER}")
    points, corners, sizes = (np.concatenate(column) for column in zip(*parts, strict=True))
    return points, corners, sizes


def _whole_statements(file: BinaryIO) -> Iterator[tuple[int, bytes]]:
    """Blocks that start with a line feed, with each line that ends in a backslash continued."""
    held = b""
    for line, text in blocks(file, b"\n"):
        line, text, held = line - held.count(b"\n"), held + text, b""
        if b"\\" in text:
            text, held = _continued(text.split(b"\n"))
        if len(held) > BLOCK_BYTES:
            raise HullError(f"The file is damaged: a statement after line {line} never ends.")
        yield line, b"\n" + text
    if held:
        raise HullError("The file is cut short in its last statement. Export or copy it again.")


def _continued(lines: list[bytes]) -> tuple[bytes, bytes]:
    """The finished statements, each on its first line, and the unfinished one as it was."""
    done: list[bytes] = []
    pending: list[bytes] = []
    for text in lines[:-1]:
        pending.append(text)
        if b"#" in text or not text.rstrip().endswith(b"\\"):
            done.append(b" ".join(pending).replace(b"\\", b" ") + b"\n" * len(pending))
            pending = []
    if pending and not lines[-1]:
        return b"".join(done), b"\n".join([*pending, b""])
    return b"".join(done) + b" ".join([*pending, lines[-1]]).replace(b"\\", b" "), b""


def _block(text: bytes, points_before: int) -> tuple[Floats, Indices, Indices]:
    statements = _STATEMENT.findall(text.replace(b",", b"."))
    points = [rest.split()[:3] for kind, rest in statements if kind == b"v"]
    faces = [rest for kind, rest in statements if kind == b"f"]
    if len(points) + len(faces) < len(statements):
        raise ValueError
    vertices = np.array(points, dtype=np.float64).reshape(len(points), 3)
    sizes = np.array([len(face.split()) for face in faces], dtype=np.int32)
    corners = np.array(_AFTER_SLASH.sub(b"", b" ".join(faces)).split(), dtype=np.int32)
    if len(corners) != sizes.sum() or not (abs(vertices) <= LARGEST_COORDINATE).all():
        raise ValueError
    if (corners < 0).any():
        # A negative index counts back from the last point so far.
        is_point = np.array([kind == b"v" for kind, _ in statements])
        so_far = np.repeat(points_before + np.cumsum(is_point)[~is_point], sizes)
        corners = np.where(corners < 0, so_far + corners + 1, corners).astype(np.int32)
    if (corners < 1).any() or (sizes < 3).any() or (sizes > _MAX_CORNERS).any():
        raise ValueError
    return vertices, corners - 1, sizes


def _refuse(text: bytes, line: int, points_before: int) -> NoReturn:
    """Go through a faulty block slowly, to name the place."""
    for statement in _STATEMENT.finditer(text.replace(b",", b".")):
        kind, words = statement[1], statement[2].split()
        points_before += kind == b"v"
        if fault := _fault(kind, words, points_before):
            line += text.count(b"\n", 0, statement.start())
            raise HullError(f"Line {line}: {fault}")
    raise HullError(f"The file is damaged after line {line}.")


def _fault(kind: bytes, words: list[bytes], point_count: int) -> str:
    if kind == b"surf":
        return "this is a NURBS surface. Export the hull as a polygon mesh."
    if len(words) < 3:
        needs = "a point needs three numbers" if kind == b"v" else "a face needs three corners"
        return f"{needs}. The file may be cut short."
    if kind == b"v":
        return next(filter(None, map(coordinate_fault, words[:3])), "")
    if len(words) > _MAX_CORNERS:
        return f"a face has more than the limit of {_MAX_CORNERS:,} corners."
    for word in words:
        index = re.fullmatch(rb"([+-]?[0-9]{1,9})(?:/.*)?", word)
        if not index or int(index[1]) == 0 or int(index[1]) < -point_count:
            return "a face uses a point that does not exist."
    return ""


def _triangles(vertices: Floats, corners: Indices, sizes: Indices, notes: Notes) -> Mesh:
    starts = np.cumsum(sizes) - sizes
    quads = corners[starts[sizes == 4, None] + np.arange(4)]
    mesh, twisted = split_quads(vertices, quads, _FLAT * float(np.ptp(vertices, axis=0).max()))
    if twisted:
        faces = counted(twisted, "twisted four-sided face")
        notes.repairs.append(f"Split {faces} into four triangles each, about the centre.")
    triangles = [corners[starts[sizes == 3, None] + np.arange(3)]]
    for start, size in zip(starts[sizes > 4], sizes[sizes > 4], strict=True):
        polygon = corners[start : start + size]
        triangles.append(polygon[triangulated(vertices[polygon])])
    return mesh.with_faces(triangles)
