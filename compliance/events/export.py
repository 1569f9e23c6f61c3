"""A user's roles, entries and certificates, for the export of their data."""

from collections.abc import Iterator
from typing import Any

from boats.export import Exported, folder_of, safe_filename, safe_name
from compliance.accounts.models import User
from compliance.events.audit.trail import STAFF_ONLY
from compliance.events.models import Entry
from compliance.events.roles import own_entries


def files_of(user: User) -> Iterator[Exported]:
    roles = user.memberships.select_related("club").order_by("pk")
    yield "roles.json", [{"club": held.club.name, "role": held.role} for held in roles]
    for entry in own_entries(user).order_by("pk"):
        folder = f"{folder_of(entry.boat)}/entries/{safe_name(entry.pk, entry.event.name)}"
        certificates = []
        for issued in entry.issued.select_related("certificate").order_by("pk"):
            held = issued.certificate
            yield f"{folder}/{held.filename}", held.pdf
            certificates.append(
                {"serial": held.serial, "status": held.status, "check_at": held.verify_url}
            )
        if hasattr(entry, "dispensation"):
            waiver = entry.dispensation
            yield f"{folder}/{safe_filename('dispensation', waiver.letter_name)}", waiver.letter
        yield f"{folder}/entry.json", _described(entry) | {"certificates": certificates}


def _described(entry: Entry) -> dict[str, Any]:
    """Describe the entry as its owner may see it, without the committee's own working."""
    history = entry.history.exclude(action__in=STAFF_ONLY).select_related("by").order_by("pk")
    return {
        "club": entry.event.club.name,
        "event": entry.event.name,
        "starts_on": entry.event.starts_on,
        "ends_on": entry.event.ends_on,
        "division": entry.division.name,
        "revision": entry.revision.number,
        "status": entry.status,
        "declared": entry.declared,
        "inspections": [
            {"at": record.at, "by": record.by.name, "findings": record.facts}
            for record in entry.inspections.select_related("by").order_by("pk")
        ],
        "assessment": entry.assessment,
        "history": [
            {"at": line.at, "by": line.by.name if line.by else None, "text": line.text}
            for line in history
        ],
    }
