from typing import Any

from django.db import migrations, models

from compliance.events import chain


def chain_the_log(apps: Any, schema_editor: Any) -> None:
    records = apps.get_model("events", "AuditRecord").objects.using(schema_editor.connection.alias)
    head, last_pk = chain.START, 0
    while batch := list(records.filter(pk__gt=last_pk).order_by("pk")[:500]):
        for record in batch:
            head = chain.link(record, head)
        records.bulk_update(batch, ["number", "previous", "digest"])
        last_pk = batch[-1].pk


class Migration(migrations.Migration):
    dependencies = [("events", "0002_entry_flags")]

    operations = [
        migrations.AddField(
            "auditrecord",
            "number",
            models.PositiveBigIntegerField(default=0),
            preserve_default=False,
        ),
        migrations.AddField(
            "auditrecord",
            "previous",
            models.CharField(max_length=64, default=""),
            preserve_default=False,
        ),
        migrations.AddField(
            "auditrecord",
            "digest",
            models.CharField(max_length=64, default=""),
            preserve_default=False,
        ),
        migrations.RunPython(chain_the_log, migrations.RunPython.noop),
        migrations.AlterField("auditrecord", "number", models.PositiveBigIntegerField(unique=True)),
    ]
