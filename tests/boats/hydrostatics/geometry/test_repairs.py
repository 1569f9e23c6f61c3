import numpy as np
import pytest
import trimesh

from tests.boats.hydrostatics.geometry.shapes import (
    area,
    assert_same_solid,
    both_sides,
    box,
    half_parts,
    is_closed,
    mirror,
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


@pytest.fixture(params=["invented", "sysser01_10m_keel_fused.stl", "dtmb5415.stl"])
def sound(request):
    return yacht() if request.param == "invented" else real(request.param)


@pytest.fixture
def chance():
    return np.random.default_rng(4)


def turn_some(faces, chance):
    return np.where(chance.random((len(faces), 1, 1)) < 0.4, faces[:, ::-1], faces)


def test_a_sound_mesh_is_not_changed_or_remarked_on(sound):
    hull = read(sound)
    assert np.array_equal(hull.vertices[hull.faces], sound.astype(np.float32))
    assert hull.vertices.dtype == np.float64
    assert (hull.repairs, hull.warnings, hull.bow) == ((), (), None)


def test_a_mesh_that_is_inside_out_is_turned(sound):
    hull = read(sound[:, ::-1])
    assert_same_solid(hull, sound)
    assert says(hull.repairs, f"Turned all {len(sound):,} faces")


def test_the_faces_that_point_inward_are_turned_and_counted(sound):
    damaged = sound.copy()
    damaged[10:400:3] = damaged[10:400:3, ::-1]
    hull = read(damaged)
    assert_same_solid(hull, sound)
    assert says(hull.repairs, "Turned 130 faces")


def test_faces_whose_corners_miss_each_other_are_welded(sound, chance):
    miss = 1e-6 * np.ptp(sound[..., 0])
    hull = read(turn_some(sound + chance.uniform(-miss, miss, sound.shape), chance))
    assert_same_solid(hull, sound, 1e-4)
    assert says(hull.repairs, "Welded")


def test_collapsed_faces_are_dropped(sound):
    hull = read(sound, sound[:5, [0, 0, 1]], sound[:2, [0, 0, 0]])
    assert_same_solid(hull, sound)
    assert hull.repairs == ("Dropped 7 collapsed faces, with no area.",)


@pytest.mark.parametrize("direction", [1, -1], ids=["copied", "double-sided"])
@pytest.mark.parametrize("step", [1, 7])
def test_repeated_faces_count_once(sound, direction, step):
    hull = read(sound[::step, ::direction], sound)
    assert_same_solid(hull, sound)
    assert says(hull.repairs, "gives twice")


def test_points_in_the_middle_of_a_neighbours_edge_are_sewn_in(sound):
    a, b, c = sound[::9].transpose(1, 0, 2)
    middle = (a + b) / 2
    halves = np.concatenate([np.stack([a, middle, c], 1), np.stack([middle, b, c], 1)])
    hull = read(np.delete(sound, np.s_[::9], axis=0), halves)
    assert_same_solid(hull, sound, 1e-4)
    assert says(hull.repairs, "Sewed")


def test_surfaces_meshed_apart_are_sewn_whichever_way_they_face():
    port, starboard = half_parts(61, 25)[0], mirror(half_parts(47, 19)[0])
    transom, deck = both_sides(half_parts(5, 31)[1]), both_sides(half_parts(83, 5)[2])
    hull = read(port, starboard[:, ::-1], transom, deck[:, ::-1])
    assert_same_solid(hull, yacht(61, 25), 2e-3)
    assert not says(hull.repairs, "Closed")


def test_the_tanker_in_sixteen_pieces_gives_its_known_volume_once_its_stern_is_closed():
    half = real("kvlcc2_open_half.stl")
    with refused("open below the sheer near x = -5.50"):
        read(half)
    ends = []
    for x, top in ((-5.5, 30), (7.27, 7)):
        edge = np.unique(half[(abs(half[..., 0] - x) < 0.01) & (half[..., 2] < top)], axis=0)
        edge = edge[np.argsort(edge[:, 2])]
        ends.append(sheet([edge, edge * [1, 0, 1]]))
    hull = read(half, *ends)
    assert is_closed(hull)
    below = trimesh.intersections.slice_faces_plane(
        hull.vertices, hull.faces, np.array([0, 0, -1.0]), np.array([0, 0, 20.8])
    )
    # The volume at 20.8 m that is usually quoted for KVLCC2, known to us second-hand.
    assert volume(below[0][below[1]] - [0, 0, 20.8]) == pytest.approx(312_622, rel=0.01)


def test_a_missing_deck_is_closed_from_sheer_to_sheer(chance):
    hull = read(chance.permutation(turn_some(undecked(), chance)))
    assert_same_solid(hull, yacht())
    assert says(hull.repairs, "Closed a missing deck.*z = 1.00 to 1.39 m")
    assert says(hull.warnings, "cabin or cockpit")


@pytest.mark.parametrize("name", ["sysser01_10m.stl", "sysser01_10m_keel_fused.stl"])
def test_a_real_hull_gets_back_its_deck(name):
    whole = real(name)
    assert_same_solid(read(whole[(whole[..., 2] < 1.19).any(axis=1)]), whole)


def test_a_hatch_is_closed():
    side, transom, deck = half_parts()
    hull = read(both_sides(side, transom, deck[abs(deck[..., 0].mean(axis=1) - 5) > 0.5]))
    assert_same_solid(hull, yacht())


@pytest.mark.parametrize("side", [1, -1])
@pytest.mark.parametrize("parts", [2, 3], ids=["undecked", "decked"])
def test_half_a_hull_is_mirrored(side, parts):
    hull = read(np.concatenate(half_parts()[:parts]) * [1, side, 1])
    assert_same_solid(hull, yacht())
    assert says(hull.repairs, "Mirrored half a hull")
    assert not says(hull.warnings, "sides differ|middle of the hull")


def test_points_just_across_the_centreplane_are_moved_onto_it():
    half = np.concatenate(half_parts())
    on_plane = half[..., 1] == 0
    half[on_plane, 1] = 0.004 * np.sin(7 * half[on_plane, 0] + half[on_plane, 2])
    hull = read(half)
    assert_same_solid(hull, yacht())
    assert says(hull.repairs, "onto it, by up to [34].* mm")


@pytest.mark.parametrize("cut", [0, -0.002, -0.05])
def test_a_whole_hull_cut_at_or_beyond_the_centreplane_is_mirrored(sound, cut):
    mesh = trimesh.Trimesh(**trimesh.triangles.to_kwargs(sound))
    points, faces, _ = trimesh.intersections.slice_faces_plane(
        mesh.vertices, mesh.faces, np.array([0, 1.0, 0]), np.array([0, cut, 0])
    )
    assert_same_solid(read(points[faces]), sound, 3e-3)


def test_half_a_solid_is_mirrored_without_its_wall():
    central = side_points() * [1, 0, 1]
    hull = read(*half_parts(), sheet(np.stack([central[:, 0], central[:, -1]], axis=1)))
    assert_same_solid(hull, yacht(), 1e-3)


def test_a_box_that_starts_at_the_origin_is_not_half_of_anything():
    hull = read(box([0, 0, 0], [10, 4, 2]))
    assert volume(hull) == pytest.approx(80)
    assert says(hull.warnings, "middle of the hull is at y = 2.000")


def test_half_a_box_is_mirrored():
    half = box([0, 0, 0], [10, 2, 2])
    assert volume(read(half[half[..., 1].any(axis=1)])) == pytest.approx(80)


@pytest.mark.parametrize("direction", [1, -1])
def test_a_keel_that_overlaps_the_hull_counts_once(direction):
    hull = read(box([0, -2, 0], [10, 2, 2]), box([4, -0.5, -1], [6, 0.5, 1])[:, ::direction])
    assert (volume(hull), area(hull)) == pytest.approx((82, 142))
    assert says(hull.repairs, "Fused 2 overlapping bodies, so that 2 m³")


def test_the_real_overlapping_keel_matches_the_fused_one():
    hull = read(real("sysser01_10m_keel_overlapping.stl"))
    assert_same_solid(hull, real("sysser01_10m_keel_fused.stl"))


@pytest.mark.parametrize("top", [0, 0.5], ids=["touching", "inside"])
def test_a_keel_that_is_open_at_its_root_is_joined(top):
    keel = box([4, -0.5, -1], [6, 0.5, top])
    hull = read(box([0, -2, 0], [10, 2, 2]), keel[(keel[..., 2] < top).any(axis=1)])
    assert (volume(hull), area(hull)) == pytest.approx((82, 142))


def test_a_cabin_that_is_open_underneath_is_joined():
    cabin = box([4, -1, 2], [7, 1, 2.5])
    hull = read(box([0, -2, 0], [10, 2, 2]), cabin[(cabin[..., 2] > 2).any(axis=1)])
    assert (volume(hull), area(hull)) == pytest.approx((83, 141))


def test_blocks_that_share_a_wall_become_one_hull():
    hull = read(*(box([x, -2, 0], [x + 5, 2, 2]) for x in (0, 5, 10)))
    assert_same_solid(hull, box([0, -2, 0], [15, 2, 2]))


def test_two_solid_halves_become_one_hull():
    whole = real("dtmb5415.stl")
    solids = [
        trimesh.Trimesh(**trimesh.triangles.to_kwargs(whole)),
        trimesh.creation.box(bounds=[[-999, 0, -99], [999, 99, 99]]),
    ]
    half = trimesh.boolean.intersection(solids).triangles
    assert_same_solid(read(half, mirror(half)), whole, 1e-3)


@pytest.mark.parametrize("direction", [1, -1])
def test_a_closed_inner_skin_is_left_out(direction):
    outer = box([0, -2, 0], [10, 2, 2])
    hull = read(outer, box([0.02, -1.98, 0.02], [9.98, 1.98, 1.98])[:, ::direction])
    assert_same_solid(hull, outer)
    assert says(hull.repairs, "Left out 1 body inside the hull")


def test_a_loose_inner_skin_of_an_undecked_hull_is_left_out():
    outer, inner = box([0, -2, 0], [10, 2, 2]), box([0.05, -1.95, 0.05], [9.95, 1.95, 2])
    both = np.concatenate([outer, inner[:, ::-1]])
    assert_same_solid(read(both[(both[..., 2] < 2).any(axis=1)]), outer)


def test_slabs_of_plating_enclose_the_space_between_them():
    low, high = np.array([0, -2, 0]), np.array([10, 2, 2])
    slabs = [box(low, np.where(axis, low + 0.25, high)) for axis in np.eye(3)]
    slabs += [box(np.where(axis, high - 0.25, low), high) for axis in np.eye(3)]
    hull = read(*(slab + k / 1024 for k, slab in enumerate(slabs)))
    assert volume(hull) == pytest.approx(80, rel=0.01)
    assert says(hull.repairs, "1 sealed space")


def inner_deck(row):
    edge = side_points()[:, row]
    return sheet([edge, edge * [1, -1, 1]])


@pytest.mark.parametrize("shrink", [1, 0.9], ids=["joined", "loose"])
def test_an_internal_deck_and_a_bulkhead_are_left_out(shrink, chance):
    frame = side_points()[8]
    inside = np.concatenate([inner_deck(5), both_sides(sheet([frame, frame * [1, 0, 1]]))])
    hull = read(turn_some(np.concatenate([yacht(), inside * [1, shrink, 1]]), chance))
    assert_same_solid(hull, yacht())
    assert says(hull.repairs, "inside the hull, such as an internal deck")


def test_a_cabin_sole_does_not_stop_a_deck_being_added():
    assert_same_solid(read(undecked(), inner_deck(2)), yacht())


def test_a_sail_and_a_waterplane_are_left_out():
    sail = np.array([[[2, 0, 2], [6, 0, 2], [6, 0, 14]]])
    water = sheet([[[-5, -9, 0], [-5, 9, 0]], [[15, -9, 0], [15, 9, 0]]])
    hull = read(yacht(), sail, water)
    assert_same_solid(hull, yacht())
    assert says(hull.repairs, "Left out 2 loose sheets")


@pytest.mark.parametrize("shape", [yacht, undecked])
@pytest.mark.parametrize("offsets", [(-3, 3), (-4, 0, 4)], ids=["catamaran", "trimaran"])
def test_each_hull_of_a_multihull_is_kept_and_turned_outward(shape, offsets):
    hulls = [shape() * [1, 0.4, 1] + [0, y, 0] for y in offsets]
    hull = read(hulls[0][:, ::-1], *hulls[1:])
    assert_same_solid(hull, np.concatenate([yacht() * [1, 0.4, 1] + [0, y, 0] for y in offsets]))
    assert not says(hull.warnings, "apart from|hollow|differ")


def test_a_bridge_deck_joins_a_catamaran_and_its_tunnel_is_no_hollow():
    hulls = [box([0, y, 0], [10, y + 1, 1.5]) for y in (-3, 2)]
    hull = read(*hulls, box([2, -2.5, 1.25], [8, 2.5, 1.75]))
    assert volume(hull) == pytest.approx(30 + 15 - 1.5)
    assert hull.warnings == ()


def test_half_a_trimaran_gets_both_floats():
    ama = yacht() * [0.8, 0.2, 0.5] + [1, 4, 0.4]
    assert_same_solid(read(*half_parts(), ama), np.concatenate([yacht(), ama, mirror(ama)]))


def test_a_body_that_is_no_second_hull_is_pointed_out():
    hull = read(yacht(), box([4, -0.5, 3], [6, 0.5, 4]))
    assert says(hull.warnings, "1 body apart from the hull, 2 m³")
