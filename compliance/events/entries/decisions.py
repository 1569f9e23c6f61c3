"""The committee's questions and rejections that are still in force.

Only an official's next decision, or the owner's own answer or change, ends one. They are worked
out from the permanent records, so no housekeeping on the entry can lose them.
"""

from collections.abc import Iterable

from django.db.models import Exists, OuterRef, Q

from boats.models import Revision
from compliance.events.models import AuditRecord, Decision, Entry, Status

STATUS_AFTER: dict[str, Status] = {
    Decision.Kind.ASK: Status.WAITING,
    Decision.Kind.REJECT: Status.REJECTED,
}


def decisions_in_force(entries: Iterable[Entry]) -> dict[int, Decision]:
    """The question or rejection that stands on each entry that has one, by the entry's id."""
    boats = {entry.pk: entry.boat_id for entry in entries}
    decided_again = Decision.objects.filter(entry=OuterRef("entry"), pk__gt=OuterRef("pk"))
    changed_by_owner = Revision.objects.filter(
        boat=OuterRef("revision__boat"),
        created_by=OuterRef("revision__boat__owner"),
        created_at__gt=OuterRef("at"),
    )
    answered = AuditRecord.objects.filter(
        entry=OuterRef("entry"), action="answered", at__gt=OuterRef("at")
    )
    in_force = Decision.objects.filter(
        ~Exists(decided_again),
        ~Exists(changed_by_owner),
        # An owner's words answer a question, but only a change puts a rejected entry back.
        Q(kind=Decision.Kind.REJECT) | Q(~Exists(answered), kind=Decision.Kind.ASK),
        entry__in=boats,
    )
    return {
        decision.entry_id: decision
        for decision in in_force.select_related("revision").defer("revision__document")
        # An owner who has put another boat in the entry's place has changed it too.
        if decision.revision.boat_id == boats[decision.entry_id]
    }


def status_unless_accepted(entry: Entry) -> Status:
    """The status of an entry that is going back to the committee."""
    decision = decisions_in_force([entry]).get(entry.pk)
    return STATUS_AFTER[decision.kind] if decision else Status.OPEN


def question_without_reply(entry: Entry) -> AuditRecord | None:
    """The log's line for the last question, if the owner has met it with a change and no words."""
    last = entry.history.filter(action__in=("answered", *Decision.Kind.values)).first()
    is_asked = last is not None and last.action == Decision.Kind.ASK
    return last if is_asked and entry.status == Status.OPEN else None
