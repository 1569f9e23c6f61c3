"""A rulebook's lines in the club's audit log."""

from dataclasses import dataclass

from django.db.models import QuerySet

from compliance.accounts.models import User
from compliance.events.audit.trail import log
from compliance.events.models import AuditRecord, ClubRules
from rules.club import ClubRulebook, describe


def _action(rules: ClubRules) -> str:
    return f"rulebook:{rules.pk}"


def record(rules: ClubRules, by: User, text: str) -> None:
    log(rules.club, by, _action(rules), text)


def history_of(rules: ClubRules) -> QuerySet[AuditRecord]:
    return rules.club.audit.filter(action=_action(rules)).select_related("by")


@dataclass(frozen=True)
class Difference:
    added: list[str]
    dropped: list[str]

    def __bool__(self) -> bool:
        return bool(self.added or self.dropped)

    def lines(self) -> list[str]:
        return [
            *(f"New: {sentence}" for sentence in self.added),
            *(f"Dropped: {sentence}" for sentence in self.dropped),
        ]


def difference(old: ClubRulebook, new: ClubRulebook) -> Difference:
    before, after = _statements(old), _statements(new)
    return Difference(
        added=[sentence for sentence in after if sentence not in before],
        dropped=[sentence for sentence in before if sentence not in after],
    )


def _statements(book: ClubRulebook) -> list[str]:
    # The opening sentence only names the base, which is the same in every version.
    return [f"The title is “{book.title}”.", *describe(book)[1 if book.base else 0 :]]
