import subprocess
import sys

import numpy as np
import pytest

from boats.hydrostatics import upright_hydrostatics
from boats.hydrostatics.geometry import MAX_FACES, limits, load_hull, read_hull
from boats.hydrostatics.geometry.readers import text
from tests.boats.hydrostatics.geometry.shapes import (
    area,
    assert_same_solid,
    binary_stl,
    obj,
    refused,
    says,
    text_stl,
    volume,
    yacht,
)
from tests.shared import ROOT, real_file

SAVED = {
    "plain": lambda text: text.encode(),
    "marked": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 unmarked": lambda text: text.encode("utf-16-be"),
    "windows": lambda text: text.replace("\n", "\r\n").replace("hull", "Måse").encode("cp1252"),
    "old mac": lambda text: text.replace("\n", "\r").encode(),
    "capitals": lambda text: text.upper().encode(),
    "tabs": lambda text: text.replace(" ", "\t ").encode(),
    "hard spaces": lambda text: text.replace(" ", "\u00a0").encode(),
    "decimal commas": lambda text: text.replace(".", ",").encode(),
    "empty lines": lambda text: ("\n" + text.replace("\n", " \n\n")).encode(),
    "no last line ending": lambda text: text.rstrip().encode(),
    "dos ending": lambda text: text.encode() + b"\x1a",
}
PRISM = "".join(f"v {x} {y} {z}\n" for x in (0, 10) for y, z in [(-2, 0), (2, 0), (2, 2), (-2, 2)])
PRISM_FACES = [(4, 3, 2, 1), (5, 6, 7, 8), (1, 2, 6, 5), (2, 3, 7, 6), (3, 4, 8, 7), (4, 1, 5, 8)]


def prism(corner=str, between=" "):
    return PRISM + "".join(f"f {between.join(map(corner, face))}\n" for face in PRISM_FACES)


@pytest.fixture(params=[text.BLOCK_BYTES, 211], ids=["one block", "many blocks"])
def blocks(request, monkeypatch):
    monkeypatch.setattr(text, "BLOCK_BYTES", request.param)


@pytest.mark.parametrize("save", SAVED.values(), ids=SAVED)
@pytest.mark.parametrize("write", [text_stl, obj])
def test_a_text_mesh_reads_the_same_however_it_is_saved_or_named(write, save, blocks):
    hull = read_hull(save(write(yacht(7, 5))), "hull.txt")
    assert_same_solid(hull, yacht(7, 5))
    assert hull.repairs == hull.warnings == ()


@pytest.mark.parametrize(
    "change",
    [
        lambda text: text.replace("\n", " "),
        lambda text: text.replace("endfacet\n", "endfacet\nendsolid vertex\nsolid vertex 2\n", 3),
        lambda text: text.replace("normal 0 0 0", "normal nan -1.#IND nan"),
    ],
    ids=["one line", "several solids", "bad normals"],
)
def test_odd_but_whole_text_stl_is_read(change):
    assert_same_solid(read_hull(change(text_stl(yacht())).encode(), "hull.stl"), yacht())


@pytest.mark.parametrize(
    "data",
    [
        binary_stl(yacht(), header=b"solid hull\nfacet normal 0 0 0"),
        binary_stl(yacht(), header=b"solid hull") + b"\r\n",
        binary_stl(yacht()) + bytes(300),
        bytes(84) + binary_stl(yacht())[84:],
    ],
    ids=["starts with solid", "line ending", "padded", "no count"],
)
def test_odd_but_whole_binary_stl_is_read(data):
    assert_same_solid(read_hull(data, "HULL.STL"), yacht())


@pytest.mark.parametrize("header", [b"", b"solid hull"])
@pytest.mark.parametrize("lost", [1, 50, 5000])
def test_a_binary_stl_that_is_cut_short_is_refused(header, lost):
    with refused(f"hull.stl: .*cut short.*should hold {len(yacht())} faces"):
        read_hull(binary_stl(yacht(), header=header)[:-lost], "hull.stl")


