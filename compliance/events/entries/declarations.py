"""An owner's declaration is given to one wording, and does not carry over to another."""

from collections.abc import Iterable

from compliance.accounts.models import User
from compliance.events.audit.trail import log
from compliance.events.models import Entry, RulesVersion, Status


def lapse_reworded(
    entries: Iterable[Entry], old: RulesVersion | None, new: RulesVersion | None, by: User
) -> None:
    """Drop the declarations that a new rulebook words otherwise. None is a built-in rulebook."""
    if old == new:
        return
    before, after = _wording(old), _wording(new)
    for entry in entries:
        if lapsed := [
            id for id in entry.declared if id not in after or after[id] != before.get(id)
        ]:
            entry.declared = [id for id in entry.declared if id not in lapsed]
            entry.save(update_fields=["declared"])
            # A withdrawn entry loses the declaration too, but is asked for nothing.
            reworded = [id for id in lapsed if id in after]
            if reworded and entry.status != Status.WITHDRAWN:
                log(entry, by, "revised", f"The wording of {', '.join(reworded)} has changed.")


def _wording(version: RulesVersion | None) -> dict[str, str]:
    return {row.id: row.text for row in version.book.declarations} if version else {}
