"""Which boats the standard covers, and which of its options are for a boat's hull and deck."""

from rules.core.alternatives import best_of
from rules.core.bounds import Bounds, greatest, least, scaled, total
from rules.core.checks import Check, Comparison, compare, confirm
from rules.core.sheet import Sheet
from rules.core.text.working import work
from .declared import denials, observed
from .edition import LIMITS
from .flooding.formulas import small_recess_volume_m3
from .flooding.openings import RECESSES, slow_openings, slow_recesses
from .loading.formulas import least_sail_area_m2
from .loading.masses import loaded_mass
from .multihulls.formulas import slender_length_m
from .multihulls.righting import CENTRES_BEAM

ENCLOSED = "iso.fully_enclosed"
_LENGTHS, _RATIO = LIMITS["hull_length_m"], LIMITS["sail_area_ratio"]


def scope_checks(sheet: Sheet) -> list[Check]:
    """Clauses 1 and 5.2. A boat that fails one is outside the standard."""
    length, mass = sheet.number("iso.hull_length_m"), loaded_mass(sheet)
    area, least_area = sheet.number("iso.sail_area_m2"), work(least_sail_area_m2, mass)
    return [
        *_long_enough(sheet),
        compare(_LENGTHS.clause, "Hull length", length, "<=", _LENGTHS["most"], unit="m", places=2),
        compare(_RATIO.clause, "Sail area of a sailing boat", area, ">=", least_area, unit="m²"),
    ]


def _long_enough(sheet: Sheet) -> list[Check]:
    clause, length = _LENGTHS.clause, sheet.number("iso.hull_length_m")
    long = compare(clause, "Hull length", length, ">=", _LENGTHS["least"], unit="m", places=2)
    ways = [[long]]
    if long.status == "fail" and sheet.is_multihull():
        ways.append([observed(sheet, clause, "Habitable multihull under 6 m", "iso.habitable")])
    if long.status == "fail" and sheet.has("iso.beyond_part_3"):
        needs = {
            "iso.beyond_part_3": "Under 6 m, and beyond ISO 12217-3",
            ENCLOSED: "Under 6 m, and decked",
            "iso.cockpit_quick_draining": "Under 6 m, and quick-draining",
        }
        ways.append([observed(sheet, clause, title, key) for key, title in needs.items()])
    return best_of(*ways)


def hull_checks(sheet: Sheet, *, clause_7: bool) -> list[Check]:
    """Clauses 5.3 and 7.1.1. A slender multihull is assessed as a monohull."""
    hull = sheet.text("hull")
    if not sheet.is_multihull() and not clause_7:
        return [sheet.monohull_check("ISO 5.3")]
    kind = confirm(
        "ISO 5.3",
        "Catamaran or trimaran",
        None if hull in (None, "multihull") else hull != "monohull",
        key="hull",
        passes_if="the boat is stated to be a catamaran or a trimaran",
    )
    limit, beam = LIMITS["slender_multihull"], sheet.number(CENTRES_BEAM)
    longest = work(slender_length_m, beam, limit["length_per_beam"], by=scaled)
    comparison: Comparison = "<=" if clause_7 else ">"
    title = f"Hull length for clause {7 if clause_7 else 6}"
    length = sheet.number("iso.hull_length_m")
    return [kind, compare(limit.clause, title, length, comparison, longest, unit="m", places=2)]


def is_slender(sheet: Sheet) -> bool:
    """Until its beam shows otherwise, a multihull is taken for one that clause 7 covers."""
    return sheet.has(CENTRES_BEAM) and hull_checks(sheet, clause_7=False)[-1].status == "pass"


def decking_checks(sheet: Sheet, enclosed: bool | None, clause: str) -> list[Check]:
    """Check the deck. `enclosed` is what the option needs, and None if any deck will do."""
    if enclosed is None:
        return []
    stated, title = sheet.flag(ENCLOSED), "Fully enclosed" if enclosed else "Not fully enclosed"
    check = confirm(
        clause,
        title,
        None if stated is None else stated == enclosed,
        key=ENCLOSED,
        passes_if=f"the boat is {title.lower()}",
    )
    return [check, *(_slow_recesses(sheet) if enclosed else ())]


def _slow_recesses(sheet: Sheet) -> list[Check]:
    slow = slow_recesses(sheet)
    # Several openings may lead from one recess, so their volumes are not added.
    edges = [
        r.number("recess_volume_m3") for r in slow_openings(sheet) if r.has("recess_volume_m3")
    ]
    cockpit = [] if slow else _slow_cockpit_m3(sheet)
    if not slow and not edges and not cockpit:
        return []
    sizes = (sheet.number(f"iso.{n}_m") for n in ("hull_length", "hull_beam", "freeboard"))
    most = work(small_recess_volume_m3, *sizes)
    volume = greatest(total(row.number("volume_m3") for row in slow), *edges, *cockpit)
    return [compare("ISO 3.1.8", "Volume of slow recesses", volume, "<", most, unit="m³", places=2)]


def _slow_cockpit_m3(sheet: Sheet) -> list[Bounds]:
    """A cockpit that is said to drain slowly is one of the recesses, though no row says so."""
    aside = sheet.scratch()
    rows = aside.rows(RECESSES) or []
    if aside.flag("iso.cockpit_quick_draining") is not False:
        return []
    blank = [row for row in rows if not row.has("quick_draining")]
    sized = [row for row in blank or rows if row.has("volume_m3")]
    if not sized:
        return []
    sheet.adopt(aside)
    volumes = [row.number("volume_m3") for row in sized]
    # Where every row is said to drain quickly, either answer may be the wrong one.
    smallest = least(*volumes).low if sized == blank else 0
    unsure = ("iso.cockpit_quick_draining", *(row.key("quick_draining") for row in sized))
    return [Bounds(smallest, total(volumes).high, unsure)]


def general_checks(sheet: Sheet) -> list[Check]:
    return [
        *denials(sheet, ["5", "5.1", "5.2", "5.3"]),
        *scope_checks(sheet),
        sheet.ballast_check("ISO 6.1.4"),
    ]
