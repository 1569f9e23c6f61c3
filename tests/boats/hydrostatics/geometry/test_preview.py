import json
from dataclasses import asdict

import numpy as np
import pytest

from boats.hydrostatics.geometry import load_hull, preview_hull
from tests.boats.hydrostatics.geometry.shapes import box, read
from tests.shared import real_file


def enclosed(outlines):
    """The shoelace formula. Holes run clockwise, and so count against it."""
    polygons = [np.array(outline).T for outline in outlines]
    return sum(u @ np.roll(v, -1) - v @ np.roll(u, -1) for u, v in polygons) / 2


def test_outlines_show_the_hull_and_its_keel():
    preview = preview_hull(read(box([0, -2, 0], [10, 2, 2]), box([4, -0.5, -1], [6, 0.5, 1])), 5)
    assert (preview.length_m, preview.beam_m, preview.depth_m) == (10, 4, 3)
    assert (preview.low_m, preview.high_m) == ((0, -2, -1), (10, 2, 2))
    assert preview.volume_m3 == pytest.approx(82)
    assert (enclosed(preview.profile), enclosed(preview.plan)) == (22, 40)
    sections = {section.x_m: enclosed(section.outlines) for section in preview.sections}
    assert sections == {1: 8, 3: 8, 5: 9, 7: 8, 9: 8}


def test_a_catamaran_has_one_profile_and_two_of_everything_else():
    preview = preview_hull(read(*(box([0, y, 0], [10, y + 1, 1]) for y in (-3, 2))))
    assert (len(preview.profile), len(preview.plan), len(preview.sections[0].outlines)) == (1, 2, 2)


@pytest.mark.parametrize("name", ["sysser01_10m_keel_fused.stl", "dtmb5415.stl", "hh42.off"])
def test_a_real_hulls_preview_is_light_and_its_sections_add_up_to_it(name):
    preview = preview_hull(load_hull(real_file(f"hulls/{name}")), 21)
    assert len(json.dumps(asdict(preview))) < 25_000
    mean_section = np.mean([enclosed(section.outlines) for section in preview.sections])
    assert mean_section * preview.length_m == pytest.approx(preview.volume_m3, rel=0.01)
