"""Give each club its earlier keys, and mark the certificates that are already out of date."""

from typing import Any

from django.db import migrations


def gather_earlier_keys(apps: Any, schema_editor: Any) -> None:
    """Release 0.1.0 kept a replaced key, but not whose it was. Its traces say so."""
    keys = apps.get_model("reports", "SigningKey").objects.order_by("created_at", "pk")
    clubs = apps.get_model("events", "Club").objects.in_bulk()
    issued = apps.get_model("events", "IssuedCertificate").objects.order_by()
    records = apps.get_model("events", "AuditRecord").objects
    holders = dict(issued.values_list("certificate__key", "entry__event__club").distinct())
    holders |= {club.signing_key_id: pk for pk, club in clubs.items()}
    # A key that signed nothing is known by the log line that follows its making.
    for record in records.filter(action="key"):
        fingerprint = record.text.removeprefix("New signing key ").removesuffix(".")
        if key := keys.filter(fingerprint=fingerprint, created_at__lte=record.at).last():
            holders.setdefault(key.pk, record.club_id)
    # A club's first key has no such line. It is the last one made before the club itself.
    for pk, club in clubs.items():
        if key := keys.filter(created_at__lte=club.created_at).last():
            holders.setdefault(key.pk, pk)
    for key_id, club_id in holders.items():
        if key_id != clubs[club_id].signing_key_id:
            clubs[club_id].earlier_keys.add(key_id)


def mark_outdated(apps: Any, schema_editor: Any) -> None:
    """An entry that holds a certificate stays at the stage "accepted" only if that is outdated."""
    entries = apps.get_model("events", "Entry").objects.filter(stage="accepted")
    reason = "The event or its rules changed after it was issued."
    for pk in entries.exclude(certificate=None).values_list("certificate", flat=True):
        apps.get_model("reports", "Outdated").objects.get_or_create(
            certificate_id=pk, defaults={"reason": reason}
        )


class Migration(migrations.Migration):
    dependencies = [("events", "0005_earlier_keys")]

    operations = [
        migrations.RunPython(gather_earlier_keys, migrations.RunPython.noop),
        migrations.RunPython(mark_outdated, migrations.RunPython.noop),
    ]
