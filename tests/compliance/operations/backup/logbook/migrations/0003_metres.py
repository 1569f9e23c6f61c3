from django.db import migrations


def convert(apps, editor):
    legs = apps.get_model("logbook", "Leg").objects
    for passage in apps.get_model("logbook", "Passage").objects.all():
        if passage.cables < 0:
            raise ArithmeticError("A passage cannot be shorter than nothing.")
        legs.create(passage=passage, metres=passage.cables * 185)


class Migration(migrations.Migration):
    dependencies = [("logbook", "0002_leg")]
    operations = [migrations.RunPython(convert, migrations.RunPython.noop)]
