"""Hulls as arrays of triangles (face, corner, axis), their files, and separate measures of them."""

import re
from collections import Counter
from io import BytesIO

import numpy as np
import pytest
import trimesh

from boats.hydrostatics.geometry import HullError, read_hull
from tests.shared import real_file


def box(low, high):
    return trimesh.creation.box(bounds=[low, high]).triangles.copy()


def sheet(grid):
    """Triangles over a grid of points (row, column, axis), less those with no area."""
    grid = np.asarray(grid, dtype=float)
    a, b, c, d = grid[:-1, :-1], grid[1:, :-1], grid[1:, 1:], grid[:-1, 1:]
    faces = np.concatenate([np.stack([a, b, c], -2), np.stack([a, c, d], -2)]).reshape(-1, 3, 3)
    return faces[trimesh.triangles.area(faces) > 0]


def mirror(faces):
    return faces[:, ::-1] * [1, -1, 1]


def side_points(stations=21, rows=9):
    """The y > 0 side of a 10 m yacht with a transom at x = 0, a fine bow and a hollow sheer."""
    u, turn = np.meshgrid(
        np.linspace(0, 1, stations), np.linspace(0, np.pi / 2, rows), indexing="ij"
    )
    sheer, keel = 1 + 0.8 * (u - 0.3) ** 2, -0.5 + 1.6 * (u - 0.5) ** 2
    breadth = 1.6 * (1 - u) * (0.7 + 1.8 * u)
    return np.stack([10 * u, breadth * np.sin(turn), sheer - (sheer - keel) * np.cos(turn)], -1)


def half_parts(stations=21, rows=9):
    """The side, transom and deck."""
    points = side_points(stations, rows)
    central = points * [1, 0, 1]
    side = sheet(points)[:, ::-1]
    return (
        side[side[..., 1].any(axis=1)],
        sheet([central[0], points[0]])[:, ::-1],
        sheet([points[:, -1], central[:, -1]]),
    )


def both_sides(*halves):
    half = np.concatenate(halves)
    return np.concatenate([half, mirror(half)])


def yacht(stations=21, rows=9):
    return both_sides(*half_parts(stations, rows))


def undecked(stations=21, rows=9):
    return both_sides(*half_parts(stations, rows)[:2])


def real(name):
    return trimesh.load_mesh(real_file(f"hulls/{name}"), process=False).triangles.copy()


def binary_stl(*parts, header=b""):
    faces = np.concatenate(parts)
    records = np.zeros(len(faces), [("n", "<f4", 3), ("corners", "<f4", (3, 3)), ("a", "<u2")])
    records["corners"] = faces
    return header.ljust(80) + len(faces).to_bytes(4, "little") + records.tobytes()


def text_stl(faces):
    facet = "facet normal 0 0 0\n outer loop\n" + "  vertex %.9g %.9g %.9g\n" * 3
    facet += " endloop\nendfacet\n"
    return f"solid hull\n{facet * len(faces) % tuple(faces.ravel())}endsolid hull\n"


def obj(faces):
    points, corners = np.unique(faces.reshape(-1, 3), axis=0, return_inverse=True)
    text = "v %.9g %.9g %.9g\n" * len(points) % tuple(points.ravel())
    return text + "f %d %d %d\n" * len(faces) % tuple(corners.ravel() + 1)


def read(*parts, **options):
    return read_hull(binary_stl(*parts), "hull.stl", **options)


def triangles(shape):
    return shape if isinstance(shape, np.ndarray) else shape.vertices[shape.faces]


def volume(shape):
    return np.linalg.det(triangles(shape)).sum() / 6


def area(shape):
    return trimesh.triangles.area(triangles(shape)).sum()


def centre(shape):
    faces = triangles(shape)
    return np.average(faces.sum(axis=1) / 4, axis=0, weights=np.linalg.det(faces))


def is_closed(hull):
    arrows = hull.faces[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2).tolist()
    return Counter(map(tuple, arrows)) == Counter((b, a) for a, b in arrows)


def assert_same_solid(hull, expected, within=1e-5):
    assert is_closed(hull)
    assert volume(hull) == pytest.approx(volume(expected), rel=within)
    assert area(hull) == pytest.approx(area(expected), rel=within)
    size = np.ptp(hull.vertices, axis=0).max()
    assert centre(hull) == pytest.approx(centre(expected), abs=within * size)


def says(sentences, pattern):
    return any(re.search(pattern, sentence) for sentence in sentences)


def refused(pattern):
    return pytest.raises(HullError, match=pattern)


def workbook(rows):
    from openpyxl import Workbook

    book, file = Workbook(), BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(file)
    return file.getvalue()
