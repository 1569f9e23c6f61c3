import random

import numpy as np
import pytest

from boats.hydrostatics.geometry import read_hull
from tests.boats.hydrostatics.geometry.shapes import (
    area,
    is_closed,
    refused,
    says,
    volume,
    workbook,
)

XS, ZS = np.linspace(0, 10, 21), np.linspace(0, 1.25, 11)
# Wigley's hull, 10 by 2 by 1.25 m, fills 4/9 of its box. Straight lines between n + 1 points
# of a parabola lose 1/n² of its area, and 1/4n² of half of one.
WIGLEY_M3 = 4 / 9 * 25 * (1 - 1 / 20**2) * (1 - 1 / (4 * 10**2))


def breadth(x, z):
    return round(float((1 - (x / 5 - 1) ** 2) * (1 - (z / 1.25 - 1) ** 2)), 7)


POINTS = [(float(x), breadth(x, z), float(z)) for x in XS for z in ZS]
LIST = [("x", "y", "z"), *POINTS]
GRID = [("x", *ZS.tolist()), *((float(x), *(breadth(x, z) for z in ZS)) for x in XS)]


def csv(rows, between=","):
    return "".join(between.join(map(str, row)) + "\n" for row in rows)


def read(text, **options):
    return read_hull(text.encode(), "offsets.csv", **options)


@pytest.mark.parametrize(
    "save",
    [
        lambda rows: csv(rows).encode(),
        lambda rows: csv(rows, ";").replace(".", ",").encode("utf-8-sig"),
        lambda rows: csv(rows, "\t").upper().encode("utf-16"),
        lambda rows: f"Måse, lines\n\n{csv(rows)}\nFaired 2020\n".encode("cp1252"),
        lambda rows: csv(("", *row, "") for row in rows).encode(),
        workbook,
    ],
    ids=["plain", "semicolons", "utf-16", "titled", "margins", "workbook"],
)
@pytest.mark.parametrize(
    "rows", [LIST, GRID, list(zip(*GRID, strict=True))], ids=["list", "grid", "turned grid"]
)
def test_each_layout_gives_wigleys_volume(rows, save):
    hull = read_hull(save(rows), "offsets")
    assert is_closed(hull)
    assert volume(hull) == pytest.approx(WIGLEY_M3, rel=5e-4)
    assert hull.warnings == ()


@pytest.mark.parametrize(
    "points",
    [
        POINTS[::-1],
        random.Random(1).sample(POINTS, len(POINTS)),
        [(x, -y, z) for x, y, z in POINTS],
        [(x, -y, z) for x, y, z in POINTS[::-1]] + POINTS,
        sorted(POINTS, key=lambda point: point[2]),
    ],
    ids=["downward", "shuffled", "other side", "both sides", "by waterline"],
)
def test_points_may_come_in_any_order_and_from_either_side(points):
    assert volume(read(csv([LIST[0], *points]))) == pytest.approx(WIGLEY_M3, rel=5e-4)


@pytest.mark.parametrize(
    "outline",
    [
        [(0, 0), (2, 0), (2, 2)],
        [(2, 0), (2, 2)],
        [(0, 2), (2, 2), (2, 0), (0, 0)],
        [(2, 2), (0, 2), (0, 0), (2, 0), (2, 2)],
        [(-2, 2), (-2, 0), (2, 0), (2, 2)],
    ],
)
def test_each_way_to_list_a_box_gives_the_box(outline):
    hull = read(csv([LIST[0], *((x, y, z) for x in (0, 10) for y, z in outline)]))
    assert (volume(hull), area(hull)) == pytest.approx((80, 136))


def test_a_cambered_deck_and_a_tunnel_are_kept():
    outline = [(0, 1), (1, 1), (1, 0), (2, 0), (2, 2), (0, 2.5)]
    hull = read(csv([LIST[0], *((x, y, z) for x in (0, 10) for y, z in outline)]))
    assert volume(hull) == pytest.approx(80 - 20 + 10)


