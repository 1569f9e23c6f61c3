"""Clause 6.2.2: downflooding height, by hull length or by Annex A for each opening."""

from dataclasses import replace

from rules.core.alternatives import best_of, failed
from rules.core.bounds import Bounds, compute, least, scaled, spread, total
from rules.core.checks import Check, compare
from rules.core.sheet import Sheet
from rules.core.text.display import figure_text
from rules.core.text.working import work
from rules.document.rows import Row
from ..declared import denials
from ..edition import LIMITS
from ..loading.formulas import displaced_volume_m3
from ..loading.masses import loaded_mass
from . import formulas
from .openings import LOWEST, OPENINGS, leaves_out_the_lowest

_ALLOWANCES, _FACTORS = LIMITS["height_allowances"], LIMITS["height_factors"]
FULL_METHOD = "By Annex A"


class FullMethodCheck(Check):
    """A check of a height by Annex A, which has a worksheet of its own."""


class _Heights:
    def __init__(self, sheet: Sheet, category: str) -> None:
        self.sheet = sheet
        self.limit = sheet.limit(LIMITS["downflooding_height_m"])
        self.low, self.high = self.limit[category]["least"], self.limit[category]["most"]
        self.length = sheet.number("iso.hull_length_m")
        divisor, ends = self.limit["length_divisor"], (self.low, self.high)
        basic = work(formulas.basic_height_m, self.length, divisor, by=scaled, within=ends)
        self.basic, self.formula = basic.value, basic.line()
        sheet.record("iso.downflooding_height_required_m", self.basic)

    def check(self, row: Row | None, required: Bounds, formula: str, *working: str) -> Check:
        return compare(
            self.limit.clause,
            f"Downflooding height, {row.name}" if row else "Downflooding height",
            row.number("height_m") if row else self.sheet.number(LOWEST),
            ">=",
            required,
            unit="m",
            places=2,
            formula=formula,
            working=working,
        )

    def hinted(self, check: Check, hint: str) -> Check:
        # A centreboard casing needs only half the height, and Annex A never less than `low`.
        could_pass = isinstance(check.actual, float) and check.actual >= self.low / 2
        return replace(check, note=hint) if check.status == "fail" and could_pass else check

    def reduced(self, row: Row, required: Bounds, formula: str, why: str, *working: str) -> Check:
        lower = work(formulas.reduced_height_m, required, _ALLOWANCES[why], by=scaled)
        reason = "a keel casing" if why == "casing" else "small openings aft"
        return self.check(row, lower.value, f"{formula}; for {reason}, {lower}", *working)


def height_checks(sheet: Sheet, category: str, *, recovers: bool = False) -> list[Check]:
    """Check the downflooding height. `recovers` is for option 3, whose boats right themselves."""
    heights = _Heights(sheet, category)
    return _opening_checks(heights, recovers) + failed([_hull_hatch(heights)])


def _hull_hatch(heights: _Heights) -> Check:
    """A hatch in the topsides that is lower than this is not excused from clause 6.2.2."""
    aside, limit = heights.sheet.scratch(), LIMITS["hull_hatch_share"]
    by_annex_a = any(row.has("from_edge_m") for row in aside.rows(OPENINGS) or ())
    full = Bounds(heights.low, heights.basic.high) if by_annex_a else heights.basic
    return compare(
        limit.clause,
        "Height of hatches in the hull side",
        aside.number("iso.hull_hatch_height_m"),
        ">=",
        full.rising(lambda height_m: limit["least"] * height_m),
        unit="m",
        places=2,
        note="Such a hatch needs half of the required downflooding height.",
    )


def _opening_checks(heights: _Heights, recovers: bool) -> list[Check]:
    sheet = heights.sheet
    rows = sheet.rows(OPENINGS)
    if not rows:
        hint = "Annex A and the allowances of 6.2.2.2 could lower the limit. List the openings."
        return [heights.hinted(heights.check(None, heights.basic, heights.formula), hint)]
    checks = _by_length(heights, rows)
    if any(row.has("from_edge_m") for row in rows):
        flotation = _FACTORS["knockdown_options"] if recovers else 1
        full_method = [_by_annex_a(heights, row, rows, flotation) for row in rows]
        checks = best_of(full_method + denials(sheet, ["A"]), checks)
    else:
        hint = "Annex A could lower the limit. Give each opening's area and position."
        checks = [heights.hinted(check, hint) for check in checks]
    if leaves_out_the_lowest(sheet, rows):
        unlisted = Bounds(heights.low * _ALLOWANCES["casing"], heights.basic.high, (OPENINGS,))
        check = heights.check(None, unlisted, heights.formula)
        checks.append(replace(check, note="No listed opening is as low as this."))
    return checks


