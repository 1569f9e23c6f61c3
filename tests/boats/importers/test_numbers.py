from datetime import date

import pytest

from boats.importers.dates import parse_date
from boats.importers.numbers import parse_number


@pytest.mark.parametrize(
    ("text", "value"),
    [
        *[("4327.", 4327), ("3,5", 3.5), (",5", 0.5), ("−0,016", -0.016), ("– 2", -2), ("+7", 7)],
        *[("\xa012.5 ", 12.5), ("4 327", 4327), ("4\u202f327,5", 4327.5), ("4'327.5", 4327.5)],
        *[("1,234.5", 1234.5), ("1.234,5", 1234.5), ("1,234,567", 1234567), ("1.2E-03", 0.0012)],
        *[("0,327", 0.327), ("1234,567", 1234.567), ("4.327", 4.327), ("１２", 12)],
    ],
)
@pytest.mark.parametrize("thousands", [None, True, False])
def test_a_number_with_one_reading_has_it_whatever_the_hint(text, value, thousands):
    assert parse_number(text, thousands=thousands) == value


def test_a_lone_comma_before_three_digits_needs_a_hint():
    assert parse_number("4,327", thousands=True) == 4327
    assert parse_number("4,327", thousands=False) == 4.327
    with pytest.raises(ValueError, match=r"could mean 4327 or 4\.327"):
        parse_number("4,327")


@pytest.mark.parametrize(
    "text",
    [
        "",
        "nan",
        "-inf",
        "1e999",
        "1_000",
        "12 5",
        "1,2,3",
        "1.2.3",
        "1,23.4",
        "10²",
        "3 m",
        "-",
        ".",
    ],
)
def test_anything_else_is_refused(text):
    with pytest.raises(ValueError, match=r"number|too large"):
        parse_number(text, thousands=True)


@pytest.mark.parametrize(
    "text",
    [
        *("04/03/2026", "4.3.26", "04 03 2026 10:15:00", "2026-03-04T10:15:00.080Z", "20260304"),
        *("4-Mar-26", "4th March 2026", "March 4, 2026", "46085"),
    ],
)
def test_dates_are_day_first(text):
    assert parse_date(text) == date(2026, 3, 4)


@pytest.mark.parametrize("text", ["31/02/2026", "soon", "2026", "4 Foo 2026", "01/01/0001"])
def test_an_impossible_date_is_refused(text):
    with pytest.raises(ValueError, match="is not a date"):
        parse_date(text)
