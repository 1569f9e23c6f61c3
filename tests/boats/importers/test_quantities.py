import pytest

from boats.importers.quantities import parse_quantity


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        *((text, "m", 7.9248) for text in ("26 ft", "26ft", "26 Feet", "26'", "26’", "26 ft.")),
        *(
            (text, "m", 6.858)
            for text in (
                *("22' 6\"", "22'6\"", "22’ 6”", "22‘6“", "22′ 6″", "22'-6\"", "22' 6''", "22'6"),
                *("22 ft 6 in", "22ft6in", "22 feet, 6 inches", '270"', "22.5 ft", "22,5 ft"),
                "22 1/2 ft",
            )
        ),
        *((text, "m", 6.8707) for text in ("22' 6 1/2\"", "22' 6½\"", "22' 6.5\"")),
        ("-1' 6\"", "m", -0.4572),
        ("−0.5 ft", "m", -0.1524),
        ("7.9 m", "m", 7.9),
        ("7,9m", "m", 7.9),
        ("790 cm", "m", 7.9),
        ("7 900 mm", "m", 7.9),
        ("1.25 m", "mm", 1250),
        ("70 lb", "kg", 31.7514659),
        ("70lbs", "kg", 31.7514659),
        ("5 lb 8 oz", "kg", 2.494758035),
        ("2.5 t", "kg", 2500),
        ("4'327 kg", "kg", 4327),
        ("4'327", "kg", 4327),
        *((text, "m²", 9.290304) for text in ("100 sq ft", "100 ft²", "100ft2", "100 sq. ft.")),
        ("60 m2", "m²", 60),
        ("200 l", "m³", 0.2),
        ("110°", "°", 110),
        ("110 deg", "°", 110),
        ("5 %", "%", 5),
        ("12 kn", "kn", 12),
        ("3 kN·m", "kN·m", 3),
    ],
)
def test_a_figure_may_name_its_unit(text, unit, value):
    assert parse_quantity(text, unit) == value


def test_a_typed_unit_beats_the_forms():
    assert parse_quantity("7.9 m", "m", bare="ft") == 7.9
    assert parse_quantity("10", "m", bare="ft") == 3.048
    assert parse_quantity("10,000 lb", "kg", thousands=True) == 4535.9237
    assert parse_quantity("2,500 t", "kg", thousands=True) == 2500


@pytest.mark.parametrize(
    ("text", "unit", "message"),
    [
        ("70 lb", "m", "“70 lb” is a mass. Give a length, in m, cm, mm, ft or in."),
        ("22' 6\"", "kg", "is a length. Give a mass"),
        ("10 ft²", "m", "is an area. Give a length"),
        ("60 m", "m²", "is a length. Give an area"),
        ("60 ft", "°", "is a length. Give an angle"),
        ("60 kg", "", "is a mass. This figure has no unit"),
        ("22' 14\"", "m", "must be under 12"),
        ("4 tons", "kg", "several sizes"),
        ("7,925 mm", "m", "could mean 7925 or 7.925"),
        ("3 fathoms", "m", "its unit is not known"),
        *(
            (text, "m", "not a number")
            for text in ("ft", "22 ft 6 lb", "1/0 ft", "6 m 50", "7..9 m")
        ),
    ],
)
def test_what_cannot_be_read_is_refused_by_name(text, unit, message):
    with pytest.raises(ValueError, match=message):
        parse_quantity(text, unit)
