"""The total area of the listed sails, for `relations.toml`."""

from rules.core.bounds import Bounds, total
from rules.core.contradictions.quantities import Source
from rules.core.sheet import Sheet


def _sails_m2(sheet: Sheet) -> Bounds:
    rows = sheet.rows("usl.sails")
    return total(row.number("area_m2") for row in rows) if rows else Bounds()


SOURCES = {"usl.sails.total_m2": Source(("usl.sails",), _sails_m2)}
