import numpy as np
import pytest
import trimesh

from tests.boats.hydrostatics.geometry.shapes import (
    both_sides,
    box,
    half_parts,
    read,
    real,
    refused,
    says,
    sheet,
    side_points,
    undecked,
    volume,
    yacht,
)


def without(faces, point, radius):
    return faces[np.linalg.norm(faces.mean(axis=1) - point, axis=1) > radius]


@pytest.mark.parametrize("shape", [yacht, undecked])
@pytest.mark.parametrize("point", [(5, 0, -0.5), (5, 1.2, 0.4), (0, 0.4, 0.4), (8, -0.5, 0.4)])
def test_a_hole_below_the_sheer_is_refused_with_its_place(shape, point):
    with refused(rf"hole below the sheer.*near x = ({point[0]}\.|{point[0] - 1}\.[5-9])"):
        read(without(shape(41, 17), point, 0.3))


@pytest.mark.parametrize("name", ["sysser01_10m.stl", "dtmb5415.stl"])
def test_one_missing_face_of_a_real_bottom_is_refused(name):
    faces = real(name)
    low = faces[..., 2].max(axis=1) < faces[..., 2].mean()
    with refused("hole below the sheer"):
        read(np.delete(faces, (trimesh.triangles.area(faces) * low).argmax(), axis=0))


def test_a_missing_transom_is_not_closed_as_part_of_the_deck():
    with refused("open below the sheer near x = 0.00"):
        read(both_sides(half_parts()[0]))


def test_a_bite_out_of_the_sheer_is_not_closed_as_part_of_the_deck():
    with refused("open below the sheer"):
        read(without(undecked(), (5, 1.3, 1), 0.7))


def test_a_hole_in_the_top_of_a_bulb_is_not_a_hatch():
    hull, bulb = box([0, -2, 0], [10, 2, 2]), box([3, -0.5, -2], [7, 0.5, -1.5])
    parts = [hull, bulb, box([4.5, -0.1, -1.75], [5.5, 0.1, 1])]
    whole = read(*parts)
    faces = whole.vertices[whole.faces]
    with refused("hole below the sheer"):
        read(np.delete(faces, (faces[..., 2] == -1.5).all(axis=1).argmax(), axis=0))


def test_a_box_with_a_side_missing_is_not_half_a_hull():
    faces = box([0, -2, 0], [10, 2, 2])
    with refused("hole below the sheer"):
        read(faces[(faces[..., 1] > -2).any(axis=1)], axes="x,z")


def test_a_hole_in_one_hull_of_a_catamaran_is_refused():
    with refused("hole below the sheer.*y = -[23]"):
        read(yacht() + np.array([0, 3, 0]), without(yacht(), (5, 0, -0.5), 0.4) - [0, 3, 0])


def test_a_sound_inner_skin_does_not_stand_in_for_a_holed_outer_one():
    with refused("hole below the sheer"):
        read(without(yacht(), (5, 0, -0.5), 0.4), yacht() * 0.8 + [1, 0, 0.1])


@pytest.mark.parametrize("thickness", [0.01, 0.05])
def test_skins_joined_at_the_rim_are_refused(thickness):
    outer = side_points()
    inner = (outer - [5, 0, 0]) * [1 - thickness, 1 - 2 * thickness, 1] + [5, 0, 0]
    inner[..., 2] += 2 * thickness * (outer[:, -1:, 2] - outer[..., 2])
    skins = [sheet(skin) for skin in (outer, inner)]
    transoms = [sheet([skin[0], skin[0] * [1, 0, 1]]) for skin in (outer, inner)]
    rims = [np.vstack([skin[0, -1] * [1, 0, 1], skin[:, -1]]) for skin in (outer, inner)]
    with refused("inner and an outer skin"):
        read(both_sides(*skins, *transoms, sheet(rims)))


def test_a_cockpit_is_not_an_inner_skin():
    solids = [
        trimesh.creation.box(bounds=b) for b in ([[0, -2, 0], [10, 2, 2]], [[1, -1, 1], [4, 1, 3]])
    ]
    hull = read(trimesh.boolean.difference(solids).triangles)
    assert volume(hull) == pytest.approx(74)
    assert hull.warnings == ()


def test_a_deck_below_the_top_of_open_sides_is_refused():
    edge = side_points()[:, -2]
    with refused("open on top and has an internal deck"):
        read(undecked(), sheet([edge, edge * [1, -1, 1]]))


def test_a_deck_pushed_through_the_bottom_is_refused():
    faces = yacht()
    faces[(faces[..., 1] == 0) & (faces[..., 2] > 0.99) & (abs(faces[..., 0] - 5) < 1), 2] = -2
    with refused(r"passes through itself near x = [45]\..*self-intersection"):
        read(faces)


def test_a_surface_that_encloses_part_of_itself_twice_is_refused():
    turn = np.linspace(0, 2 * np.pi, 60)
    radius = 0.5 + np.cos(turn)
    loop = np.column_stack([0 * turn, radius * np.sin(turn), radius * np.cos(turn)]).round(9)
    ends = [np.full_like(loop, [x, 0, 0.25]) for x in (-1, 11)]
    with refused("self-intersection"):
        read(sheet([ends[0], loop, loop + np.array([10, 0, 0]), ends[1]]))


def test_a_slight_fold_is_reported_and_left():
    faces = yacht(81, 17)
    faces[(faces[..., 1] == 0) & (faces[..., 2] > 0.99) & (faces[..., 0] == 5), 2] = -0.7
    assert says(read(faces).warnings, "passes through itself")


def test_a_one_sided_surface_is_refused():
    turn = np.linspace(0, 2 * np.pi, 40)[:, None]
    width = np.array([-1, 1])
    reach = 5 + width * np.cos(turn / 2)
    band = np.stack([reach * np.cos(turn), reach * np.sin(turn), width * np.sin(turn / 2)], -1)
    with refused("no inside and outside"):
        read(sheet(band.round(6)))


@pytest.mark.parametrize(
    "faces",
    [
        half_parts()[1],
        np.concatenate([half_parts()[1], half_parts()[1][:, ::-1]]),
        yacht()[:, [0, 0, 1]],
    ],
    ids=["flat", "two-sided", "collapsed"],
)
def test_a_mesh_with_no_volume_is_refused(faces):
    with refused("encloses no volume"):
        read(faces)


def test_a_cloud_of_triangles_is_refused():
    chance = np.random.default_rng(1)
    with refused("separate pieces"):
        read(chance.uniform(0, 10, (3000, 1, 3)) + chance.uniform(0, 0.3, (3000, 3, 3)))
