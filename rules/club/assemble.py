"""Turn a club's rulebook, which is data, into a `Rulebook` that `assess` can apply."""

import re
from dataclasses import replace
from functools import lru_cache

from rules.club.certificates import certificate_checks, require_in_date
from rules.club.changes import changed_limits
from rules.club.choices import FIGURES, category_choices
from rules.club.figures import CHECKS, EVIDENCE, why_not_given
from rules.club.files import read_rulebook
from rules.club.loopholes import loopholes
from rules.club.model import ClubRulebook
from rules.club.rows import AddedRoute, Requirement
from rules.core.calculated.routes import only_if_measured
from rules.core.checks import STATED, Check, confirm
from rules.core.errors import RulesError
from rules.core.exhibits import Exhibits
from rules.core.limits import NOTICE_OF_RACE
from rules.core.results import EntryDeclaration, Route
from rules.core.rulebook import Rulebook, Terms
from rules.core.sheet import Sheet
from rules.engine import get_rulebook


@lru_cache(maxsize=128)
def build(book: ClubRulebook) -> Rulebook:
    """Make the `Rulebook`, once for equal data. Raises RulesError if it is not confirmed."""
    # `model_copy` skips validation, and a row that is not understood must not be dropped.
    book = read_rulebook(book.model_dump())
    if not book.confirmed:
        raise RulesError(
            f"“{book.title}” is not confirmed. Compare its limits with the current text of the "
            "rules, then confirm it (in a file, set confirmed = true)."
        )
    notice = _Notice(book)
    base = notice.base
    slug = "-".join(re.findall(r"[a-z0-9]+", book.title.lower()))[:40].strip("-") or "rulebook"
    based_on = f", based on {base.title}, {base.edition}" if base else ""
    return Rulebook(
        id=f"club-{slug}-v{book.version}",
        title=book.title,
        edition=f"version {book.version}{based_on}",
        categories=category_choices(book.base, book.categories),
        limits={},
        routes=notice.routes,
        out_of_scope=notice.out_of_scope,
        entry_declarations=notice.entry_declarations,
        exhibits=notice.exhibits,
        papers=base.papers if base else {},
        for_radio_yachts=bool(base and base.for_radio_yachts),
        subject=(base or Rulebook).subject,
        left_out=(base or Rulebook).left_out,
        grading=base.grading if base else lambda _: None,
        dispensation=base.dispensation if base else None,
        screening=base.screening if base else None,
    )


def _hull_check(sheet: Sheet, route: AddedRoute) -> Check:
    """Check that the kind of hull is stated. The route is already closed to the wrong kind."""
    if route.hulls == "monohulls":
        return sheet.monohull_check(NOTICE_OF_RACE)
    hull, wanted = sheet.text("hull"), STATED if route.hulls == "any" else "a multihull"
    return confirm(
        NOTICE_OF_RACE,
        "Kind of hull",
        True if hull else None,
        key="hull",
        actual=hull,
        required=wanted,
        passes_if=f"the hull is {wanted}",
    )


