"""Clause 6.3: the size of recesses, by any of three estimates or by direct calculation."""

from math import isfinite

from rules.core.alternatives import best_of, missing_in, outcome, unless_excused
from rules.core.bounds import Bounds, compute, greatest, least, missing_from, scaled, total
from rules.core.checks import Check, compare, confirm
from rules.core.sheet import Sheet
from rules.core.text.working import Formula, work
from rules.document.rows import Row
from ..conditions import Condition
from ..declared import declaration, denials
from ..edition import LIMITS
from ..loading.masses import mass_of
from . import formulas
from .exemptions import exemption, vanishing_exemption
from .openings import RECESSES

_LOSS, _MOMENT = LIMITS["recess_loss"], LIMITS["swamped_moment"]


def enclosed_recess_checks(sheet: Sheet, category: str) -> list[Check]:
    """Check the recesses under options 5, 6 and 8, if fully enclosed and in category A, B or C."""
    if category not in _LOSS or (enclosed := sheet.flag("iso.fully_enclosed")) is False:
        return []
    # Categories A and B have to be fully enclosed.
    unsure = ["iso.fully_enclosed"] if enclosed is None and category == "C" else []
    return unless_excused(recess_checks(sheet, category), unsure)


def recess_checks(sheet: Sheet, category: str, *, form_stable: bool = False) -> list[Check]:
    stable = vanishing_exemption(sheet, form_stable=form_stable)
    if stable and outcome(stable) == "pass":
        return stable
    rows = sheet.rows(RECESSES)
    if rows is None:
        passes_if = "the recesses are small enough"
        checks = [confirm("ISO 6.3", "Recesses listed", None, key=RECESSES, passes_if=passes_if)]
    else:
        checks = [*_sizes(sheet, category, rows), declaration(sheet, "6.3.1", "Recesses listed")]
    return unless_excused(checks + denials(sheet, ["6.3"]), missing_in(stable))


def _sizes(sheet: Sheet, category: str, rows: list[Row]) -> list[Check]:
    checks, large, unsure = [], [], {}
    for row in rows:
        exempt = exemption(row)
        if exempt and outcome(exempt) == "pass":
            checks += exempt
        else:
            large.append(row)
            unsure[row] = missing_in(exempt)
    groups, unplaced = swamped_together(large, sheet.number("iso.hull_length_m"))
    for group in groups:
        excuses = [*unplaced, *(key for row in group for key in unsure[row])]
        checks += unless_excused(_group(sheet, category, group), excuses)
    return checks


def swamped_together(rows: list[Row], length: Bounds) -> tuple[list[list[Row]], tuple[str, ...]]:
    """Each largest set of recesses within one third of the hull. Unplaced, they are one set."""
    places = [row.number(column) for row in rows for column in ("from_bow_m", "length_m")]
    if len(rows) < 2:
        return [rows] if rows else [], ()
    if unplaced := missing_from([*places, length]):
        return [rows], unplaced
    starts = {row: row.number("from_bow_m").low for row in rows}
    ends = {row: starts[row] + row.number("length_m").low for row in rows}
    reach = length.low / 3 + 1e-9
    sets = {
        tuple(row for row in rows if ends[row] >= end and starts[row] <= end + reach): None
        for end in sorted(ends.values())
    }
    return [list(one) for one in sets if not any(set(one) < set(other) for other in sets)], ()


def _group(sheet: Sheet, category: str, group: list[Row]) -> list[Check]:
    names = " and ".join(row.name for row in group)
    allowed, working = _allowed_loss(sheet, category, group)
    ways = [
        [
            compare(
                f"ISO {clause}",
                f"Loss of GM with water in {names}",
                loss,
                "<=",
                allowed,
                unit="%",
                formula=formula,
                working=working,
            ),
            *denials(sheet, ["6.3.2", "6.3.2.1", clause]),
        ]
        for clause, loss, formula in _estimates(sheet, group)
    ]
    if any(row.has("swamped_moment_nm") for row in group):
        # An estimate for which nothing is given must not hide a failed direct calculation.
        begun = any(row.has("freeboard_side_m") for row in group)
        ways = [_direct(sheet, category, group, names), *(ways if begun else [])]
    return best_of(*ways)


