import numpy as np
import pytest

from boats.hydrostatics import upright_hydrostatics
from boats.hydrostatics.geometry import load_hull, read_hull, suggest_settings
from tests.boats.hydrostatics.geometry.shapes import area, is_closed, refused, says, volume
from tests.shared import real_file

# Z, Y and code: a box 4 m wide and 2 m deep.
BOX = [(0, 0, 0), (0, 2000, 0), (2000, 2000, 1)]
RUDDER = """<appendage id="1" parentid="0" apptype="{kind}"><clientanchor x="0" y="0" z="0"/>
<parentanchor x="10100" y="{y}" z="0"/><rotation x="30" y="0" z="0"/>
<strip thickness="50"><lead x="0" y="0" z="0"/><chord x="400" y="0" z="0"/></strip>
<strip thickness="50"><lead x="0" y="0" z="-1000"/><chord x="400" y="0" z="0"/></strip>
</appendage>"""


def prism(points=BOX):
    return [(0, 3, points), (10_000, 3, points)]


def as_text(stations, loa=10):
    lines = [" 12:00:00, 01/02/20,XXXX, 1,TEST,Test boat, 2001", *[" 0.000, 0.0, 0.0, 0.0"] * 2]
    lines.append(f" {len(stations)}, {loa}, 0.000, 0.000")
    for x, side, points in stations:
        lines.append(f" {x:.1f}, {len(points)}, {side}, 0")
        lines += [f" {z:.1f}, {y:.1f}, {code}" for z, y, code in points]
    return "\n".join(lines) + "\n"


def as_xml(stations, loa=10, extra=""):
    body = "".join(
        f'<station x="{x}" id="{side}">\n'
        + "".join(f'<point y="{y}" z="{z}" code="{code}"/>\n' for z, y, code in points)
        + "</station>"
        for x, side, points in stations
    )
    return f'<?xml version="1.0"?>\n<ORC><offset loa="{loa}">{body}{extra}</offset></ORC>'


def read(text, **options):
    return read_hull(text.encode(), "boat.off", **options)


@pytest.fixture(params=[as_text, as_xml])
def write(request):
    return request.param


@pytest.mark.parametrize(
    ("name", "mass_kg", "draught_m"), [("x332.off", 4405, 1.81), ("first27se_xml.off", 1584, 1.98)]
)
def test_real_offsets_give_their_certificates_draught(name, mass_kg, draught_m):
    upright = upright_hydrostatics(load_hull(real_file(f"hulls/{name}")), mass_kg=mass_kg, vcg_m=0)
    assert upright.draft_m == pytest.approx(draught_m, abs=0.01)


# A certificate's wetted area is in sailing trim, and these two boats' sailing loads are not known.
# Boats of 7 to 9 m and 1 to 2.5 t in the Australian listing sail with 470 to 670 kg aboard.
# With no such load the First 27 SE is 7.5% short.
@pytest.mark.parametrize(
    ("name", "mass_kg", "area_m2"),
    [
        ("x332.off", 4405, 24.0),
        ("x332.off", 4405 + 800, 24.0),
        ("first27se_xml.off", 1584 + 500, 15.6),
        ("first27se_xml.off", 1584 + 670, 15.6),
    ],
)
def test_real_offsets_give_their_certificates_wetted_area(name, mass_kg, area_m2):
    upright = upright_hydrostatics(load_hull(real_file(f"hulls/{name}")), mass_kg=mass_kg, vcg_m=0)
    assert upright.wetted_area_m2 == pytest.approx(area_m2, rel=0.05)


@pytest.mark.parametrize("name", ["x332.off", "hh42.off"])
def test_a_real_hull_has_the_volume_of_its_sections(name):
    path = real_file(f"hulls/{name}")
    rows = [line.split(",") for line in path.read_text().splitlines()[4:]]
    xs, areas = [], []
    for k, row in enumerate(rows):
        if len(row) > 3:
            z, y, _ = np.array(rows[k + 1 : k + 1 + int(row[1])], dtype=float).T / 1000
            xs.append(float(row[0]) / 1000)
            areas.append(2 * np.trapezoid(y.clip(0), z))
    hull = load_hull(path)
    assert is_closed(hull)
    assert volume(hull) == pytest.approx(np.trapezoid(areas, xs), rel=0.004)
    assert (hull.bow, hull.warnings) == ("-x", ())


def test_a_box_is_mirrored_and_decked(write):
    hull = read(write(prism()))
    assert (volume(hull), area(hull)) == pytest.approx((80, 136))
    assert says(hull.repairs, "closed the deck flat")


def test_a_one_point_station_is_a_pointed_end(write):
    hull = read(write([(0, 3, [(2000, 0, 0)]), (10_000, 3, BOX)]))
    assert volume(hull) == pytest.approx(8 * 10 / 3)


@pytest.mark.parametrize("gap", [(-500, -200, 2), (-500, -200, 0), (-500, 0, 2), (-500, 40, 2)])
def test_a_gap_has_neither_volume_nor_wetted_area(write, gap):
    bulb = [(-2000, 250, 0), (-1500, 250, 0)]
    hull = read(write(prism([*bulb, gap, *BOX])))
    assert (volume(hull), area(hull)) == pytest.approx((80 + 2.5, 136 + 20.5))


