"""The boat that a page advises on: a quick check, an owner's boat, or an entry."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any
from urllib.parse import urlencode

from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404
from django.urls import reverse

from boats.models import Boat
from boats.views.check import SESSION_KEY
from boats.views.remembered_units import units_for
from compliance.accounts.models import signed_in
from compliance.events import roles
from compliance.events.entries.readiness import Readiness
from compliance.events.models import Entry
from rules import RULEBOOKS, RulesError, assess, concerning
from rules.advice import Case

PAGES = ("ways", "firmness", "what_if", "test_sheet", "test_pdf")


@dataclass(frozen=True)
class Subject:
    source: str
    name: str
    case: Case
    back: str
    pk: int | None = None
    # Where its figures are changed, and the boat, if this user owns it.
    edit: str = ""
    boat: Boat | None = None
    entry: Entry | None = None
    # The categories that may be chosen, as values and labels under each rulebook's title.
    choices: Mapping[str, list[tuple[str, str]]] = field(default_factory=dict)

    @property
    def rules(self) -> str:
        """The chosen category, as a query gives it. An entry has no choice."""
        return "" if self.entry else f"{self.case.rulebook.id}:{self.case.category}"

    @property
    def category_label(self) -> str:
        return self.case.rulebook.categories[self.case.category]

    def path(self, page: str) -> str:
        return reverse(f"advice:{self.source}_{page}", args=[self.pk] if self.pk else [])

    def url(self, page: str, **query: Any) -> str:
        given = urlencode({"rules": self.rules, **query} if self.rules else query)
        return f"{self.path(page)}?{given}" if given else self.path(page)

    @property
    def urls(self) -> dict[str, str]:
        return {page: self.url(page) for page in PAGES}


def case_of_entry(entry: Entry, readiness: Readiness | None = None) -> Case:
    division, readiness = entry.division, readiness or Readiness(entry)
    return Case.of(readiness.document, division.rulebook, division.category, terms=readiness.terms)


def of_entry(request: HttpRequest, entry: Entry, readiness: Readiness | None = None) -> Subject:
    case = replace(case_of_entry(entry, readiness), units=entry.boat.units)
    page = reverse("events:entry", args=[entry.pk])
    if entry.boat.owner_id != request.user.pk:
        return Subject("entry", str(entry), case, entry.review_url, entry.pk, entry=entry)
    edit = f"{reverse('boats:edit', args=[entry.boat_id])}?{urlencode({'next': page})}"
    return Subject("entry", str(entry), case, page, entry.pk, edit, entry.boat, entry)


def find(request: HttpRequest, source: str, pk: int | None) -> Subject | None:
    """Find the boat that an address names. None if there is no quick check to advise on."""
    if source == "entry":
        entry = get_object_or_404(roles.visible_entries(signed_in(request)), pk=pk)
        return of_entry(request, entry)
    if source == "boat":
        boat = get_object_or_404(signed_in(request).boats.select_related("latest"), pk=pk)
        case, choices = _chosen(request, boat.current.document, boat.units)
        back, edit = boat.get_absolute_url(), reverse("boats:edit", args=[pk])
        return Subject(source, str(boat), case, back, pk, edit, boat, choices=choices)
    if (document := request.session.get(SESSION_KEY)) is None:
        return None
    case, choices = _chosen(request, document, units_for(request))
    name, back = document.get("name", "Your boat"), reverse("boats:check_result")
    edit = f"{reverse('boats:check_figures')}?again=1"
    return Subject(source, name, case, back, edit=edit, choices=choices)


def _chosen(
    request: HttpRequest, document: Mapping[str, Any], units: str
) -> tuple[Case, dict[str, list[tuple[str, str]]]]:
    shown = concerning(document)
    rulebook, _, category = request.GET.get("rules", "").partition(":")
    if not rulebook:
        rulebook, wanted = next(iter(shown.items()))
        category = _next_within_reach(document, rulebook, wanted)
    try:
        case = replace(Case.of(document, rulebook, category), units=units)
    except RulesError as error:
        raise Http404(str(error)) from None
    if case.category not in shown.setdefault(rulebook, []):
        shown[rulebook].append(case.category)
    choices = {
        RULEBOOKS[id].title: [(f"{id}:{each}", RULEBOOKS[id].categories[each]) for each in wanted]
        for id, wanted in shown.items()
    }
    return case, choices


def _next_within_reach(document: Mapping[str, Any], rulebook: str, categories: list[str]) -> str:
    """The category just above the best that the boat has, or else the easiest that it has tried."""
    results = [assess(document, rulebook, category) for category in categories]
    verdicts = [result.verdict for result in results]
    if "eligible" in verdicts:
        return categories[max(0, verdicts.index("eligible") - 1)]
    begun = [r for r in results if r.routes_with("fail") or r.routes_with("incomplete")]
    return begun[-1].category if begun else categories[0]