def _by_length(heights: _Heights, rows: list[Row]) -> list[Check]:
    """Figure 2, with the allowances of 6.2.2.2 b) and c)."""
    plain = {row: heights.check(row, heights.basic, heights.formula) for row in rows}
    aft_m = _ALLOWANCES["aft_of_length"] * heights.length.high
    low_and_aft = [
        row
        for row, check in plain.items()
        if check.status == "fail"
        and row.text("kind") != "casing"
        and row.has("area_mm2")
        and row.number("from_bow_m").low >= aft_m
    ]
    area = total(row.number("area_mm2") for row in low_and_aft)
    allowed = work(formulas.small_openings_area_mm2, heights.length)
    small = compare(_ALLOWANCES.clause, "Area", area, "<=", allowed.value).status == "pass"
    working = f"Low openings in the aft quarter total {figure_text(area, 'mm²')}; {allowed}"
    checks = []
    for row, check in plain.items():
        if row.text("kind") == "casing":
            check = heights.reduced(row, heights.basic, heights.formula, "casing")
        elif row in low_and_aft and small:
            check = heights.reduced(row, heights.basic, heights.formula, "small_openings", working)
        elif row in low_and_aft:
            check = replace(check, working=(working,))
        checks.append(check)
    return checks


def _by_annex_a(heights: _Heights, row: Row, rows: list[Row], flotation: float) -> Check:
    sheet, length = heights.sheet, heights.length
    factors = [
        _position(sheet, row),
        _size(sheet, row, rows),
        _recess(sheet, row),
        _displacement(sheet),
        (Bounds.exactly(flotation), f"F5 = {flotation:g}"),
    ]
    values = [value for value, _ in factors]
    ends = heights.low, heights.high
    height = work(formulas.full_method_height_m, length, *values, by=spread, within=ends)
    required, formula = height.value, f"{FULL_METHOD}, {height}"
    working = [line for _, line in factors]
    if row.text("kind") == "casing":
        return FullMethodCheck(**vars(heights.reduced(row, required, formula, "casing", *working)))
    return FullMethodCheck(**vars(heights.check(row, required, formula, *working)))


def _position(sheet: Sheet, row: Row) -> tuple[Bounds, str]:
    length, beam = sheet.number("iso.hull_length_m"), sheet.number("iso.hull_beam_m")
    bow, edge = row.number("from_bow_m"), row.number("from_edge_m")
    if edge.exact == 0:
        return Bounds.exactly(1), "F1 = 1, at the boat's edge"
    ends = tuple(_FACTORS["position"])
    factor = work(formulas.position_factor, bow, edge, length, beam, within=ends)
    return factor.value, factor.line()


def _size(sheet: Sheet, row: Row, rows: list[Row]) -> tuple[Bounds, str]:
    length, bow = sheet.number("iso.hull_length_m"), row.number("from_bow_m")
    top = row.number("top_m").high
    area = total(r.number("area_mm2") for r in rows if r is row or r.number("height_m").low <= top)
    if length.exact is not None and formulas.size_factor(area.low, length.low, length.low) == 1:
        large = work(formulas.large_opening_mm2, length)
        return Bounds.exactly(1), f"F2 = 1, as {figure_text(area, 'mm²')} is large; {large}"
    ends = tuple(_FACTORS["size"])
    factor = work(formulas.size_factor, area, bow, length, by=scaled, within=ends)
    return factor.value, factor.line()


def _recess(sheet: Sheet, row: Row) -> tuple[Bounds, str]:
    quick, slowest = _FACTORS["recess"]
    kind = row.text("recess")
    if kind is None:
        return Bounds(quick, slowest, (row.key("recess"),)), f"F3 is from {quick} to {slowest}"
    if kind == "none":
        return Bounds.exactly(1), "F3 = 1, as it is not a recess"
    if kind == "quick_draining":
        return Bounds.exactly(quick), f"F3 = {quick}, for a quick-draining recess"
    sizes = [sheet.number(f"iso.{n}_m") for n in ("hull_length", "hull_beam", "freeboard")]
    volume = row.number("recess_volume_m3")
    factor = work(formulas.slow_recess_factor, volume, *sizes, within=(quick, slowest))
    return factor.value, factor.line()


def _displacement(sheet: Sheet) -> tuple[Bounds, str]:
    length, volume = sheet.number("iso.hull_length_m"), loaded_mass(sheet)
    volume = compute(displaced_volume_m3, volume)
    beam = _waterline_beam(sheet) if sheet.is_multihull() else sheet.number("iso.hull_beam_m")
    factor = work(formulas.displacement_factor, volume, length, beam)
    return factor.value, factor.line()


def _waterline_beam(sheet: Sheet) -> Bounds:
    """The waterline beam at maximum load, or else the narrowest, which asks for most height."""
    loaded, *lighter = (
        f"iso.conditions.{name}.waterline_beam_m"
        for name in ("maximum_load", "loaded_arrival", "minimum_operating")
    )
    given = [key for key in lighter if sheet.has(key) and not sheet.has(loaded)]
    return least(*map(sheet.number, given or [loaded]))
