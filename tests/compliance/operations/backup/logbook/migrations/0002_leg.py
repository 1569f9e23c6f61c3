from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("logbook", "0001_initial")]
    operations = [
        migrations.CreateModel(
            "Leg",
            [
                ("id", models.BigAutoField(primary_key=True)),
                ("passage", models.ForeignKey("Passage", models.CASCADE)),
                ("metres", models.IntegerField()),
            ],
        ),
    ]
