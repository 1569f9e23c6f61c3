from math import inf

from rules.core.bounds import Bounds, greatest
from rules.core.checklist import flag_check
from rules.core.checks import Check, compare, confirm
from rules.core.curves.gz import Side
from rules.core.curves.self_righting import SUMMARY, beside_curve, curve_chart, vanishing_check
from rules.core.curves.sides import Sides, list_deg, sides_of
from rules.core.exhibits import Exhibits
from rules.core.limits import Edition, Limit
from rules.core.results import Route
from rules.core.rulebook import Rulebook, Terms, monohulls_only
from rules.core.sheet import Sheet
from rules.core.text.arithmetic import stated
from rules.core.text.display import figure_text, plain
from rules.core.text.working import printed, work
from rules.document import moveable_ballast as ballast
from rules.document.moveable_ballast import CENTRED, DEPLOYED
from rules.document.papers import Group, Paper, keys_of

EDITION = Edition.of_package("rules.standards.imoca_60_2004")
LIMITS = EDITION.limits
# Item 6 sets no limit.
_COUNTS = {name: f"Number of watertight {name}" for name in ("compartments", "bulkheads")}
_FLAGS = {
    "gravity_measured": 1,
    "rerighting_test_passed": 4,
    "buoyant": 7,
    "crash_box": 8,
    "transom_hatch": 9,
    "batteries_fixed": 10,
    "mast_fixed": 11,
}
_HEELS = {way: f"imoca.static_heel_{way}_deg" for way in ("port", "starboard")}


def _heel_by_curve(sheet: Sheet) -> Bounds:
    curve = sheet.curve(f"{DEPLOYED}.gz")
    if curve is None or not sides_of(sheet, f"{DEPLOYED}.gz", may_be_symmetric=False).complete:
        return Bounds(0, 180)
    # Levers with the wrong sign cross zero just beside upright, which would look like little heel.
    return Bounds(0, 180) if curve.has_doubtful_signs else list_deg(curve)


def _static_heel_checks(sheet: Sheet) -> list[Check]:
    if not sheet.ballast_moves() and not sheet.has(f"{DEPLOYED}.gz", *_HEELS.values()):
        return []
    limit, computed = sheet.limit(LIMITS["static_heel_deg"]), _heel_by_curve(sheet)
    checks = []
    for way, key in _HEELS.items():
        heel, note = sheet.number(key), ""
        if heel.exact is None:
            heel = computed.lacking(key)
        elif computed.exact is not None or computed.low > heel.low:
            shown = figure_text(computed, "°")
            note = f"Declared as {plain(heel.low)}°; the curve gives {shown}. The greater decides."
            if abs(computed.low - heel.low) > 0.5:
                sheet.warn(f"Static heel to {way}: {note}")
            heel = greatest(heel, computed._replace(missing=(f"{DEPLOYED}.gz",)))
        sheet.record(key, heel)
        title = f"Static heel to {way}"
        checks.append(compare(limit.clause, title, heel, "<=", limit["most"], unit="°", note=note))
    return checks


@printed("Ratio")
def area_ratio(positive_m_deg: float, negative_m_deg: float) -> float:
    """The area under the GZ curve upright, over the area inverted."""
    return stated(positive_m_deg, "m·deg") / stated(negative_m_deg, "m·deg")


def _area_ratio(side: Side) -> Bounds:
    positive, negative = side.area_to(side.vanishing_deg).low, side.inverted_area_m_deg
    if negative is None:
        # A curve that stops short of 180° has at least the negative area that it shows.
        shown = side.inverted_area_shown_m_deg
        return Bounds(0, positive / shown if shown > 0 else inf)
    return Bounds.exactly(area_ratio(positive, negative) if negative else inf if positive else 0)


