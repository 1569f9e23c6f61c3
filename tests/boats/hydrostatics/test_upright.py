from dataclasses import asdict
from math import atan, degrees, radians, tan

import numpy as np
import pytest
from pytest import approx
from trimesh import Trimesh
from trimesh.intersections import slice_faces_plane

from boats.hydrostatics import Hull, load_hull, upright_hydrostatics
from boats.hydrostatics.floating import Afloat, Weight
from boats.hydrostatics.longitudinal import longitudinal_righting
from boats.hydrostatics.shape import Shape
from tests.boats.hydrostatics.solids import SEA, box, catamaran, moved, prism, together, wall_sided
from tests.shared import real_file


def test_a_box_has_its_textbook_figures():
    upright = upright_hydrostatics(moved(box(), (1, 0, -3)), mass_kg=20 * SEA, vcg_m=-2.2)
    assert asdict(upright) == approx(
        {
            "mass_kg": 20 * SEA,
            "lcg_m": 6,
            "tcg_m": 0,
            "vcg_m": -2.2,
            "volume_m3": 20,
            "trim_deg": 0,
            "waterline_z_m": -2.5,
            "draft_m": 0.5,
            "canoe_draft_m": 0.5,
            "waterline_length_m": 10,
            "waterline_beam_m": 4,
            "freeboard_m": 1.5,
            "lcb_m": 6,
            "tcb_m": 0,
            "vcb_m": -2.75,
            "waterplane_area_m2": 40,
            "lcf_m": 6,
            "tcf_m": 0,
            "transverse_moment_m4": 10 * 4**3 / 12,
            "longitudinal_moment_m4": 4 * 10**3 / 12,
            "wetted_area_m2": 40 + 28 * 0.5,
            "bm_m": 16 / 6,
            "gm_m": 16 / 6 + 0.25 - 0.8,
            "longitudinal_gm_m": 100 / 6 + 0.25 - 0.8,
            "hull_count": 1,
        },
        abs=1e-7,
    )


def test_a_catamarans_waterline_beam_is_the_sum_of_its_hulls():
    upright = upright_hydrostatics(catamaran(), mass_kg=9.6 * SEA, vcg_m=1)
    assert (upright.hull_count, upright.waterline_beam_m) == (2, approx(2))
    assert upright.transverse_moment_m4 == approx(2 * 12 * (1 / 12 + 9))


def test_a_rudder_astern_does_not_lengthen_the_waterline():
    hull = together(box(), moved(box(0.4, 0.05, 2, z=-1), (-1, 0, 0)))
    upright = upright_hydrostatics(hull, mass_kg=20 * SEA, vcg_m=1)
    assert (upright.waterline_length_m, upright.hull_count) == (approx(10), 1)


def test_the_canoe_body_leaves_out_the_keel():
    hull = together(box(), moved(box(2, 0.2, 1.5, z=-1.5), (4, 0, 0)))
    upright = upright_hydrostatics(hull, mass_kg=20.6 * SEA, vcg_m=0.5)
    assert (upright.draft_m, upright.canoe_draft_m) == (approx(2), approx(0.5, abs=0.021))


def test_freeboard_is_to_the_deck_edge_and_not_the_coachroof_or_mast():
    cambered = prism([(-2, 0), (2, 0), (2, 2), (0, 2.3), (-2, 2)], 10)
    hull = together(cambered, box(10, 2.4, 0.5, z=2.3), moved(box(1, 0.2, 15, z=2.8), (4.5, 0, 0)))
    assert upright_hydrostatics(hull, mass_kg=20 * SEA, vcg_m=1).freeboard_m == approx(1.5)


def test_the_centreline_follows_the_hull_but_not_a_fitting():
    assert Shape.of(box(y=2)).centreline_m == 2
    assert Shape.of(together(box(), box(0.2, 0.5, 0.1, y=2.25, z=1.9))).centreline_m == 0


def test_the_delft_model_is_near_its_published_figures():
    hull = load_hull(real_file("hulls/sysser01_model_mm.stl"), units="mm")
    upright = upright_hydrostatics(hull, mass_kg=0.0375112 * SEA, vcg_m=0)
    assert upright.waterline_z_m == approx(0, abs=1e-5)
    assert upright.waterplane_area_m2 == approx(0.558566, rel=0.005)
    # The published 0.6425 m² is of another surface, so trimesh cuts this one.
    vertices, faces, _ = slice_faces_plane(hull.vertices, hull.faces, [0, 0, -1], [0, 0, 0])
    assert upright.wetted_area_m2 == approx(Trimesh(vertices, faces).area, rel=1e-5)


def test_a_real_keel_is_told_from_its_canoe_body():
    hull = load_hull(real_file("hulls/sysser01_10m_keel_fused.stl"))
    upright = upright_hydrostatics(hull, mass_kg=9850, vcg_m=0)
    # The same hull without a keel reaches down to z = −0.794.
    assert upright.waterline_z_m - upright.canoe_draft_m == approx(-0.794, abs=0.05)


class TestLongitudinal:
    def righting(self, hull, volume, vcg, forward=1):
        shape = Shape.of(hull)
        weight = Weight(volume * SEA, shape.middle_x_m, 0, vcg)
        return longitudinal_righting(Afloat(hull), weight, shape.stem_head(forward), forward)

    @pytest.mark.parametrize("forward", [1, -1])
    def test_the_limit_is_where_the_stem_head_goes_under(self, forward):
        found = self.righting(box(), 48, 0.9, forward)
        limit, bm, above = degrees(atan(0.8 / 5)), 100 / (12 * 1.2), 0.6 - 0.9
        lever, cosine = wall_sided(bm, above, limit), np.cos(radians(limit))
        area = (bm + above) * (1 - cosine) + bm / 2 * (1 / cosine + cosine - 2)
        assert found.stem_head_m[::2] == [5 + 5 * forward, 2]
        assert found.limiting_trim_deg == found.stem_immersion_deg == approx(limit, abs=1e-4)
        assert found.limiting_lever_m == approx(lever, abs=1e-5)
        assert found.limiting_moment_kn_m == approx(48 * SEA * lever / 102, rel=1e-3)
        assert found.area_kn_m_rad == approx(48 * SEA * 9.806 / 1000 * area, rel=1e-4)

    def test_the_limit_is_at_most_20_degrees(self):
        found = self.righting(box(4, 4, 3), 16, 0.8)
        assert (found.limiting_trim_deg, found.stem_immersion_deg) == (20, None)
        assert found.curve[-1][:2] == approx([20, wall_sided(16 / 12, 0.5 - 0.8, 20)])

    def test_gm_when_trimmed(self):
        found = self.righting(box(4, 4, 3), 16, 0.8)
        slope, cosine, bm = tan(radians(20)), np.cos(radians(20)), 16 / 12
        rise = (0.5 + bm * slope**2 / 2 - 0.8) * cosine - bm * slope * slope * cosine
        gm = 4 / cosine * 4**3 / 12 / 16 + rise
        assert (found.bow_down.gm_m, found.stern_down.gm_m) == approx((gm, gm))
        assert found.bow_down.moment_at_1_deg_n_m == approx(0.1711 * 16 * SEA * gm)

    def test_a_stem_raked_aft_gives_its_top(self):
        hull = box()
        raked = hull.vertices.copy()
        raked[(raked[:, 0] == 10) & (raked[:, 2] == 2), 0] = 9.2
        assert Shape.of(Hull(raked, hull.faces)).stem_head(1)[::2].tolist() == [9.2, 2]
