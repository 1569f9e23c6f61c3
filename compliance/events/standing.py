"""Where an entry stands: its assessment, what is verified, and what keeps it from acceptance."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from boats.models import ListedBoat
from boats.revisions import full_label
from compliance.events.models import Entry, Match
from rules import Terms, assess


@dataclass(frozen=True)
class Proof:
    """Why a figure counts as verified."""

    by: str
    basis: str
    listed: ListedBoat | None = None


class Standing:
    def __init__(self, entry: Entry) -> None:
        self.entry = entry
        self.facts = entry.revision.facts
        division = entry.division
        self.terms = Terms(
            accept_screening_value=division.accept_screening_value,
            fkr_dispensation=hasattr(entry, "dispensation"),
            event_date=entry.event.starts_on,
            declared=tuple(entry.declared),
        )
        self.assessment = assess(
            entry.revision.document, division.rulebook, division.category, terms=self.terms
        ).to_dict()

    @cached_property
    def matches(self) -> list[Match]:
        return list(self.entry.matches.select_related("listed__listing__uploaded_by"))

    @property
    def certificates(self) -> list[ListedBoat]:
        """The entry's own certificates in the club's listings."""
        return [match.listed for match in self.matches if match.listed]

    @cached_property
    def proofs(self) -> dict[str, Proof]:
        """The verified facts. A proof holds only for the very value that was seen."""
        proofs = {
            mark.key: Proof(mark.by.name, mark.basis)
            for mark in self.entry.verifications.select_related("by")
            if self.facts.get(mark.key) == mark.value
        }
        for listed in self.certificates:
            proof = Proof(listed.listing.uploaded_by.name, listed.source, listed)
            proofs |= {
                key: proof for key, value in listed.facts.items() if self.facts.get(key) == value
            }
        return proofs

    def unverified(self, route: dict[str, Any]) -> list[str]:
        return [key for key in route["facts"] if key not in self.proofs]

    @cached_property
    def route(self) -> dict[str, Any] | None:
        """The passing route that has the least left to verify."""
        passing = [route for route in self.assessment["routes"] if route["status"] == "pass"]
        return min(passing, key=lambda route: len(self.unverified(route)), default=None)

    @property
    def undeclared(self) -> list[dict[str, Any]]:
        return [item for item in self.assessment["entry_declarations"] if not item["given"]]

    @property
    def unsettled(self) -> list[Match]:
        return [match for match in self.matches if match.candidates]

    @cached_property
    def blockers(self) -> list[str]:
        """Why the entry cannot be accepted. Empty when it can."""
        found = [] if self.route else [self.assessment["summary"]]
        found += [
            f"The owner must declare: {item['text'].rstrip('.')}." for item in self.undeclared
        ]
        if self.route and (unverified := self.unverified(self.route)):
            named = [full_label(key) for key in unverified[: 4 if len(unverified) == 4 else 3]]
            more = f" and {len(unverified) - 3} more" if unverified[4:] else ""
            found.append(f"To verify: {'; '.join(named)}{more}.")
        if any(match.listed for match in self.unsettled):
            found.append("A newer listing may hold this boat’s certificate. Settle the match.")
        return found

    @property
    def is_ready(self) -> bool:
        return not self.blockers
