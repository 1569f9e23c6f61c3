import numpy as np
import trimesh
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from boats.hydrostatics import Hull, gz_curve
from boats.hydrostatics.slicing import centre_of_volume, part, volume_m3
from tests.boats.hydrostatics.solids import SEA, moved, subdivided, tapered

examples = settings(max_examples=25, deadline=None)
MICRON = 1e-6


@st.composite
def cases(draw):
    hull = tapered(draw(st.floats(0.3, 1)), draw(st.floats(0, 0.4)), draw(st.floats(-0.3, 0.3)))
    mesh = trimesh.Trimesh(hull.vertices, hull.faces)
    return hull, {
        "mass_kg": draw(st.floats(0.1, 0.6)) * mesh.volume * SEA,
        "lcg_m": mesh.center_mass[0] + draw(st.floats(-0.3, 0.3)),
        "tcg_m": draw(st.floats(-0.3, 0.3)),
        "vcg_m": draw(st.floats(0.3, 1.3)),
        "angles_deg": np.array(draw(st.lists(st.floats(-180, 180), min_size=1, max_size=12))),
    }


def levers(hull, load, **changes):
    return gz_curve(hull, **load | changes).levers_m


@examples
@given(cases())
def test_a_mirror_image_has_the_mirrored_curve(case):
    hull, load = case
    mirror = Hull(hull.vertices * [1, -1, 1], hull.faces[:, ::-1])
    other = levers(mirror, load, tcg_m=-load["tcg_m"], angles_deg=-load["angles_deg"])
    assert other == approx(-levers(hull, load), abs=MICRON)


@examples
@given(cases())
def test_it_does_not_matter_which_end_is_the_bow(case):
    hull, load = case
    reversed_hull = Hull(hull.vertices * [-1, 1, 1], hull.faces[:, ::-1])
    assert levers(reversed_hull, load, lcg_m=-load["lcg_m"]) == approx(
        levers(hull, load), abs=MICRON
    )


@examples
@given(cases(), st.floats(0.01, 50))
def test_levers_scale_with_the_boat(case, scale):
    hull, load = case
    scaled = {key: load[key] * scale for key in ("lcg_m", "tcg_m", "vcg_m")}
    scaled["mass_kg"] = load["mass_kg"] * scale**3
    other = levers(Hull(hull.vertices * scale, hull.faces), load, **scaled)
    assert other / scale == approx(levers(hull, load), abs=MICRON)


@examples
@given(cases(), st.tuples(*[st.floats(-5000, 5000)] * 3))
def test_the_origin_may_be_anywhere(case, by):
    hull, load = case
    centre = {key: load[key] + d for key, d in zip(("lcg_m", "tcg_m", "vcg_m"), by, strict=True)}
    assert levers(moved(hull, by), load, **centre) == approx(levers(hull, load), abs=MICRON)


@examples
@given(cases(), st.integers(1, 5), st.integers(0, 99))
def test_finer_faces_in_any_order_change_nothing(case, times, seed):
    hull, load = case
    fine = hull
    for _ in range(times):
        fine = subdivided(fine)
    shuffled = Hull(fine.vertices, np.random.default_rng(seed).permutation(fine.faces))
    assert levers(shuffled, load) == approx(levers(hull, load), abs=MICRON)


@examples
@given(cases())
def test_a_lever_does_not_depend_on_the_other_angles(case):
    hull, load = case
    among_many = levers(hull, load, angles_deg=[*load["angles_deg"], *range(-180, 181, 2)])
    alone = [levers(hull, load, angles_deg=[angle])[0] for angle in load["angles_deg"]]
    assert among_many[: len(alone)] == approx(alone, abs=MICRON)


@examples
@given(cases())
def test_the_part_under_water_carries_the_weight(case):
    hull, load = case
    curve = gz_curve(hull, **load)
    for index, lever in enumerate(curve.levers_m):
        plane = curve.waterplane(index)
        wet = part(hull.vertices[hull.faces], [(plane.axes[2], plane.level_m)]).inside
        along, across, _ = plane.axes @ (curve.weight.centre - centre_of_volume(wet))
        assert volume_m3(wet) * SEA == approx(load["mass_kg"], rel=1e-6)
        assert (along, across) == approx((0, lever), abs=MICRON)
