"""Give each entry the findings of its own inspections, which 0.1.0 wrote into the boat's data."""

from collections.abc import Iterator, Mapping
from typing import Any

from django.db import migrations


def _findings(document: Mapping[str, Any]) -> dict[str, Any]:
    """The facts that 0.1.0 took only at an inspection, by dotted key."""
    section = document.get("a_class") or {}
    answers = section.get("declarations") or {}
    return {
        **dict(_flat("a_class.inspection", section.get("inspection"))),
        **dict(_flat("a_class.markings", section.get("markings"))),
        **{
            f"a_class.declarations.{clause}": answers[clause]
            for clause in _CHECKLIST
            if answers.get(clause) is not None
        },
    }


_CHECKLIST = (
    *("C.2.1", "C.3.1", "C.4.1.a", "C.4.1.b", "C.4.2.a", "C.5.1", "C.5.2", "C.6.2", "C.7.2"),
    *("C.7.4", "C.7.5", "C.8.2.a", "C.8.3.a", "C.8.3.b", "C.8.4.a", "C.8.4.b", "C.9.1", "C.9.2"),
    *("C.9.3", "C.10.1"),
)


def _flat(key: str, value: Any) -> Iterator[tuple[str, Any]]:
    if isinstance(value, dict):
        for name, inner in value.items():
            yield from _flat(f"{key}.{name}", inner)
    elif value is not None:
        yield key, value


def record_inspections(apps: Any, schema_editor: Any) -> None:
    revisions = apps.get_model("boats", "Revision").objects
    lines = apps.get_model("events", "AuditRecord").objects.filter(action="inspected")
    for line in lines.select_related("entry").order_by("pk"):
        entry = line.entry
        # The line was logged just after the entry took up the revision with its findings.
        pinned = revisions.filter(pk__in=[*entry.earlier_revisions, entry.revision_id])
        revision = pinned.filter(created_at__lte=line.at).order_by("pk").last()
        if revision and (findings := _findings(revision.document)):
            apps.get_model("events", "InspectionRecord").objects.create(
                entry=entry,
                findings=findings,
                written_into_revision=revision.number,
                by_id=line.by_id,
                at=line.at,
            )


class Migration(migrations.Migration):
    dependencies = [("events", "0007_rules_revision_and_inspections")]

    operations = [migrations.RunPython(record_inspections, migrations.RunPython.noop)]
