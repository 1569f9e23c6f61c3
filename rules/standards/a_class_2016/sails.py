"""Section G: the sails, against the B and J of the certificate."""

from bisect import bisect_left

from rules.core.bounds import Bounds, compute, missing_from
from rules.core.checks import Check, compare
from rules.core.contradictions.routes import knowledge_of
from rules.core.sheet import Sheet
from rules.core.text.working import work
from rules.document.keys import FACTS
from . import formulas
from .dimensions import LIMITS, limit_checks, may_have_headsail, rounding_note
from .rating import length_mm
from .section import LUFFS

WIDTHS = ("luff_perpendicular", "quarter_width", "half_width", "three_quarter_width")
_WIDEST_MM = 10_000


def _plus(sheet: Sheet, name: str, section: str) -> Bounds:
    limit, key = sheet.limit(LIMITS[name]), f"{section}.mainsail.certified_before_2016"
    if "plus_before_2016" not in limit:
        return Bounds.exactly(limit["plus"])
    new, old = limit["plus"], limit["plus_before_2016"]
    is_old = sheet.flag(key)
    # A hull is not certified before it is launched, whatever is answered.
    if knowledge_of(sheet).least("age_date.year").value >= limit["year"]:
        is_old = False
    return Bounds(new, old, (key,)) if is_old is None else Bounds.exactly(old if is_old else new)


def largest_width(sheet: Sheet, name: str, section: str, base: Bounds) -> Bounds:
    share, plus = sheet.limit(LIMITS[name])["share"], _plus(sheet, name, section)
    if base.exact is None:
        return base
    return plus.rising(lambda more: formulas.largest_width(share, base.low, more))


def _width_check(sheet: Sheet, name: str, section: str, key: str, base_key: str) -> Check:
    limit, base = sheet.limit(LIMITS[name]), length_mm(sheet, base_key)
    most, plus = largest_width(sheet, name, section, base), _plus(sheet, name, section)
    found = length_mm(sheet, key)
    if most.exact is None and found.high <= most.low:
        # It passes without the allowance for an old sail, so its age does not matter.
        most, plus = Bounds.exactly(most.low), Bounds.exactly(plus.low)
    allowed = work(formulas.largest_width, limit["share"], base, plus, gives=most)
    note = rounding_note(sheet, key)
    return compare(limit.clause, FACTS[key].label, found, "<=", allowed, unit="mm", note=note)


def width_checks(sheet: Sheet, section: str) -> list[Check]:
    return [
        _width_check(sheet, name, section, f"{section}.mainsail.{name}_mm", "a_class.b_mm")
        for name in WIDTHS
    ]


def _headboard_check(sheet: Sheet, sail: str) -> Check:
    limit, key = sheet.limit(LIMITS["headboard_offset"]), f"{sail}.headboard_offset_mm"
    kind = sheet.text(f"{sail}.luff_kind")
    allowed = [limit[kind]] if kind else [limit[each] for each in LUFFS]
    most = Bounds(min(allowed), max(allowed), () if kind else (f"{sail}.luff_kind",))
    return compare(limit.clause, FACTS[key].label, length_mm(sheet, key), "<=", most, unit="mm")


def mainsail_detail_checks(sheet: Sheet, section: str) -> list[Check]:
    sail = f"{section}.mainsail"
    battens = sheet.number(f"{sail}.battens")
    # Each figure, and the fewest battens with which a sail has it.
    figures = {
        **dict.fromkeys(("aft_head_mm", "leech_round_mm", "foot_round_mm", "battens"), 0),
        **{"top_batten_mm": 1, "other_batten_mm": 2, "batten_spacing_variation_mm": 1},
    }
    keys = [
        f"{sail}.{name}"
        for name, fewest in figures.items()
        if battens.high >= fewest or sheet.has(f"{sail}.{name}")
    ]
    return [_headboard_check(sheet, sail), *(c for key in keys for c in limit_checks(sheet, key))]


def least_j(sheet: Sheet, section: str) -> Bounds:
    half_width = length_mm(sheet, f"{section}.headsail_half_width_mm")
    return compute(formulas.needed_j, half_width)


def headsail_checks(sheet: Sheet, section: str) -> list[Check]:
    if not may_have_headsail(sheet, section):
        return []
    key, j = f"{section}.headsail_half_width_mm", length_mm(sheet, "a_class.j_mm")
    needed = work(formulas.needed_j, length_mm(sheet, key))
    title = "Least J that the headsail needs"
    return [
        _width_check(sheet, "headsail_half_width", section, key, "a_class.j_mm"),
        compare("G.4.2, C.8.4(b)(3)", title, needed, "<=", j, unit="mm"),
    ]


def largest_headsail_half_width(sheet: Sheet, section: str) -> Bounds:
    """The widest that passes. An odd J rounds the limit up, to a width that needs a longer J."""
    j = length_mm(sheet, "a_class.j_mm")
    width = largest_width(sheet, "headsail_half_width", section, j)
    return compute(lambda most, base: most - (formulas.least_j(most) > base), width, j)


def least_b(sheet: Sheet, section: str) -> Bounds:
    """The B that G.2.2(b) has the measurer mark on the mainsail."""
    widths = {name: length_mm(sheet, f"{section}.mainsail.{name}_mm") for name in WIDTHS}
    if missing := missing_from(widths.values()):
        return Bounds(missing=missing)

    def fits(b: int) -> bool:
        return all(
            width.low <= largest_width(sheet, name, section, Bounds.exactly(b)).low
            for name, width in widths.items()
        )

    return Bounds.exactly(bisect_left(range(_WIDEST_MM), True, key=fits))
