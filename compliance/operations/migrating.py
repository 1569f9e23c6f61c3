"""Changing the database's tables, in one process at a time."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress

from django.conf import settings
from django.db import Error, connection
from django.db.migrations.loader import MigrationLoader
from filelock import FileLock

from compliance.site.postgresql import MIGRATION_LOCK

Migration = tuple[str, str]


@contextmanager
def changing_schema() -> Iterator[None]:
    if connection.vendor != "postgresql":
        with FileLock(settings.DATA_DIR / "start.lock"):
            yield
        return
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [MIGRATION_LOCK])
    try:
        yield
    finally:
        # A lost connection has released the lock already.
        with suppress(Error), connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_unlock(%s)", [MIGRATION_LOCK])


def unknown_migrations(applied: list[Migration]) -> list[str]:
    """List the applied migrations that this release lacks, which a newer one must have run."""
    on_disk = MigrationLoader(None).disk_migrations
    known = {*on_disk, *(old for each in on_disk.values() for old in each.replaces)}
    return [".".join(migration) for migration in sorted(applied) if migration not in known]
