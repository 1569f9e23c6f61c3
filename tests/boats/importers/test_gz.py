import pytest

from boats.importers.errors import ReadError
from boats.importers.gz import UNITS, read_gz
from tests.boats.importers import files
from tests.shared import real_file

POINTS = ((0, 0), (60, 0.75), (120, -0.125))
ROWS = [["Heel (°)", "GZ (m)"], ["0", "0.0"], ["60", "0.75"], ["120", "-0.125"]]


def read(text, **options):
    return read_gz(text.encode(), "gz.txt", **options)


@pytest.mark.parametrize(("name", "count"), [("columns", 91), ("rows", 181)])
def test_the_real_maxsurf_tables_vanish_just_past_67_degrees(name, count):
    table = read_gz(real_file(f"gz/maxsurf_{name}.txt").read_bytes(), name)
    assert 67 < table.curve.vanishing_deg.exact < 67.1
    assert (len(table.curve.points), table.curve.lever_at(30), table.warnings) == (count, 0.345, [])


@pytest.mark.parametrize("saving", files.SAVINGS)
def test_a_table_reads_the_same_however_it_is_saved(saving):
    table = read_gz(files.SAVINGS[saving](ROWS), "gz.csv")
    assert (table.curve.points, table.warnings) == (POINTS, [])


@pytest.mark.parametrize(
    "text",
    [
        "Heel to Starboard\tGZ\rdeg\tm\r\n0,0\t0,000\r\n60,0\t0,750\r\n120,0\t-0,125\r\n",
        "Heel to Starboard\rdeg\tGZ\rmm\r\n0\t0\r\n60\t750\r\n120\t-125\r\n",
        "Heel to Starboard\ndeg\tGZ\nmm\n0\t0\n60\t750\n120\t-125\n",
        "Heel\t0\t60\t120\rdeg\t\t\r\nGZ area m.deg\t0\t9\t40\r\nGZ m\t0\t0,75\t-0,125\t\t\r\n",
        "Heel\rdeg\t0\t60\t120\r\nGZ\rmm\t0\t750\t-125\r\n",
        "Heel,deg,0,60,120\nGZ,cm,0,75,-12.5\n",
        "Trim angle,Heel,KN,GZ,RM (kg.m)\n1,0,0,0,0\n2,60,3,0.75,900\n3,120,2,-0.125,-150\n",
        "heel_deg,gz_ft,gz_m\n0,0,0\n60,2.46,0.75\n120,-0.41,-0.125\n",
        "GZ curve, heel to starboard\nangle,lever\n0,0\n60,0.75\n120,-0.125\nMax GZ,0.75\n",
        "GZ,Heel\n0,0\n0.75,60\n-0.125,120\n",
        "GZ in mm\n0\t0\n60\t750\n120\t-125\n",
        "0\t0\n60\t0,75\n120\t−0,125",
        "0;0\n60;0,75\n120;-0,125",
        "0, 0\n60, 0.75\n120, -0.125",
        "120\t60\t0\n-0.125\t0.75\t0",
        "0°\t0 mm\n60°\t750 mm\n120°\t-125 mm",
        "  0   0,000\n 60   0,750\n120  -0,125",
        "Heel (deg) GZ (cm)\n0 0\n60 75\n120 -12.5",
        "Heel (rad),GZ\n0,0\n1.0472,0.75\n2.0944,-0.125",
    ],
)
def test_other_layouts(text):
    assert read(text).curve.points == POINTS


@pytest.mark.parametrize(
    ("heading", "figure", "lever"),
    [
        ("GZ (ft)", "2.5", 0.762),
        ("Righting arm in feet", "2.5", 0.762),
        ("GZ [in]", "20", 0.508),
        ("GZ mm", "1 250", 1.25),
        ("RM (kg·m)", "3,000.0", 0.75),
        ("Righting moment, tonne.m", "3", 0.75),
        ("RM Nm", "19613.3", 0.5),
        ("RM (kN·m)", "19.6133", 0.5),
        ("RM (ft-lb)", "10000", 0.345637),
    ],
)
def test_units_become_metres(heading, figure, lever):
    table = read(f"Heel;{heading}\n0;0\n60;{figure}\n120;0\n", mass_kg=4000)
    assert table.curve.lever_at(60) == pytest.approx(lever, abs=1e-6)


@pytest.mark.parametrize("unit", UNITS)
def test_every_unit_can_be_chosen_for_a_bare_table(unit):
    assert read("0,0\n60,2\n120,-1", unit=unit, mass_kg=4000).curve.lever_at(60) > 0


def test_metres_are_never_assumed_in_silence():
    assert "read as metres" in read("0,0\n60,2\n120,-1").warnings[0]
    chosen = read("0,0\n60,2\n120,-1", unit="ft")
    assert (chosen.curve.lever_at(60), chosen.warnings) == (0.6096, [])


def test_the_rest_of_the_column_tells_thousands_from_decimals():
    assert read("Heel;GZ mm\n0;0,0\n60;1.250\n120;-9,5").curve.lever_at(60) == 1.25
    assert read("Heel;GZ mm\n0;0.0\n60;1,250\n120;-9.5").curve.lever_at(60) == 1.25


