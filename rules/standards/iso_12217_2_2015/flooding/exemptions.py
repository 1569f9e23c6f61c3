"""Clause 6.3.1: recesses whose size is not limited. An exemption that is not claimed is empty."""

from rules.core.alternatives import best_of
from rules.core.bounds import Bounds, least, scaled, spread
from rules.core.checks import Check, compare, confirm
from rules.core.sheet import Sheet
from rules.core.text.working import work
from rules.document.rows import Row
from ..conditions import CONDITIONS, Condition
from ..edition import LIMITS
from . import formulas

_LIMIT = LIMITS["recess_exemptions"]


def vanishing_exemption(sheet: Sheet, *, form_stable: bool) -> list[Check]:
    """Under 6.5.2 the clause applies below 90°, and elsewhere up to and including 90°."""
    conditions = [Condition(sheet, name) for name in CONDITIONS]
    given = [c for c in conditions if form_stable or sheet.has(f"{c.key}.gz", f"{c.key}.avs_deg")]
    if conditions[-1] not in given:
        return []
    angles = [heel.avs_deg for condition in given for heel in condition.heels()]
    # A certificate's angle cannot earn the exemption, but can disprove it.
    angles += [sheet.number("iso.avs_deg")] if sheet.has("iso.avs_deg") else []
    return [
        compare(
            _LIMIT.clause,
            "Vanishing angle that exempts the recesses",
            least(*angles),
            ">=" if form_stable else ">",
            _LIMIT["avs_deg"],
            unit="°",
        )
    ]


def exemption(row: Row) -> list[Check]:
    by_column = {
        "shallow_depth_m": _shallow,
        "bulwark_drainage_percent": _open_bulwark,
        "drainage_area_m2": _drains_fast,
    }
    ways = [way(row) for column, way in by_column.items() if row.has(column)]
    return best_of(*ways) if ways else []


def _below_breadth(row: Row, title: str, column: str, share: float) -> Check:
    breadth = row.number("breadth_m")
    limit = work(formulas.exempt_depth_m, breadth, share, by=scaled)
    title = f"{title} that exempts {row.name}"
    return compare(_LIMIT.clause, title, row.number(column), "<", limit, unit="m", places=3)


def _shallow(row: Row) -> list[Check]:
    return [_below_breadth(row, "Depth", "shallow_depth_m", _LIMIT["depth_per_breadth"])]


def _open_bulwark(row: Row) -> list[Check]:
    share, title = row.number("bulwark_drainage_percent"), f"Open share of the bulwark, {row.name}"
    return [
        _below_breadth(row, "Bulwark height", "bulwark_height_m", _LIMIT["bulwark_per_breadth"]),
        compare(_LIMIT.clause, title, share, ">=", _LIMIT["bulwark_drainage_percent"], unit="%"),
        _from_sole(row),
    ]


def _drains_fast(row: Row) -> list[Check]:
    factors, level = _LIMIT["drainage_per_volume"], row.text("drainage_level")
    unknown = Bounds(min(factors.values()), max(factors.values()), (row.key("drainage_level"),))
    factor, volume = Bounds.exactly(factors[level]) if level else unknown, row.number("volume_m3")
    area = work(formulas.exempt_drainage_m2, factor, volume, by=spread)
    title, given = f"Drainage that exempts {row.name}", row.number("drainage_area_m2")
    drainage = compare(_LIMIT.clause, title, given, ">", area, unit="m²", places=3)
    return [drainage, _from_sole(row)]


def _from_sole(row: Row) -> Check:
    return confirm(
        _LIMIT.clause,
        f"Drains start at the sole, {row.name}",
        row.flag("drains_from_sole"),
        key=row.key("drains_from_sole"),
        passes_if="the drains start at the sole",
    )