def test_a_binary_stl_with_more_faces_than_it_says_is_refused():
    with refused("damaged"):
        read_hull(binary_stl(yacht()) + binary_stl(yacht())[84:], "hull.stl")


def test_a_text_stl_is_refused_wherever_it_is_cut_in_its_deck():
    whole = text_stl(yacht(5, 3)).encode()
    for end in range(len(whole) - 400, whole.rindex(b"endloop") + 6, 7):
        with refused("cut short"):
            read_hull(whole[:end], "hull.stl")


def test_a_closed_text_stl_with_no_last_line_is_read_with_a_warning():
    hull = read_hull(text_stl(yacht()).removesuffix("endsolid hull\n").encode(), "hull.stl")
    assert says(hull.warnings, "endsolid")


@pytest.mark.parametrize("value", [np.nan, np.inf, -3e38])
def test_a_coordinate_that_is_not_finite_is_refused_with_its_place(value, blocks):
    faces = yacht()
    faces[40, 1, 2] = value
    with refused("Face 41 .*not a finite number"):
        read_hull(binary_stl(faces), "hull.stl")
    with refused(f"Line {1 + 40 * 7 + 4}: .*not a finite number"):
        read_hull(text_stl(faces).encode(), "hull.stl")
    with refused("Line 15: .*not a finite number"):
        read_hull(f"{prism()}v 0 {value} 0\n".encode(), "hull.obj")


@pytest.mark.parametrize(
    ("line", "cause"),
    [("vertex 1 2 x", "Line 12: “x” is not a number"), ("vertex 1 2", "Line 11: .*three corners")],
)
def test_a_bad_line_of_an_stl_is_named(line, cause):
    lines = text_stl(yacht()).splitlines()
    lines[11] = line
    with refused(cause):
        read_hull("\n".join(lines).encode(), "hull.stl")


@pytest.mark.parametrize(
    "content",
    [
        prism(lambda k: f"{k}/{k}/1"),
        prism(lambda k: f"{k}//1"),
        prism(lambda k: str(k - 9)) + "v 900 0 0\n",
        prism(between=" \\\n "),
        "# from C:\\boats\\\nmtllib a.mtl\no hull\nvn 0 0 1\nvt 0 0\ns off\n" + prism() + "l 1 2\n",
        prism().replace(" 0\n", " 0 0.5 0.5 0.5 # coloured\n"),
    ],
    ids=["textured", "normals", "counting back", "continued", "other statements", "colours"],
)
def test_each_way_to_write_an_obj_is_read(content, blocks):
    assert volume(read_hull(content.encode(), "hull.obj")) == pytest.approx(80)


@pytest.mark.parametrize("start", range(4))
def test_a_twisted_quad_encloses_the_same_whichever_corner_is_first(start):
    faces = "".join("f {} {} {} {}\n".format(*np.roll(face, start)) for face in PRISM_FACES)
    hull = read_hull((PRISM.replace("v 10 2 2", "v 10 2 3") + faces).encode(), "hull.obj")
    assert volume(hull) == pytest.approx(10 * 4 * (2 + 2 + 2 + 3) / 4)
    assert says(hull.repairs, "1 twisted four-sided face")


@pytest.mark.parametrize(
    ("outline", "end_area", "girth"),
    [
        ([(-3, 0), (-2, 0), (-2, 1), (2, 1), (2, 0), (3, 0), (3, 2), (-3, 2)], 8, 18),
        ([(-4, 0), (0, 1), (4, 0), (0, 3)], 8, 10 + 2 * 17**0.5),
    ],
)
def test_a_concave_polygon_is_not_filled_across(outline, end_area, girth):
    n = len(outline)
    faces = [range(n, 0, -1), range(n + 1, 2 * n + 1)]
    faces += [(k + 1, (k + 1) % n + 1, (k + 1) % n + n + 1, k + n + 1) for k in range(n)]
    lines = [f"v {x} {y} {z}" for x in (0, 10) for y, z in outline]
    hull = read_hull("\n".join(lines + [f"f {' '.join(map(str, f))}" for f in faces]).encode(), "a")
    assert (volume(hull), area(hull)) == pytest.approx((10 * end_area, 2 * end_area + 10 * girth))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (PRISM, "no faces"),
        (prism() + "f 1 2 9\n", "uses point 9, and there are only 8"),
        (prism() + "f 1 2 0\n", "Line 15: .*does not exist"),
        (prism() + "f 1 2 -9\n", "Line 15: .*does not exist"),
        (prism() + "f 1 2", "Line 15: .*three corners.*cut short"),
        (prism() + "v 1 2\n", "Line 15: .*three numbers"),
        (PRISM + "cstype bspline\nsurf 0 1 0 1 1 2 3 4\n", "NURBS"),
    ],
)
def test_a_bad_obj_is_refused_with_the_cause(content, cause):
    with refused(cause):
        read_hull(content.encode(), "hull.obj")


