from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("events", "0004_board_indexes"),
        ("reports", "0002_leaked_keys_and_outdated"),
    ]

    operations = [
        migrations.AddField(
            model_name="club",
            name="earlier_keys",
            field=models.ManyToManyField(blank=True, related_name="+", to="reports.signingkey"),
        ),
    ]