class _Notice:
    """The functions of a `Rulebook` that apply one notice of race."""

    def __init__(self, book: ClubRulebook) -> None:
        self.book = book
        self.base = get_rulebook(book.base) if book.base else None
        self.rating_certificates = self.base.rating_certificates if self.base else {}
        self.changes = {
            category: changed_limits(str(book.base), book.limits, category)
            for category in category_choices(book.base)
        }
        self.loopholes = {category: loopholes(book, category) for category in self.changes}

    def _added(self, category: str) -> list[AddedRoute]:
        return [route for route in self.book.routes if category in route.categories]

    def out_of_scope(self, sheet: Sheet, category: str) -> str:
        added = self._added(category)
        inherited = self.base is not None and category in self.base.categories
        outside = self.base.out_of_scope(sheet, category) if self.base and inherited else ""
        if inherited and not (outside and added):
            return outside
        multihull = sheet.is_multihull()
        if not sheet.has("hull") or any(route.is_for(multihull=multihull) for route in added):
            return ""
        if inherited and not multihull:
            return outside
        others = "monohulls" if multihull else "multihulls"
        return f"These rules cover {others} only." if added or multihull else ""

    def exhibits(self, sheet: Sheet, category: str) -> Exhibits:
        if self.base and category in self.base.categories:
            return self.base.exhibits(sheet, category)
        return Exhibits()

    def routes(self, boat: Sheet, category: str, terms: Terms) -> list[Route]:
        added = [self._added_route(boat, route, category, terms) for route in self._added(category)]
        routes = self._base_routes(boat, category, terms) + added
        if self.book.require_current_certificate:
            sheet = boat.under_notice({}, measured_only=self.book.require_measured)
            routes = [
                require_in_date(route, sheet, self._certificates(route.id, category, boat), terms)
                for route in routes
            ]
        barred = boat.calculated if self.book.require_measured else set()
        return [only_if_measured(route, barred) for route in routes]

    def _certificates(self, route_id: str, category: str, boat: Sheet) -> set[str]:
        """The sections of the document that hold the rating certificates which a route rests on."""
        if rows := self._requirements(route_id, category, boat):
            return {FIGURES[row.figure].certificate for row in rows} - {""}
        return {self.rating_certificates.get(route_id, "")} - {""}

    def _requirements(self, route_id: str, category: str, boat: Sheet) -> list[Requirement]:
        """The requirements that an added route makes of this boat."""
        rows = self.book.requirements_of(route_id, category)
        moves = boat.scratch().ballast_moves()
        return [row for row in rows if moves or not FIGURES[row.figure].moveable_only]

    def _base_routes(self, boat: Sheet, category: str, terms: Terms) -> list[Route]:
        if self.base is None or category not in self.base.categories:
            return []
        if self.book.accept_screening_value:
            terms = replace(terms, accept_screening_value=True)
        sheet = boat.under_notice(self.changes[category], measured_only=self.book.require_measured)
        # Without an added route, a boat outside the base's scope does not get this far.
        outside = self.base.out_of_scope(boat, category) if self._added(category) else ""
        routes = []
        for route in self.base.routes(sheet, category, terms):
            if route.checks and self.book.closes(route.id, category):
                route = Route(route.id, route.title, note="The notice of race closes this route.")
            elif route.checks and (label := self.loopholes[category].get(route.id)):
                note = f"The notice of race tightens “{label}”, which this option does not test."
                route = Route(route.id, route.title, note=note)
            elif outside:
                route = Route(route.id, route.title, note=outside)
            elif route.checks and (section := self.rating_certificates.get(route.id)):
                reading = boat.for_route()
                more = certificate_checks(self.book, reading, section, terms.event_date)
                facts = route.facts + reading.facts_read
                route = replace(route, checks=(*route.checks, *more), facts=facts)
            routes.append(route)
        return routes

    def _added_route(self, boat: Sheet, route: AddedRoute, category: str, terms: Terms) -> Route:
        # The base's changed limits stay out: "ISO category A" here is the standard's category A.
        sheet = boat.under_notice({}, measured_only=self.book.require_measured)
        if sheet.has("hull") and not route.is_for(multihull=sheet.is_multihull()):
            return Route(route.id, route.title, note=f"This route is for {route.hulls}.")
        moves = sheet.ballast_moves()
        if moves and not route.moveable_ballast:
            note = "The notice of race does not open this route to moveable or variable ballast."
            return Route(route.id, route.title, note=note)
        rows = self._requirements(route.id, category, sheet)
        figures = [row.figure for row in rows]
        if reason := why_not_given(sheet, figures):
            return Route(route.id, route.title, note=reason)
        checks = [check for row in rows for check in CHECKS[row.figure](sheet, row)]
        for section in sorted(self._certificates(route.id, category, sheet)):
            checks += certificate_checks(self.book, sheet, section, terms.event_date)
        checks += [sheet.ballast_check(NOTICE_OF_RACE), _hull_check(sheet, route)]
        has_evidence = any(sheet.has(*EVIDENCE[name]) for name in figures)
        # Two figures can bring the same side condition, which is shown once.
        return sheet.route(route.id, route.title, dict.fromkeys(checks), has_evidence=has_evidence)

    def entry_declarations(
        self, sheet: Sheet, category: str, terms: Terms
    ) -> list[EntryDeclaration]:
        inherited = self.base.entry_declarations(sheet, category, terms) if self.base else ()
        own = [
            EntryDeclaration(row.id, row.text, True if row.id in terms.declared else None)
            for row in self.book.declarations
            if row.category in ("", category)
        ]
        return [*inherited, *own]