@pytest.mark.parametrize(
    ("name", "data", "cause"),
    [
        ("a.stl", b"", "empty"),
        ("a.stl", b"solid a\nendsolid a\n", "no faces"),
        ("a.stl", bytes(84), "no faces"),
        ("a.stl", b"Dear Sir", "not an STL"),
        ("a.stl", b"PK\x03\x04....", "ZIP"),
        ("a.stl", b"<!DOCTYPE html><p>Sign in", "web page"),
        ("a.stp", b"ISO-10303-21;\nHEADER;", "STEP"),
        ("a.igs", b" " * 72 + b"S      1\r\n", "IGES"),
        ("a.3dm", b"3D Geometry File Format   70", "Rhino"),
        ("a.ply", b"ply\nformat ascii 1.0", "PLY"),
        ("a.off", b"OFF\n8 6 0\n", "Geomview"),
        ("a.3mf", b"PK\x03\x04", "3MF"),
        ("a.bin", bytes(range(256)), "not a kind of hull file"),
        ("a.csv", b"Name,Sail\nA,1\n", "No hull is found"),
    ],
)
def test_other_files_are_refused_by_name(name, data, cause):
    with refused(f"{name}: .*{cause}"):
        read_hull(data, name)


def test_a_binary_stl_over_the_limit_is_refused_from_its_heading(tmp_path):
    with (tmp_path / "huge.stl").open("wb") as file:
        file.write(bytes(80) + (MAX_FACES + 1).to_bytes(4, "little"))
        file.truncate(84 + 50 * (MAX_FACES + 1))
    with refused("limit of 2,000,000 triangles"):
        load_hull(tmp_path / "huge.stl")


@pytest.mark.parametrize("write", [text_stl, obj])
def test_the_limit_is_on_faces_in_text_too(write, monkeypatch):
    data = write(yacht()).encode()
    monkeypatch.setattr(limits, "MAX_FACES", len(yacht()))
    assert len(read_hull(data, "hull").faces) == len(yacht())
    monkeypatch.setattr(limits, "MAX_FACES", len(yacht()) - 1)
    with refused("more than the limit"):
        read_hull(data, "hull")


def test_a_path_that_cannot_be_read_is_named(tmp_path):
    with refused("absent.stl: .*No such file"):
        load_hull(tmp_path / "absent.stl")
    with refused("directory"):
        load_hull(tmp_path)


def test_the_delft_model_has_its_known_volume():
    hull = load_hull(real_file("hulls/sysser01_model_mm.stl"), "mm")
    assert hull.repairs == ("Dropped 2 collapsed faces, with no area.",)
    upright = upright_hydrostatics(hull, mass_kg=0.0375112 * 1025, vcg_m=0)
    assert upright.waterline_z_m == pytest.approx(0, abs=1e-6)


def test_a_sound_mesh_loads_without_the_mesh_libraries(tmp_path):
    (tmp_path / "hull.stl").write_bytes(binary_stl(yacht()))
    program = (
        "import sys, boats.hydrostatics as h; h.load_hull(sys.argv[1]);"
        "print({'trimesh', 'manifold3d', 'openpyxl', 'django'} & set(sys.modules))"
    )
    command = [sys.executable, "-c", program, tmp_path / "hull.stl"]
    assert subprocess.check_output(command, cwd=ROOT, text=True).strip() == "set()"
