"""Whatever the bytes, a reader gives a closed hull or a HullError."""

from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st

from boats.hydrostatics.geometry import HullError, preview_hull, read_hull, suggest_settings
from tests.boats.hydrostatics.geometry.shapes import (
    binary_stl,
    is_closed,
    obj,
    text_stl,
    volume,
    yacht,
)
from tests.boats.hydrostatics.geometry.test_mesh_files import prism
from tests.boats.hydrostatics.geometry.test_orc_offsets import BOX, RUDDER, as_text, as_xml

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

STATIONS = [
    (0, 3, [(2000, 0, 0)]),
    (4000, 1, BOX),
    (4000, 2, BOX),
    (10_000, 1, [(-900, 90, 0), (-700, 90, 0), (-500, -200, 2), *BOX]),
]
SAMPLES = {
    "binary.stl": binary_stl(yacht(4, 3)),
    "text.stl": text_stl(yacht(3, 2)).encode(),
    "triangles.obj": obj(yacht(4, 3)).encode(),
    "quads.obj": prism().encode(),
    "text.off": as_text(STATIONS).encode(),
    "xml.off": as_xml(STATIONS, extra=RUDDER.format(kind=2, y=900)).encode(),
    "list.csv": b"x,y,z (m)\n0,0,0\n0,1,0.2\n0,2,2\n5,0,-1\n5,2,0\n5,2,2\n10,0,2\n",
    "grid.csv": b"x,keel z,0,1,WL 2,sheer z,sheer y\n0,0,,1,1,3,1\n5,-1,1,2,2,3,2\n10,,0,0,0,,\n",
}
WORDS = [b"", b"0", b"-", b"9", b"1e9", b"1e-300", b"nan", b"\n", b",", b";", b" ", b'"', b"\\\n"]
EDITS = st.lists(
    st.tuples(
        st.floats(0, 1),
        st.sampled_from([0, 1, 2, 9, 60, 9999]),
        st.sampled_from(WORDS) | st.binary(max_size=4),
    ),
    min_size=1,
    max_size=4,
)
SEEDED = settings(max_examples=80, deadline=None, database=None)


def outcome(data, name, **options):
    with suppress(HullError):
        suggest_settings(data, name, 10)
    try:
        hull = read_hull(data, name, **options)
    except HullError as error:
        assert str(error).startswith(f"{name}: ")
        return None
    assert np.isfinite(hull.vertices).all()
    assert is_closed(hull)
    assert preview_hull(hull, 3).volume_m3 > 0
    return hull


@pytest.mark.parametrize("name", SAMPLES)
def test_each_sample_is_a_hull_before_it_is_damaged(name):
    assert outcome(SAMPLES[name], name)


@pytest.mark.parametrize("name", SAMPLES)
@seed(4)
@SEEDED
@given(edits=EDITS)
def test_a_damaged_file_is_read_or_refused(name, edits):
    data = SAMPLES[name]
    for share, lost, added in edits:
        at = int(share * len(data))
        data = data[:at] + added + data[at + lost :]
    outcome(data, name)


@seed(4)
@SEEDED
@given(data=st.binary(max_size=300), name=st.sampled_from(list(SAMPLES)))
def test_any_bytes_are_read_or_refused(data, name):
    outcome(data, name)


@seed(4)
@SEEDED
@given(st.lists(st.tuples(*[st.integers(0, 11)] * 3), min_size=1, max_size=40))
def test_any_faces_on_a_few_points_are_read_or_refused(faces):
    points = np.array([(x, y, z) for x in (0, 5, 10) for y in (-2, 2) for z in (0, 2)])
    outcome(binary_stl(points[np.array(faces)]), "hull.stl", axes="x,z")


@seed(4)
@SEEDED
@given(st.integers(0, 2**32))
def test_a_hull_with_faces_lost_turned_or_repeated_is_right_or_refused(number):
    chance, faces = np.random.default_rng(number), yacht(9, 5)
    lost, turned, repeated = (chance.choice(len(faces), chance.integers(n)) for n in (3, 50, 9))
    damaged = faces.copy()
    damaged[turned] = faces[turned, ::-1]
    damaged = np.concatenate([np.delete(damaged, lost, axis=0), damaged[repeated]])
    hull = outcome(binary_stl(chance.permutation(damaged)), "hull.stl")
    assert hull or len(lost)
    if hull:
        assert volume(hull) == pytest.approx(volume(faces), rel=2e-3)
