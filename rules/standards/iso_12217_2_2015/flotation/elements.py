"""Annex E: what each flotation element must be, and the air chambers that do not count."""

from rules.core.alternatives import best_of, holds, missing_in, unless_excused
from rules.core.checks import Check, Comparison, compare, confirm
from rules.core.sheet import Sheet
from rules.document.rows import Row
from ..declared import denials, with_parts
from ..edition import LIMITS

FLOTATION = "iso.flotation"
CHAMBERS = ("air_tank", "air_container")
_TESTS = LIMITS["flotation_tests"]
# Table E.1, apart from what is tested.
PROPERTIES = {
    "air_tank": "sturdy or shielded, drainable, and labelled against puncture",
    "air_container": "sturdy or shielded, drainable, safe from sunlight, fastened against its "
    "lift, and labelled against puncture",
    "inflated_bag": "airtight, sturdy or shielded, safe from sunlight and spilt liquids, "
    "inflatable, fastened against its lift, and labelled against puncture",
    "low_density": "sturdy or shielded, safe from sunlight and spilt liquids, sound from −40 °C "
    "to 60 °C, and fastened against its lift",
}


def ineffective_count(chambers: int) -> int:
    """Table E.3."""
    return int(next(count for most, count in _TESTS["ineffective"] if chambers <= most))


def _pressure_test(row: Row, name: str) -> list[Check]:
    def check(title: str, column: str, how: Comparison, limit: str) -> Check:
        title, bar = f"{title}, {row.name}", _TESTS[name][limit]
        return compare(_TESTS.clause, title, row.number(column), how, bar, unit="kPa", places=2)

    return [
        check(f"Pressure in the {name} test", "test_pressure_kpa", ">=", "pressure_kpa"),
        check("Pressure lost in 30 s", "pressure_drop_kpa", "<=", "drop_kpa"),
    ]


def checks_of(row: Row) -> list[Check]:
    kind, title = row.text("kind"), f"Construction of {row.name}"
    if kind is None:
        return [confirm("ISO E.1", title, None, key=row.key("kind"))]
    checks = [
        confirm(
            "ISO E.1",
            title,
            row.flag("as_required"),
            key=row.key("as_required"),
            passes_if=f"{row.name} is {PROPERTIES[kind]}",
            note=f"It must be {PROPERTIES[kind]}.",
        )
    ]
    if kind in CHAMBERS:
        enhanced = _pressure_test(row, "enhanced")
        checks += enhanced if holds(enhanced) else best_of(_pressure_test(row, "basic"), enhanced)
    elif kind == "low_density":
        absorbed, most = row.number("absorption_percent"), _TESTS["absorption_percent"]
        title = f"Water absorbed by {row.name}"
        if row.flag("imo_approved") and absorbed.exact is None:
            actual, key = "within IMO MSC.81(70)", row.key("imo_approved")
            checks.append(confirm(_TESTS.clause, title, True, key=key, actual=actual))
        else:
            checks.append(compare(_TESTS.clause, title, absorbed, "<=", most, unit="%"))
    return checks


def element_checks(sheet: Sheet) -> list[Check]:
    rows = sheet.rows(FLOTATION)
    if not rows:
        return [
            confirm(
                "ISO Annex E",
                "Flotation elements",
                None if rows is None else True,
                key=FLOTATION,
                actual=None if rows is None else "none fitted",
                required="listed",
                passes_if="any flotation elements meet Annex E",
            )
        ]
    return [*(check for row in rows for check in checks_of(row)), *denials(sheet, with_parts("E"))]


def chambers_lost(sheet: Sheet) -> tuple[int, tuple[str, ...]]:
    """How many of the largest chambers do not count, and the keys that could yet make it none."""
    rows = sheet.rows(FLOTATION) or []
    seamed = [row for row in rows if row.text("kind") == "air_tank" and not row.flag("seamless")]
    tests = [check for row in seamed for check in _pressure_test(row, "enhanced")]
    if holds(tests) or (power := sheet.number("iso.engine_power_kw")).high <= _TESTS["engine_kw"]:
        return 0, ()
    chambers = sum(row.text("kind") in (*CHAMBERS, None) for row in rows)
    unsure = missing_in(tests) if holds(tests) is None else ()
    return ineffective_count(chambers), (*power.missing, *unsure)


def opened_checks(sheet: Sheet) -> list[Check]:
    """A physical test has to be made with those chambers open."""
    count, unsure = chambers_lost(sheet)
    if not count:
        return []
    opened, title = sheet.number("iso.chambers_opened"), "Air chambers open in the test"
    return unless_excused([compare(_TESTS.clause, title, opened, ">=", count, places=0)], unsure)
