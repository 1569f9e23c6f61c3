from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("accounts", "0001_initial")]
    operations = [
        migrations.CreateModel(
            "Passage",
            [
                ("id", models.BigAutoField(primary_key=True)),
                ("skipper", models.ForeignKey("accounts.User", models.CASCADE, related_name="+")),
                ("crew", models.ManyToManyField("accounts.User", related_name="+")),
                ("cables", models.IntegerField()),
                ("chart", models.FileField(blank=True)),
                ("fee", models.DecimalField(max_digits=8, decimal_places=2, null=True)),
                ("took", models.DurationField(null=True)),
                ("high_water", models.TimeField(null=True)),
                ("speed", models.FloatField(null=True)),
                ("track", models.BinaryField(null=True)),
                ("notes", models.JSONField(null=True)),
                ("logged_at", models.DateTimeField(auto_now=True)),
            ],
        )
    ]
