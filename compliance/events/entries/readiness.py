"""An entry's readiness: its assessment, what is verified, and what keeps it from acceptance."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.db.models import prefetch_related_objects

from boats.flags.disagreements import with_listing
from boats.models import LISTING_KINDS, ListedBoat
from boats.ratings.listings import more_exact
from boats.ratings.rounding import same_figure
from boats.revisions import full_label
from compliance.events.entries.inspection_findings import document_for, facts_for
from compliance.events.models import Entry, Match, Verification
from compliance.events.models.bulk import matches_of, verifications_of
from rules import DocumentError, Terms, assess, exhibits_for
from rules.core.exhibits import Exhibits
from rules.core.results import Assessment
from rules.document.keys import nest, spec_of


@dataclass(frozen=True)
class VerifiedFact:
    """Why a figure counts as verified."""

    by: str
    basis: str
    listed: ListedBoat | None = None
    is_committees_word: bool = False


class Readiness:
    def __init__(self, entry: Entry) -> None:
        self.entry = entry
        self.facts = facts_for(entry)
        self.document = document_for(entry, self.facts)
        self.terms = Terms(
            accept_screening_value=entry.division.accept_screening_value,
            event_date=entry.event.starts_on,
            event_ends_on=entry.event.ends_on,
            declared=tuple(entry.declared),
        )
        if hasattr(entry, "dispensation"):
            self.terms = self.terms.granting(entry.division.waived.id)
        self.assessment = self._assess(self.document).to_dict()
        self._agreeing: dict[int, set[str]] = {}

    def _assess(self, document: Mapping[str, Any]) -> Assessment:
        division = self.entry.division
        return assess(document, division.rulebook, division.category, terms=self.terms)

    @cached_property
    def exhibits(self) -> Exhibits:
        division = self.entry.division
        return exhibits_for(self.document, division.rulebook, division.category)

    def routes_with(self, more: Mapping[str, Any]) -> dict[str, str]:
        """Each route's status if these facts filled the boat's gaps. Empty if they do not fit."""
        return self._routes_on({**more, **self.facts})

    def _routes_on(self, facts: Mapping[str, Any]) -> dict[str, str]:
        if facts == self.facts:
            return {route["id"]: route["status"] for route in self.assessment["routes"]}
        try:
            routes = self._assess(nest(facts)).routes
        except DocumentError:
            return {}
        return {route.id: route.status for route in routes}

    def would_decide_otherwise(self, facts: Mapping[str, Any], other: Mapping[str, Any]) -> bool:
        """Whether any route would end differently with these `other` values in `facts`."""
        return self._routes_on(facts) != self._routes_on({**facts, **other})

    def agreeing_with(self, listed: ListedBoat) -> set[str]:
        """The certificate's figures that the boat has too. Decimals count only if they decide."""
        if listed.pk not in self._agreeing:
            facts, given = self.facts, listed.facts
            same = {key for key in given if same_figure(key, facts.get(key), given[key])}
            rounded = {key: given[key] for key in same if given[key] != facts[key]}
            if rounded and self.would_decide_otherwise(facts, rounded):
                same -= rounded.keys()
            self._agreeing[listed.pk] = same
        return self._agreeing[listed.pk]

    def figures_of(self, listed: ListedBoat) -> dict[str, Any]:
        """The certificate's figures, with those that agree written as the boat's data has them."""
        return listed.facts | {key: self.facts[key] for key in self.agreeing_with(listed)}

    @cached_property
    def matches(self) -> list[Match]:
        return matches_of([self.entry])[self.entry.pk]

    @cached_property
    def verifications(self) -> list[Verification]:
        return verifications_of([self.entry])[self.entry.pk]

    @property
    def certificates(self) -> list[ListedBoat]:
        """The entry's own certificates in the club's listings."""
        return [match.listed for match in self.matches if match.listed]

    @cached_property
    def listed_facts(self) -> dict[str, dict[str, Any]]:
        """The figures of the entry's listed certificates, by the name of the listing."""
        return {
            LISTING_KINDS[match.kind]: self.figures_of(match.listed)
            for match in self.matches
            if match.listed
        }

    @cached_property
    def verified_facts(self) -> dict[str, VerifiedFact]:
        """The verified facts. A verification holds only for the very value that was seen."""
        verified = {
            each.key: VerifiedFact(each.by.name, each.basis, None, each.is_committees_word)
            for each in self.verifications
            if self.facts.get(each.key) == each.value and not self.entry.belongs_to(each.by)
        }
        for listed in self.certificates:
            if self._is_owners_upload(listed):
                continue
            fact = VerifiedFact(listed.listing.uploaded_by.name, listed.source, listed)
            verified |= dict.fromkeys(sorted(self.agreeing_with(listed)), fact)
        return verified

    def _is_owners_upload(self, listed: ListedBoat) -> bool:
        return self.entry.belongs_to(listed.listing.uploaded_by)

    def unverified(self, route: dict[str, Any]) -> list[str]:
        return [key for key in route["facts"] if key not in self.verified_facts]

    @cached_property
    def passing(self) -> list[dict[str, Any]]:
        return [route for route in self.assessment["routes"] if route["status"] == "pass"]

    @cached_property
    def undercut(self) -> set[str]:
        """The routes that pass only because the boat's data omits or rounds a listed figure."""
        left_out = {
            key: value
            for listed in self.certificates
            for key, value in listed.facts.items()
            if key not in self.facts
        }
        rounded = more_exact(self.facts, self.certificates)
        if not ((left_out or rounded) and self.passing):
            return set()
        in_full = self._routes_on({**left_out, **self.facts, **rounded})
        return {route["id"] for route in self.passing if in_full.get(route["id"]) != "pass"}

    @cached_property
    def route(self) -> dict[str, Any] | None:
        """The passing route that has the least left to verify."""
        return min(
            self.passing,
            key=lambda route: (route["id"] in self.undercut, len(self.unverified(route))),
            default=None,
        )

    @property
    def is_undercut(self) -> bool:
        """Whether every pass needs a listed figure to be left out."""
        return self.route is not None and self.route["id"] in self.undercut

    @property
    def contradicts_listing(self) -> bool:
        return self.is_undercut or any(with_listing(self.facts, self.listed_facts))

    @property
    def needs_owner(self) -> bool:
        return self.route is None or self.is_undercut or bool(self.undeclared)

    @property
    def undeclared(self) -> list[dict[str, Any]]:
        return [item for item in self.assessment["entry_declarations"] if not item["given"]]

    @property
    def unsettled(self) -> list[Match]:
        return [match for match in self.matches if match.candidates]

    @cached_property
    def blockers(self) -> list[str]:
        """The reasons why the entry cannot be accepted, if there are any."""
        found = [] if self.route else [self.assessment["summary"]]
        found += [
            f"The owner must declare: {item['text'].rstrip('.')}." for item in self.undeclared
        ]
        if self.is_undercut:
            found.append(
                "The boat’s data leaves out figures that its listed certificate gives, or their "
                "decimals, and it does not pass with them. They must be added."
            )
        elif self.route and (unverified := self.unverified(self.route)):
            named = [full_label(key) for key in unverified[: 4 if len(unverified) == 4 else 3]]
            more = f" and {len(unverified) - 3} more" if unverified[4:] else ""
            found.append(f"To verify: {'; '.join(named)}{more}.")
            found += [
                f"The club’s listing gives {full_label(key)} as {spec_of(key).show(other)}."
                for key in unverified
                for listed in self.certificates
                if (other := self.figures_of(listed).get(key, self.facts[key])) != self.facts[key]
            ]
            if any(map(self._is_owners_upload, self.certificates)):
                found.append("A listing that its own owner uploaded verifies nothing.")
        if any(match.listed for match in self.unsettled):
            found.append("A newer listing may hold this boat’s certificate. Settle the match.")
        return found

    @property
    def is_ready(self) -> bool:
        return not self.blockers


def readiness_of(entries: Sequence[Entry]) -> list[Readiness]:
    """Give each entry's readiness, with the same few queries for a batch as for one entry."""
    prefetch_related_objects(entries, "dispensation")
    matches, verifications = matches_of(entries), verifications_of(entries)
    assessed = list(map(Readiness, entries))
    for readiness in assessed:
        readiness.matches = matches[readiness.entry.pk]
        readiness.verifications = verifications[readiness.entry.pk]
    return assessed