def _area_check(sheet: Sheet, centred: Sides) -> Check:
    limit, key = sheet.limit(LIMITS["area_ratio"]), "imoca.area_ratio"
    title, computed = "Positive area over negative area", centred.least(_area_ratio).within(0, inf)
    if computed.exact == inf:
        if not sheet.has(key):
            return confirm(
                limit.clause,
                title,
                True,
                key=key,
                actual="no negative area",
                required=f"at least {limit['least']}",
            )
        computed = Bounds(0, inf)
    side, formula = centred.worse(lambda side: _area_ratio(side).low), ""
    if side and side.inverted_area_m_deg:
        areas = side.area_to(side.vanishing_deg), side.inverted_area_m_deg
        formula = work(area_ratio, *areas, gives=_area_ratio(side)).line()
    elif side is None:
        computed = computed._replace(missing=(key,))
    ratio = sheet.declared_or_computed(key, computed, name="The area ratio", rounding=0.05)
    sheet.record(key, ratio)
    check = compare(limit.clause, title, ratio, ">=", limit["least"], formula=formula)
    return beside_curve(sheet, check, key, centred, computed)


def _count_check(sheet: Sheet, name: str, limit: Limit) -> Check:
    count = sheet.number(f"imoca.watertight_{name}")
    return compare(limit.clause, _COUNTS[name], count, ">=", limit[name])


def _centred(sheet: Sheet) -> Sides:
    sides, curve = sides_of(sheet, f"{CENTRED}.gz"), sheet.curve(f"{CENTRED}.gz")
    if curve and not curve.symmetric:
        sheet.warn("The curve with the ballast centred is not symmetric. Its worse side decides.")
    return sides


def _routes(boat: Sheet, category: str, terms: Terms) -> list[Route]:
    sheet = boat.for_route()
    centred, watertight = _centred(sheet), sheet.limit(LIMITS["watertight"])
    avs = sheet.limit(LIMITS["avs_deg"])
    checks = [
        vanishing_check(sheet, "AVS, ballast centred", centred, "imoca.avs_centred_deg", avs),
        *_static_heel_checks(sheet),
        _area_check(sheet, centred),
        *(_count_check(sheet, name, watertight) for name in _COUNTS),
        *(flag_check(sheet, f"imoca.{name}", f"IMOCA item {n}") for name, n in _FLAGS.items()),
        sheet.ballast_check("IMOCA item 3"),
        sheet.monohull_check("IMOCA"),
    ]
    has_evidence = sheet.has_section("imoca") or sheet.has(f"{CENTRED}.gz", f"{DEPLOYED}.gz")
    title = EDITION.title
    return [sheet.route("imoca", title, checks, has_evidence=has_evidence, note=SUMMARY)]


def _exhibits(sheet: Sheet, category: str) -> Exhibits:
    charts = []
    if curve := sheet.curve(f"{CENTRED}.gz"):
        charts.append(curve_chart("centred", "Ballast centred", curve, LIMITS["avs_deg"]["least"]))
    if curve := sheet.curve(f"{DEPLOYED}.gz"):
        charts.append(curve_chart("deployed", "Ballast to one side", curve))
    return Exhibits(tuple(charts))


_PAPER = Paper(
    "IMOCA Open 60 stability measurements",
    "For the screen drawn from a 2004 summary of the class rules.",
    (
        Group(
            "IMOCA stability figures",
            ("imoca.avs_centred_deg", *_HEELS.values(), "imoca.area_ratio"),
            intro="Give these figures, or the two curves below.",
        ),
        ballast.CENTRED_GROUP,
        ballast.DEPLOYED_GROUP,
        Group(
            "IMOCA tests and construction",
            keys_of("imoca", ("watertight_compartments", "watertight_bulkheads", *_FLAGS)),
        ),
    ),
)

RULEBOOK = Rulebook(
    **vars(EDITION),
    routes=_routes,
    out_of_scope=monohulls_only("An Open 60 is a monohull."),
    concerns=lambda sheet, _: sheet.has_section("imoca"),
    papers={**ballast.PAPERS, "imoca": _PAPER},
    exhibits=_exhibits,
    caveat=SUMMARY,
    counts=tuple(_COUNTS.values()),
    moving_ballast_designs=("imoca", r"open ?[456]0"),
    certificate_titles={"stability": "Certificate of screening"},
)
