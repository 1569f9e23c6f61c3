from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("logbook", "0003_metres")]
    operations = [
        migrations.RemoveField("Passage", "cables"),
        migrations.AlterField("Leg", "metres", models.BigIntegerField()),
    ]
