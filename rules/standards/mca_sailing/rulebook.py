from rules.core.bounds import Bounds, missing_from, scaled
from rules.core.checks import Check, compare
from rules.core.curves.gz import Point, Side
from rules.core.curves.sides import Sides, points_to, worst_condition
from rules.core.exhibits import Chart, Exhibits, Mark, Series, sampled, upright_line
from rules.core.limits import Edition
from rules.core.results import Route
from rules.core.rulebook import Rulebook, Terms, monohulls_only
from rules.core.sheet import Sheet
from rules.core.text.display import plain, plain_apart
from rules.core.text.working import work
from rules.document.papers import Group, Paper, keys_of
from . import formulas

EDITION = Edition.of_package("rules.standards.mca_sailing")
LIMITS = EDITION.limits
_NOTE = (
    "This screen is a summary of two criteria, known to Keelmark at second hand. It is not the "
    "MCA's own text, and the rest of the code is not assessed."
)


class _Gust:
    """The gust that heels the boat to θf, and the steady heel that allows for it."""

    def __init__(self, sheet: Sheet, sides: Sides) -> None:
        flooding = sheet.number("mca.downflooding_deg")
        self.heel_working = work(formulas.heel_in_gust_deg, flooding, by=scaled)
        self.heel = self.heel_working.value
        steady = sides.least(self._steady_heel)
        self.steady = steady._replace(missing=missing_from((steady, self.heel)))
        self.side = sides.worse(lambda side: self._steady_heel(side).low)
        # θf and GZ there, on the worse side.
        self.balance = self._balance(self.side) if self.side else None

    def _balance(self, side: Side) -> Point | None:
        lever = None if self.heel.exact is None else side.lever_at(self.heel.exact)
        return None if lever is None else (self.heel.low, lever)

    def _steady_heel(self, side: Side) -> Bounds:
        if self._balance(side) is None:
            return Bounds(missing=self.heel.missing)
        return Bounds.exactly(formulas.steady_heel_deg(points_to(side, self.heel.low)))


def _steady_heel_check(sheet: Sheet, sides: Sides) -> Check:
    limit, gust = sheet.limit(LIMITS["steady_heel_deg"]), _Gust(sheet, sides)
    gz = gust.balance[1] if gust.balance else Bounds()
    lever = work(formulas.steady_lever_m, gz, gust.heel, gust.steady)
    return compare(
        limit.clause,
        "Steady heel angle",
        sheet.record("mca.steady_heel_deg", gust.steady),
        ">",
        limit["above"],
        unit="°",
        formula=f"{lever}, which GZ first reaches at that heel",
        working=[f"From the downflooding angle: {gust.heel_working}"],
    )


def _range_check(sheet: Sheet, sides: Sides) -> Check:
    limit, stated = sheet.limit(LIMITS["range_deg"]), sheet.number("mca.required_range_deg")
    return compare(
        limit.clause,
        "Range of stability",
        sheet.record("mca.range_deg", sides.least(lambda side: side.vanishing_deg)),
        ">=",
        stated.within(limit["least"], 180),
        unit="°",
        note=f"The limit is as entered from the code's table, and at least {limit['least']}°.",
    )


def _routes(boat: Sheet, category: str, terms: Terms) -> list[Route]:
    sheet = boat.for_route()
    sides = worst_condition(sheet, "mca")
    checks = [
        _steady_heel_check(sheet, sides),
        _range_check(sheet, sides),
        sheet.ballast_check("MGN 280, 11.8"),
        sheet.monohull_check("MGN 280, 11.8"),
    ]
    has_evidence = sheet.has_section("mca")
    return [sheet.route("mca", EDITION.title, checks, has_evidence=has_evidence, note=_NOTE)]


def _exhibits(sheet: Sheet, category: str) -> Exhibits:
    gust = _Gust(sheet, worst_condition(sheet, "mca"))
    if gust.side is None or gust.balance is None:
        return Exhibits()
    (heel, gz), least = gust.balance, LIMITS["steady_heel_deg"]["above"]
    steady = formulas.steady_heel_deg(points_to(gust.side, heel))
    series = (
        Series("Righting arm", gust.side.points),
        Series("Gust", sampled(lambda at: formulas.gust_lever_m(gz, heel, at), 90), "background"),
        Series(
            "Steady wind", sampled(lambda at: formulas.steady_lever_m(gz, heel, at), 90), "against"
        ),
        upright_line(f"Least steady heel, {least}°", least, gust.side.points),
    )
    marks = (
        Mark(
            f"Steady heel, {plain_apart(steady, 1, least)}°",
            (steady, gust.side.lever_at(steady) or 0),
        ),
        Mark(f"Heel in the gust, {plain(heel, 1)}°", gust.balance),
    )
    caption = "At the steady heel, a gust of twice the pressure lays the boat over to θf."
    return Exhibits((Chart("steady-heel", "Steady heel", series, marks, caption),))


_PAPER = Paper(
    "MCA stability booklet",
    "Its GZ curve and downflooding angle give the steady heel angle and the range.",
    (
        Group("MCA stability", keys_of("mca", "downflooding_deg required_range_deg mass_kg gz")),
        Group("Water ballast", ("mca.worst_ballast",), if_ballast_moves=True),
    ),
)

RULEBOOK = Rulebook(
    **vars(EDITION),
    routes=_routes,
    out_of_scope=monohulls_only("This screen is for monohulls."),
    concerns=lambda sheet, _: sheet.has_section("mca"),
    papers={"mca": _PAPER},
    exhibits=_exhibits,
    caveat=_NOTE,
    worst_curve="mca.gz",
    certificate_titles={"stability": "Certificate of screening"},
)
