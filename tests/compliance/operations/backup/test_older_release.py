from datetime import time, timedelta
from decimal import Decimal

import pytest
from django.core.files.base import ContentFile
from django.core.management import call_command
from django.db import connection, models
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder

from compliance.accounts.models import User
from compliance.operations.backup.restoring import restore
from tests.cast import person
from tests.compliance.operations.backup.sites import backed_up, files_in, lose_everything

FIRST, LAST = "0001_initial", "0004_no_cables"
FIELDS = {
    "fee": Decimal("12.50"),
    "took": timedelta(days=2, microseconds=7),
    "high_water": time(4, 5, 6, 789012),
    "speed": 0.1 + 0.2,
    "track": b"\0\xff",
    "notes": {"wind": [12.0, None, "Süd ⛵"]},
}


def model_at(migration, name):
    state = MigrationLoader(None).project_state(("logbook", migration))
    return state.apps.get_model("logbook", name)


@pytest.fixture
def passages(settings):
    """As the older release has them."""
    settings.INSTALLED_APPS = [
        *settings.INSTALLED_APPS,
        "tests.compliance.operations.backup.logbook",
    ]
    call_command("migrate", "logbook", FIRST, verbosity=0)
    yield model_at(FIRST, "Passage").objects
    with connection.cursor() as cursor:
        for table in ("leg", "passage_crew", "passage"):
            cursor.execute(f"DROP TABLE IF EXISTS logbook_{table}")
    MigrationRecorder(connection).migration_qs.filter(app="logbook").delete()
    # On SQLite, Django remembers which tables refer to each other, and would flush these again.
    vars(connection.ops).pop("_references_graph", None)


def start_the_newer_release_afresh(passages, settings):
    passages.all().delete()
    lose_everything(settings)
    call_command("migrate", verbosity=0)


def test_an_older_backup_of_any_app_is_restored_through_its_migrations(passages, settings):
    skipper = person("Olive Owner").pk
    chart = ContentFile(b"A chart", name="chart.png")
    passage = passages.create(skipper_id=skipper, cables=10, chart=chart, **FIELDS)
    passage.crew.add(skipper)
    passages.create(skipper_id=skipper, cables=1, notes=models.Value(None, models.JSONField()))
    passages.create(skipper_id=skipper, cables=0)
    backup = backed_up()
    start_the_newer_release_afresh(passages, settings)
    restore(backup)

    legs = model_at(LAST, "Leg").objects.order_by("passage")
    assert [leg.metres for leg in legs] == [1850, 185, 0]
    restored = legs[0].passage
    assert {name: getattr(restored, name) for name in FIELDS} == FIELDS
    assert (restored.logged_at, restored.crew.get().pk) == (passage.logged_at, skipper)
    assert [leg.metres for leg in legs.filter(passage__notes__isnull=True)] == [0]
    assert files_in(settings.MEDIA_ROOT) == {"chart.png": b"A chart"}


def test_a_migration_that_fails_leaves_the_site_as_it_was(passages, settings):
    chart = ContentFile(b"A chart", name="chart.png")
    passages.create(skipper_id=person("Olive Owner").pk, cables=-1, chart=chart)
    backup = backed_up()
    start_the_newer_release_afresh(passages, settings)
    with pytest.raises(ArithmeticError):
        restore(backup)
    assert ("logbook", LAST) in MigrationRecorder(connection).applied_migrations()
    assert model_at(LAST, "Leg").objects.count() == User.objects.count() == 0
    assert files_in(settings.MEDIA_ROOT) == {}