def test_a_keel_point_just_across_the_centreplane_is_not_a_gap(write):
    assert volume(read(write(prism([(0, -5, 0), (2000, 2000, 1)])))) == pytest.approx(40)


def test_points_above_the_sheer_are_left_out(write):
    assert volume(read(write(prism([*BOX, (2400, 1000, 0)])))) == pytest.approx(80)


def test_port_and_starboard_at_one_station_are_averaged(write):
    sides = [(1, 1900), (2, 2100)]
    middle = [(5000, side, [(z, y and breadth, c) for z, y, c in BOX]) for side, breadth in sides]
    hull = read(write([*prism(), *middle]))
    assert (volume(hull), area(hull)) == pytest.approx((80, 136))


def test_a_repeated_station_can_be_a_step(write):
    deep = [(z or -1000, y, code) for z, y, code in BOX]
    hull = read(write([(0, 1, BOX), (5000, 1, BOX), (5000, 2, deep), (10_000, 1, deep)]))
    assert (volume(hull), area(hull)) == pytest.approx((100, 154))


@pytest.mark.parametrize("loa", [100, 30.48], ids=["feet", "metres"])
def test_hundredths_of_a_foot_are_told_by_the_loa(write, loa):
    assert volume(read(write(prism(), loa))) == pytest.approx(80 * 3.048**3)


def test_the_files_own_units_and_axes_are_kept(write):
    assert volume(read(write(prism()), units="ft")) == pytest.approx(80)
    suggestion = suggest_settings(write(prism()).encode(), "boat.off", 10)
    assert (suggestion.units_fixed, suggestion.axes, suggestion.fits) == (True, "-x,z", True)
    with refused("axes are"):
        read(write(prism()), axes="x,y")


@pytest.mark.parametrize(
    "change",
    [
        lambda text: text.replace("\n", ",\r\n") + "END OF FILE\r\n\x1a",
        lambda text: text + " 0, 0, 0\n",
        lambda text: "Offsets of our boat\n\n" + text,
        lambda text: text.replace(",", ";").replace(".", ","),
    ],
    ids=["trailing commas", "line after", "title", "semicolons"],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_text_reads_the_same_however_it_is_saved(change, encoding):
    assert volume(read_hull(change(as_text(prism())).encode(encoding), "a.off")) == pytest.approx(
        80
    )


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_xml_reads_the_same_in_any_encoding(encoding):
    text = "\n" + as_xml(prism(), extra="<comments>Måse</comments>")
    assert volume(read_hull(text.encode(encoding), "a.xml")) == pytest.approx(80)


@pytest.mark.parametrize(("y", "count"), [(0, 1), (1000, 2)])
def test_rudders_are_added_splayed_outward(y, count):
    hull = read(as_xml(prism(), extra=RUDDER.format(kind=2, y=y)))
    # A NACA four-digit section fills 0.68 of its chord times its thickness.
    assert volume(hull) - 80 == pytest.approx(count * 0.68 * 0.4 * 0.05, rel=0.02)
    tip = hull.vertices[hull.vertices[:, 2].argmin()]
    assert (abs(tip[1]), tip[2]) == pytest.approx((y / 1000 + 0.5, -(0.75**0.5)), abs=0.03)


def test_an_appendage_of_another_kind_is_left_out_with_a_warning():
    hull = read(as_xml(prism(), extra=RUDDER.format(kind=3, y=0)))
    assert volume(hull) == pytest.approx(80)
    assert says(hull.warnings, "1 appendage")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (as_text(prism())[:-25], "cut short"),
        (as_text(prism()).replace(" 2, 10,", " 1, 10,"), "Line 9: .*go on after the 1 stations"),
        (as_text(prism()).replace(" 0.0, 3, 3", " 0.0, 2, 3"), "Line 8: a station should start"),
        (as_text(prism()).replace(" 0.0, 3, 3", " 0.0, 4, 3"), "Line 9: a point should be"),
        (
            as_text(prism()).replace("2000.0, 2000.0", "2000.0, NaN"),
            "Line 8: “NaN” is not a number",
        ),
        (as_text(prism(), loa=20), "LOA of 20"),
        (as_text(prism([(z, y, 0) for z, y, _ in BOX[::-1]])), "from keel to sheer"),
        (as_text(prism([(0, 0, 0), (2000, 0, 1)])), "no volume"),
        (as_xml(prism())[:-30], "cut short or damaged at line"),
        (as_xml(prism()).replace(' z="0"', "", 1), "Station 1: a number is missing"),
        (as_xml([]), "no stations"),
        ("<svg/>", "not ORC offsets"),
        ('<!DOCTYPE ORC [<!ENTITY a "b">]><ORC>&a;</ORC>', "entities"),
    ],
    ids=lambda value: value[-20:],
)
def test_damaged_offsets_are_refused_with_the_cause(text, cause):
    with refused(f"boat.off: .*{cause}"):
        read(text)