def _allowed_loss(sheet: Sheet, category: str, group: list[Row]) -> tuple[Bounds, list[str]]:
    freeboards, working = [], []
    for row in group:
        ends = (row.number(f"freeboard_{end}_m") for end in ("aft", "side", "forward"))
        freeboard = work(formulas.recess_freeboard_m, *ends)
        freeboards.append(freeboard.value)
        working.append(f"{row.name}: {freeboard}")
    length = sheet.number("iso.hull_length_m")
    allowed = work(formulas.allowed_loss_percent, _LOSS[category], least(*freeboards), length)
    return allowed.value, [*working, allowed.line()]


def _inertia(row: Row) -> Bounds:
    given = row.number("inertia_m4")
    if given.exact is not None:
        return given
    box = compute(formulas.rectangle_inertia_m4, row.number("length_m"), row.number("breadth_m"))
    return Bounds(0, box.high, given.missing)


def _estimates(sheet: Sheet, group: list[Row]) -> list[tuple[str, Bounds, str]]:
    """The clause, loss and formula of each estimate that the boat's facts ask for."""
    arrival, found = Condition(sheet, "loaded_arrival"), []
    inertia = total(map(_inertia, group))

    def by_inertia(formula: Formula, *others: Bounds) -> tuple[Bounds, str]:
        """The loss and its working, which is of the greatest loss for a bounded inertia."""
        most = Bounds.exactly(inertia.high) if isfinite(inertia.high) else Bounds()
        symbol = "Loss" if inertia.exact is not None else "Greatest possible loss"
        return scaled(formula, inertia, *others), work(formula, most, *others, symbol=symbol).line()

    by_waterplane = sheet.has(f"{arrival.key}.waterplane_inertia_m4")
    if sheet.has(f"{arrival.key}.gm_m") or (sheet.is_multihull() and not by_waterplane):
        mass, gm = arrival.number("mass_kg"), arrival.number("gm_m")
        found.append(("6.3.2.2", *by_inertia(formulas.loss_by_gm_percent, mass, gm)))
    if by_waterplane:
        waterplane = arrival.number("waterplane_inertia_m4")
        found.append(("6.3.2.3", *by_inertia(formulas.loss_by_waterplane_percent, waterplane)))
    if not sheet.is_multihull() and (not found or any(row.has("breadth_m") for row in group)):
        loss = work(
            formulas.loss_by_size_percent,
            total(row.number("length_m") for row in group),
            greatest(*(row.number("breadth_m") for row in group)),
            sheet.number("iso.hull_length_m"),
            sheet.number("iso.hull_beam_m"),
        )
        found.append(("6.3.2.4", loss.value, loss.line()))
    return found


def _direct(sheet: Sheet, category: str, group: list[Row], names: str) -> list[Check]:
    mass, per_kg = mass_of(sheet, "loaded_arrival", heavier=True), _MOMENT[category]
    required = work(formulas.swamped_moment_nm, mass, per_kg, by=scaled)
    title = f"Righting moment with water in {names}"
    given = least(*(row.number("swamped_moment_nm") for row in group))
    moment = compare(_MOMENT.clause, title, given, ">=", required, unit="N·m", places=0)
    return [moment, *(_fill(sheet, row) for row in group), *denials(sheet, ["6.3.3"])]


def _fill(sheet: Sheet, row: Row) -> Check:
    freeboard, length = row.number("least_freeboard_m"), sheet.number("iso.hull_length_m")
    fill = compute(formulas.swamped_fill_percent, freeboard, length).within(0, 60)
    working = [work(formulas.swamped_fill_percent, freeboard, length, gives=fill).line()]
    title, given = f"Water assumed in {row.name}", row.number("swamped_fill_percent")
    return compare(_MOMENT.clause, title, given, ">=", fill, unit="%", working=working)
