"""What a measurement certificate shows beside its checks."""

from collections.abc import Iterable
from math import inf

from rules.core.bounds import Bounds
from rules.core.exhibits import Chart, Exhibits, Mark, Series, Table, level
from rules.core.sheet import Sheet
from rules.core.text.display import plain
from rules.document.keys import FACTS
from . import sails
from .dimensions import LIMITS, may_have_headsail
from .rating import CERTIFIED, Rating, length_mm
from .room import room

_MM2_IN_M2 = 1_000_000
_ROOM = {
    "sail_area_mm2": ("Measured sail area (S)", "mm²"),
    "b_mm": ("Mainsail luff perpendicular (B)", "mm"),
    "j_mm": ("Foretriangle base (J)", "mm"),
    "mlwl_mm": ("Measured waterline length (MLWL)", "mm"),
}

Rows = list[tuple[str, str]]


def _rows(figures: Iterable[tuple[str, Bounds]], unit: str = "mm") -> Rows:
    return [
        (label, f"{plain(figure.low, 2)} {unit}")
        for label, figure in figures
        if figure.exact is not None and figure.exact < inf
    ]


def _recorded(sheet: Sheet, rating: Rating) -> Rows:
    keys = [f"a_class.{name}_mm" for name in ("flwl", "mlwl", "draught", *"abijhk")]
    return [
        *_rows([("Rating", rating.value), ("Measured length (L)", rating.length)]),
        *_rows([("Measured sail area (S)", rating.sail_area)], "mm²"),
        *_rows([("∛D as rated", rating.rated_root), ("Penalties", rating.penalties)]),
        *_rows([("Boat weight", rating.weight_kg)], "kg"),
        *_rows([("Mean freeboard", rating.freeboard), ("Mean QBL", rating.qbl)]),
        *_rows([("QBL excess", rating.qbl_excess)]),
        *_rows((FACTS[key].label, length_mm(sheet, key)) for key in keys),
    ]


def _permitted(sheet: Sheet, rating: Rating) -> Rows:
    figures = []
    for name in sails.WIDTHS:
        most = sails.largest_width(sheet, name, CERTIFIED, rating.b)
        # Without word that the sail is an old one, the limit for a new one is shown.
        shown = Bounds.exactly(most.low) if rating.b.exact is not None else most
        figures.append((FACTS[f"a_class.mainsail.{name}_mm"].label, shown))
    if may_have_headsail(sheet, CERTIFIED):
        figures.append(("Headsail half width", sails.largest_headsail_half_width(sheet, CERTIFIED)))
    return _rows(figures)


def _room(rating: Rating) -> Rows:
    rows = []
    for name, spare in room(rating, LIMITS["rating"]["most"]).items():
        label, unit = _ROOM[name]
        amount = f"{abs(spare):.0f} {unit}"
        text = f"{amount} more" if spare > 0 else f"{amount} too much" if spare else "No more"
        rows.append((label, text))
    return rows


def _chart(rating: Rating) -> Chart | None:
    if rating.value.exact in (None, inf):
        return None
    area, most = rating.sail_area.low, LIMITS["rating"]["most"]
    areas = (area * percent / 100 for percent in range(70, 131, 5))
    points = tuple((each / _MM2_IN_M2, rating.with_sail_area(each)) for each in areas)
    return Chart(
        "rating",
        "Rating against sail area",
        (
            Series("This hull", points),
            level(f"Limit, {most} mm", most, points[0][0], points[-1][0]),
        ),
        (Mark(f"As measured, {rating.value.low:.0f} mm", (area / _MM2_IN_M2, rating.value.low)),),
        x_label="Measured sail area",
        x_unit="m²",
        y_label="Rating",
        y_unit="mm",
    )


def exhibits(sheet: Sheet, category: str) -> Exhibits:
    rating = Rating.read(sheet)
    marks = [
        ("Least B for the mainsail", sails.least_b(sheet, CERTIFIED)),
        ("Least J for the headsail", sails.least_j(sheet, CERTIFIED)),
    ]
    tables = [
        Table("recorded", "Recorded measurements", tuple(_recorded(sheet, rating))),
        Table("largest-sails", "Largest permitted sails", tuple(_permitted(sheet, rating))),
    ]
    if category == "certification":
        alone = "Each is the change that rates at most 1000 mm if nothing else changes."
        tables += [
            Table("room", "Room within the rating", tuple(_room(rating)), alone),
            Table("sail-marks", "To mark on the sails (G.2.2)", tuple(_rows(marks))),
        ]
    chart = _chart(rating) if category == "certification" else None
    return Exhibits((chart,) if chart else (), tuple(table for table in tables if table.rows))