@pytest.mark.parametrize(
    "text",
    [
        "Station,Height (mm),Half-breadth (mm),x (m)\n1,0,2000,0\n1,2000,2000,0\n2,0,2000,10\n"
        "2,2000,2000,10\n",
        "x,y,z\ncm,cm,cm\n0,200,0\n0,200,200\n1000,200,0\n1000,200,200\n",
        "x_mm,WL 0,WL 2000\n0,2000,2000\n10000,2000,2000\n",
        "Station,x,z=0,z=2 m\n0,0,2,2\n1,10,2,2\n",
        "Waterline,Stn 0,Stn 1\nx,0,10\n0,2,2\n2,2,2\n",
        ",0,2\n0,2,2\n10,2,2\n",
        "x (mm);0;2.000\n0;2.000,0;2.000\n10.000;2.000;2.000\n",
    ],
)
def test_headings_and_units_are_read_as_people_write_them(text):
    assert volume(read(text)) == pytest.approx(80)


def test_a_table_with_no_units_takes_those_given():
    assert volume(read("x,0,2\n0,2,2\n10,2,2\n", units="ft")) == pytest.approx(80 * 0.3048**3)


def test_feet_inches_and_eighths_are_read():
    hull = read("x,0,4\n0,2-6-0,2-6-0\n30,2-6-0,2-6-0\n")
    assert volume(hull) == pytest.approx(30 * 5 * 4 * 0.3048**3)


def test_keel_and_sheer_columns_end_each_station():
    heading = "x,Keel height,0,1,2,Sheer height,Sheer half-breadth\n"
    hull = read(heading + "0,0.5,,2,-,1.5,2\n10,0.5,,2,-,1.5,2\n")
    assert volume(hull) == pytest.approx(10 * (4 * 0.5 / 2 + 4 * 0.5))


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("x,0,1,2\n0,,1,1\n10,0,1,1\n", "cut off flat"),
        ("x,0,1,2\n0,1,1,\n10,1,1,\n", "waterline “2” has no half-breadths"),
        ("x,0,2\n0,2,2\n10,2,2\n", "only 2 stations"),
        ("Station,0,0.5\n0,1,1\n1,1,1\n2,1,1\n3,1,1\n", "read as distances"),
    ],
)
def test_what_a_table_leaves_open_is_pointed_out(text, warning):
    assert says(read(text).warnings, warning)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("x,y,z\n0,1,0\n0,1,two\n", "Row 3: “two” is not a number"),
        ("x,y,z\n0,1,0\n0,,1\n", "Row 3: a number is missing"),
        ("x,y,z\n0,1,0\n0,1,5,1\n", "Row 3 has more cells"),
        ("x,y,z\n0,1,0\n0,1,1\n", "at least two stations"),
        ("x,y,z,z\n0,1,0,0\n", "More than one column"),
        ("x;y;z\n0;1,250;0\n0;1,250;1\n", "could mean 1250 or 1.250"),
        (csv([LIST[0], *((k, 1, k % 3) for k in range(9))]), "not in stations"),
        ("x,y,z\n0,-1,1\n0,0,0\n0,2,1\n9,0,0\n9,1,1\n", "do not mirror"),
        ("x,y,z\n0,2,1\n0,2.5,0\n0,3,1\n9,2,1\n9,2.5,0\n9,3,1\n", "multihull"),
        ("x,0,1,2\n0,1,,1\n10,1,1,1\n", "Row 2: a number is missing"),
        ("x,0,1,2\n0,1,1\n10,1,1,1\n", "Row 2 has more or fewer cells"),
        ("x,0,1\n0,1,-1\n10,1,1\n", "Row 2: .*negative"),
        ("x,0,1\n0,1,1\n10,1,1\n10,1,1\n", "Row 4: two stations"),
        ("x,WL1,WL2\n0,1,1\n10,1,1\n", "waterlines are numbered"),
        ("x,0,1,Buttock A\n0,1,1,1\n10,1,1,1\n", "“Buttock A” is not the height"),
        ("x,0,1\nStem,1,1\n5,1,1\n10,1,1\n", "“Stem” is not a distance"),
        ("x (m),0 mm,900 mm\n0,1,1\n10,1,1\n", "mixes units"),
    ],
)
def test_a_table_that_is_not_clear_is_refused_with_the_cause(text, cause):
    with refused(cause):
        read(text)