def test_a_missing_lever_is_left_out_and_is_not_zero():
    table = read("Heel,GZ m\n-30,-0.5\n0,0\n30,n/a\n60,0.75\n90,\n")
    assert table.curve.points == ((-30, -0.5), (0, 0), (60, 0.75))
    assert "30°, 90°" in table.warnings[0]


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("Heel,GZ\n0,0\n\n60,O.7\n120,0", {}, "row 4: “O.7” is not a number"),
        ("Heel,GZ\n0,0\n6O,0.7\n120,0", {}, "row 3: “6O” is not an angle"),
        ("Heel,0,60,120\nGZ,0,x,0", {}, "row 2, column 3: “x”"),
        ("Heel,GZ\n0,0\n60,0.7\n60,0.8\n120,0", {}, "row 4: This is a second"),
        ("Heel,GZ\n0,0\n60,750\n120,0", {}, "row 3: .*750 m.*Check the unit"),
        ("Heel,GZ\n0,0\n60,1\n200,0", {}, "row 4: Heel angles"),
        ("Heel,GZ\n0,0\n60,0,75\n120,0", {}, "row 3: .*decimal commas"),
        ("Heel,GZ\n10,0.1\n60,1\n120,0", {}, "must include upright"),
        ("Heel,GZ light,GZ loaded\n0,0,0\n60,1,2\n120,0,0", {}, "several curves"),
        ("Heel,KN (m)\n0,0\n60,2\n120,1", {"unit": "m"}, "cross curves"),
        ("Heel,Draft (m)\n0,2\n60,1\n120,1", {}, "not a heading for GZ"),
        ("Heel,GZ (yd)\n0,0\n60,1\n120,0", {}, "unit of “GZ .yd.” is not clear"),
        ("Heel,GZ (ft)\n0,0\n60,1\n120,0", {"unit": "m"}, "in ft, not m"),
        ("Heel,RM\n0,0\n60,9\n120,0", {"mass_kg": 4000}, "needs a unit of moment"),
        ("Heel,RM kN.m\n0,0\n60,9\n120,0", {}, "mass is needed"),
        ("Heel,RM kN.m\n0,0\n60,9\n120,0", {"mass_kg": 4.3}, "at least 10 kilograms"),
        ("Heel;RM kg.m\n0;0\n60;2,500\n120;0", {"mass_kg": 4000}, "row 3: .*thousands"),
        ("0,0,0\n60,1,2\n120,0,1", {}, "more than two columns"),
        ("0,0\n0.7,60\n0.2,100", {"unit": "cm"}, "angles must come first"),
        ("0,0\n60,1\n120,0", {"unit": "yards"}, "no unit yards"),
        ("Boat,Sail\nTern,1", {}, "No GZ table"),
    ],
)
def test_a_doubtful_table_is_refused_with_the_place_and_cause(text, options, message):
    with pytest.raises(ReadError, match=rf"^gz\.txt.*{message}"):
        read(text, **options)


def test_one_loading_condition_is_never_picked_from_two_sheets():
    data = files.saved(files.workbook(Light=ROWS, Loaded=ROWS))
    with pytest.raises(ReadError, match="“Light”, “Loaded”"):
        read_gz(data, "gz.xlsx")
    assert read_gz(data, "gz.xlsx", sheet="Loaded").curve.points == POINTS


CANTED = ((-120, 0.3), (-60, -0.4), (0, 0.5), (60, 1.2), (120, 0.1))


@pytest.mark.parametrize(
    "text",
    [
        "Heel,GZ windward (m),GZ leeward (m)\n0,0.5,-0.5\n60,1.2,0.4\n120,0.1,-0.3",
        "Heel\tLeeward\tCentred\tWindward\n0\t-0.5\t0\t0.5\n60\t0.4\t0.8\t1.2\n120\t-0.3\t0\t0.1",
        "Heel;Ballast to windward (cm);Ballast to leeward\n0;50;-50\n60;120;40\n120;10;-30",
        "Heel,Windward GZ,Leeward GZ\n0,0.5,0.5\n60,1.2,-0.4\n120,0.1,0.3",
        "Heel,GZ windward,Heel,GZ leeward\n0,0.5,0,0.5\n60,1.2,-60,-0.4\n120,0.1,-120,0.3",
        "Heel,RM windward (kg.m),RM leeward (kg.m)\n0,500,-500\n60,1200,400\n120,100,-300",
        "Heel,0,60,120\nGZ windward (m),0.5,1.2,0.1\nGZ leeward (m),-0.5,0.4,-0.3",
        "Heel  GZ windward (m)  GZ leeward (m)\n0 0.5 -0.5\n60 1.2 0.4\n120 0.1 -0.3",
        "Heel GZ windward (m) GZ leeward (m)\n0 0.5 -0.5\n60 1.2 0.4\n120 0.1 -0.3",
        "Heel Windward Leeward\n0 0.5 -0.5\n60 1.2 0.4\n120 0.1 -0.3",
    ],
)
def test_windward_and_leeward_side_by_side_make_one_curve(text):
    table = read(text, mass_kg=1000)
    assert table.curve.points == CANTED
    assert any("leeward figures are put at negative heel" in each for each in table.warnings)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Heel,GZ windward,GZ leeward\n0,0.5,-0.2\n60,1.2,0.4\n120,0.1,-0.3", "same size"),
        ("Heel,GZ windward (m),GZ leeward (ft)\n0,0,0\n60,1.2,0.4\n120,0.1,-0.3", "mixes units"),
        ("Heel,GZ windward,GZ leeward\n-60,-1,-1\n0,0,0\n60,1.2,0.4", "one way from 0°"),
        ("Heel,GZ windward,GZ leeward\n0,0.5,\n60,1.2,\n120,0.1,", "both need figures"),
        ("Heel,GZ port,GZ starboard\n0,0.5,-0.5\n60,1.2,0.4\n120,0.1,-0.3", "“GZ windward” and"),
    ],
)
def test_two_sides_that_do_not_make_one_curve_are_refused(text, message):
    with pytest.raises(ReadError, match=message):
        read(text)
