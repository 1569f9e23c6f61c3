"""Simple hulls, and their levers by routes that share nothing with the code under test."""

from math import cos, radians, sin, sqrt, tan

import numpy as np

from boats.hydrostatics import Hull

SEA = 1025


def prism(section, length, bow=None):
    """A convex section of (y, z), anticlockwise, run from x = 0 to x = length."""
    count = len(section)
    vertices = [(x, y, z) for x in (0, length) for y, z in section]
    faces = []
    for a in range(count):
        b = (a + 1) % count
        faces += [(a, b, count + b), (a, count + b, count + a)]
        if 0 < a < count - 1:
            faces += [(0, b, a), (count, count + a, count + b)]
    return Hull(np.array(vertices, dtype=float), np.array(faces), bow=bow)


def rectangle(beam, depth, y=0.0, z=0.0):
    low, high = y - beam / 2, y + beam / 2
    return [(low, z), (high, z), (high, z + depth), (low, z + depth)]


def box(length=10, beam=4, depth=2, y=0.0, z=0.0, bow=None):
    return prism(rectangle(beam, depth, y, z), length, bow)


def moved(hull, by):
    return Hull(hull.vertices + by, hull.faces, bow=hull.bow)


def together(*hulls):
    starts = np.cumsum([0, *(len(hull.vertices) for hull in hulls)])
    faces = [hull.faces + start for hull, start in zip(hulls, starts, strict=False)]
    vertices = np.concatenate([hull.vertices for hull in hulls])
    return Hull(vertices, np.concatenate(faces), bow=hulls[0].bow)


def catamaran(bow=None):
    return together(box(12, 1, 1.5, y=-3, bow=bow), box(12, 1, 1.5, y=3))


def tapered(bow_beam=0.3, bow_rise=0.4, lean=0.0):
    """A hull with a fine bow at +x, which trims as it heels."""
    hull = prism([(-1.5, 1.6), (-1.2, 0.4), (0, 0), (1.2, 0.4), (1.5, 1.6)], 10, "+x")
    hull.vertices[5:, 1] *= bow_beam
    hull.vertices[5:, 2] = 1.6 + (hull.vertices[5:, 2] - 1.6) * bow_beam + bow_rise
    hull.vertices[:, 1] += lean * hull.vertices[:, 2]
    return hull


def subdivided(hull):
    a, b, c = hull.vertices[hull.faces].swapaxes(0, 1)
    ab, bc, ca = (a + b) / 2, (b + c) / 2, (c + a) / 2
    corners = np.array([[a, ab, ca], [ab, b, bc], [ca, bc, c], [ab, bc, ca]]).swapaxes(1, 2)
    vertices, faces = np.unique(corners.reshape(-1, 3), axis=0, return_inverse=True)
    return Hull(vertices, faces.reshape(-1, 3), bow=hull.bow)


def write_stl(hull, path, scale=1):
    record = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
    rows = np.zeros(len(hull.faces), record)
    rows["corners"] = hull.vertices[hull.faces] * scale
    path.write_bytes(b"binary".ljust(80, b".") + len(rows).to_bytes(4, "little") + rows.tobytes())
    return path


def box_lever(beam, depth, draft, vcg, heel_deg):
    """The closed form, from 0° to 180°, with VCG from the bottom."""
    about_middle = _lever_about_middle(beam, depth, draft, heel_deg)
    return about_middle - (vcg - depth / 2) * sin(radians(heel_deg))


def _lever_about_middle(beam, depth, draft, heel_deg):
    if heel_deg > 90:
        return -_lever_about_middle(beam, depth, draft, 180 - heel_deg)
    if draft > depth / 2:
        # The dry part is the wet part of a lighter box, turned over.
        return _lever_about_middle(beam, depth, depth - draft, heel_deg) * (depth - draft) / draft
    heel, area = radians(heel_deg), beam * draft
    if tan(heel) <= 2 * draft / beam:
        return wall_sided(beam**2 / (12 * draft), (draft - depth) / 2, heel_deg)
    if tan(heel) <= depth**2 / (2 * area):
        along = sqrt(2 * area / tan(heel))
        return (beam / 2 - along / 3) * cos(heel) + (along * tan(heel) / 3 - depth / 2) * sin(heel)
    on_side = area / depth
    return -wall_sided(depth**2 / (12 * on_side), (on_side - beam) / 2, 90 - heel_deg)


def wall_sided(bm, b_above_g, heel_deg):
    heel = radians(heel_deg)
    return (bm + b_above_g + bm * tan(heel) ** 2 / 2) * sin(heel)


def section_lever(sections, area, tcg, vcg, heel_deg):
    """The lever of prisms that do not trim, from plane polygons. A clockwise one is a hole."""
    c, s = cos(radians(heel_deg)), sin(radians(heel_deg))
    turned = [[(y * c - z * s, y * s + z * c) for y, z in section] for section in sections]
    low, high = -50, 50
    for _ in range(60):
        level = (low + high) / 2
        wet, moment = map(sum, zip(*(_wet_part(each, level) for each in turned), strict=True))
        low, high = (level, high) if wet < area else (low, level)
    return tcg * c - vcg * s - moment / wet


def _wet_part(polygon, level):
    area = moment = 0
    for (v1, w1), (v2, w2) in zip(polygon, [*polygon[1:], polygon[0]], strict=True):
        if w1 != w2 and min(w1, w2) < level:
            start, end = min(w1, level), min(w2, level)
            a, b = (v1 + (v2 - v1) * (w - w1) / (w2 - w1) for w in (start, end))
            area += (a + b) / 2 * (end - start)
            moment += (a * a + a * b + b * b) / 6 * (end - start)
    return area, moment
