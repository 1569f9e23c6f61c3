import numpy as np
import pytest

from boats.hydrostatics.geometry import read_hull, suggest_settings
from tests.boats.hydrostatics.geometry.shapes import (
    assert_same_solid,
    binary_stl,
    box,
    half_parts,
    read,
    real,
    refused,
    says,
    undecked,
    volume,
    yacht,
)
from tests.shared import real_file

UNITS = [("m", 1), ("mm", 1000), ("cm", 100), ("ft", 1 / 0.3048), ("in", 1 / 0.0254)]
# The file's coordinates, from the boat's.
TURNS = {
    "x,y": lambda x, y, z: (x, z, -y),
    "z,y": lambda x, y, z: (y, z, x),
    "y,z": lambda x, y, z: (-y, x, z),
    "y,x": lambda x, y, z: (z, x, y),
    "x,-z": lambda x, y, z: (x, -y, -z),
    "x,-y": lambda x, y, z: (x, -z, y),
}


def drawn(faces, axes):
    return np.stack(TURNS[axes](*np.moveaxis(faces, -1, 0)), axis=-1)


@pytest.mark.parametrize(("units", "factor"), UNITS)
def test_units_are_suggested_from_the_length_and_converted(units, factor):
    data = binary_stl(yacht() * factor)
    suggestion = suggest_settings(data, "hull.stl", 10.4)
    assert (suggestion.units, suggestion.scale, suggestion.fits) == (units, 1, True)
    assert suggestion.length_m == pytest.approx(10)
    assert_same_solid(read_hull(data, "hull.stl", units), yacht())


def test_millimetres_read_as_metres_are_refused():
    with refused("10,000 m long.*millimetres"):
        read(yacht() * 1000)


def test_metres_read_as_millimetres_are_refused():
    with refused("0.01 m long"):
        read(yacht(), units="mm")


def test_the_delft_model_is_enlarged_to_the_boats_length():
    data = real_file("hulls/sysser01_model_mm.stl").read_bytes()
    suggestion = suggest_settings(data, "model.stl", 13.35)
    assert (suggestion.units, suggestion.scale, suggestion.fits) == ("mm", 6.25, False)
    assert says(read_hull(data, "model.stl", "mm").warnings, "scale model")
    assert_same_solid(read_hull(data, "model.stl", "mm", scale=6.25), real("sysser01_10m.stl"))


def test_without_a_length_a_large_drawing_is_taken_as_millimetres():
    assert suggest_settings(binary_stl(yacht() * 1000), "hull.stl").units == "mm"


@pytest.mark.parametrize("axes", TURNS)
def test_stated_axes_turn_the_hull_without_mirroring_it(axes):
    lopsided = yacht() + np.array([0, 0.5, 0])
    hull = read(drawn(lopsided, axes), axes=axes)
    assert_same_solid(hull, lopsided)
    assert len(hull.repairs) == 1


@pytest.mark.parametrize("axes", TURNS)
@pytest.mark.parametrize("shape", [yacht, undecked, lambda: real("sysser01_10m_keel_fused.stl")])
def test_axes_and_bow_are_suggested_from_the_shape(shape, axes):
    assert suggest_settings(binary_stl(drawn(shape(), axes)), "hull.stl").axes == f"+{axes}"


@pytest.mark.parametrize("axes", ["x,y", "z,y", "y,z"])
@pytest.mark.parametrize("shape", [yacht, undecked, lambda: real("dtmb5415.stl")])
def test_a_hull_that_lies_another_way_is_refused_until_its_axes_are_given(shape, axes):
    with refused(f"give its axes as {axes}"):
        read(drawn(shape(), axes))


@pytest.mark.parametrize("parts", [2, 3])
@pytest.mark.parametrize("side", [1, -1])
@pytest.mark.parametrize("axes", ["x,y", "z,y", "y,z"])
def test_half_a_hull_that_lies_another_way_is_never_closed_as_it_lies(parts, side, axes):
    half = drawn(np.concatenate(half_parts()[:parts]) * [1, side, 1], axes)
    with refused("axes|axis|below the sheer"):
        read(half)
    assert suggest_settings(binary_stl(half), "half.stl").axes == f"+{axes}"
    assert_same_solid(read(half, axes=axes), yacht())


def test_a_hull_that_is_upside_down_is_pointed_out():
    assert says(read(drawn(yacht(), "x,-z")).warnings, "upside down")
    with refused("check which axis points up"):
        read(drawn(undecked(), "x,-z"))


def test_the_bows_sign_leaves_positions_as_they_are():
    backward = yacht() * [-1, -1, 1]
    assert suggest_settings(binary_stl(backward), "hull.stl").axes == "-x,z"
    hull = read(backward, axes="-x,z")
    assert hull.bow == "-x"
    assert_same_solid(hull, backward)


def test_a_box_has_no_bow_and_stands_as_it_is_drawn():
    faces = box([0, -1, 0], [10, 1, 4])
    assert suggest_settings(binary_stl(faces), "box.stl").axes == "x,z"
    assert volume(read(faces)) == pytest.approx(80)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"units": "cubits"}, "units are “cubits”"),
        ({"axes": "x,x"}, "axes are “x,x”"),
        ({"scale": 0}, "scale is 0"),
        ({"scale": float("nan")}, "scale is nan"),
    ],
)
def test_a_bad_setting_is_named(options, cause):
    with refused(cause):
        read(yacht(), **options)
