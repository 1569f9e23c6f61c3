from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("boats", "0001_initial"),
        ("events", "0003_audit_hash_chain"),
        ("reports", "0001_initial"),
    ]

    operations = [
        migrations.AddIndex(
            model_name="entry",
            index=models.Index(fields=["event", "stage", "status", "ballast"], name="board_counts"),
        ),
        migrations.AddIndex(
            model_name="entry",
            index=models.Index(fields=["event", "risk"], name="board_flagged"),
        ),
    ]
