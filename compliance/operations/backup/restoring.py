"""Restoring a backup into an empty site: all of it, or nothing."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import IO
from zipfile import ZipFile

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.files import File
from django.core.files.storage import default_storage
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import IntegrityError, connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.recorder import MigrationRecorder
from django.db.migrations.state import ProjectState

from compliance.operations.backup import archive, tables
from compliance.operations.backup.archive import BackupError, Manifest
from compliance.operations.migrating import Migration, changing_schema, unknown_migrations
from compliance.operations.secret_rotation import reencrypt_all
from compliance.site import paths
from compliance.site.environment import variable
from compliance.site.storage import StoreRefused

# A site fills these tables by starting, or by being looked at.
_NO_ONES_DATA = {"django_migrations", "django_content_type", "auth_permission", "django_session"}


def restore(source: IO[bytes]) -> Manifest:
    """Fill an empty site from a backup, or raise BackupError and change nothing."""
    zipped, manifest = archive.open_whole(source)
    if unknown_migrations(manifest.migrations):
        raise archive.from_newer_release(manifest)
    with zipped, changing_schema(), ExitStack() as undo:
        _require_empty()
        for name, sha256 in manifest.files.items():
            _put_file(zipped, name, sha256, undo)
        with _one_transaction():
            _drop_empty_tables()
            _load_tables(zipped, manifest, _migrate(only=manifest.migrations))
            _migrate()
            # With nothing left to apply, this adds the content types of any new models.
            call_command("migrate", verbosity=0, interactive=False)
            reencrypt_all(manifest.secrets)
            _remember_secrets(manifest.secrets, undo)
        undo.pop_all()
    return manifest


def _require_empty() -> None:
    with connection.cursor() as cursor:
        for table in sorted(set(connection.introspection.table_names()) - _NO_ONES_DATA):
            cursor.execute(f"SELECT 1 FROM {connection.ops.quote_name(table)} LIMIT 1")
            if cursor.fetchone():
                raise BackupError(
                    f"The database already holds data, in {table}. Restore into a new "
                    "KEELMARK_DATA_DIR, or a new database in DATABASE_URL."
                )
    if newer := unknown_migrations(list(MigrationRecorder(connection).applied_migrations())):
        raise BackupError(f"The database belongs to another program or release ({newer[0]}).")


def _put_file(zipped: ZipFile, name: str, sha256: str, undo: ExitStack) -> None:
    """Copy a file into the store, unless it is there already, as when only the database moves."""
    try:
        if default_storage.exists(name):
            with default_storage.open(name) as held:
                is_right = archive.digest(held) == sha256
        else:
            undo.callback(_remove_file, name)
            with zipped.open(archive.file_member(name)) as member:
                is_right = default_storage.save(name, File(member)) == name
    except Exception as error:
        # Each kind of store has errors of its own.
        cause = error.__cause__ if isinstance(error, StoreRefused) else error
        raise BackupError(f"The file {name} could not be stored: {cause}.") from error
    if not is_right:
        raise BackupError(f"The file store already holds another {name}. Move that away first.")


def _remove_file(name: str) -> None:
    with suppress(Exception):
        default_storage.delete(name)


@contextmanager
def _one_transaction() -> Iterator[None]:
    # SQLite alters tables only with its foreign keys off, and cannot switch them in a transaction.
    with connection.constraint_checks_disabled(), transaction.atomic():
        yield
        connection.check_constraints()


def _drop_empty_tables() -> None:
    """Drop the tables that a started site has made, since the backup may be of older ones."""
    loader = MigrationExecutor(connection).loader
    applied = [node for node in loader.applied_migrations if node in loader.graph.nodes]
    ours = tables.models_of(loader.graph.make_state(applied)).values()
    names = [connection.ops.quote_name(model._meta.db_table) for model in ours]
    is_postgresql = connection.vendor == "postgresql"
    with connection.cursor() as cursor:
        if names and is_postgresql:
            cursor.execute(f"LOCK TABLE {', '.join(names)}")
        # Check again, since someone may have signed up while the files were copied.
        _require_empty()
        for name in names:
            cursor.execute(f"DROP TABLE {name}{' CASCADE' if is_postgresql else ''}")
    if applied:
        MigrationRecorder(connection).flush()


def _migrate(only: list[Migration] | None = None) -> ProjectState:
    # PostgreSQL will not alter a table whose rows still await their deferred checks.
    executor = MigrationExecutor(connection, lambda *_: _run_deferred_checks())
    plan = [
        (migration, backwards)
        for migration, backwards in executor.migration_plan(executor.loader.graph.leaf_nodes())
        if only is None or (migration.app_label, migration.name) in only
    ]
    state = executor.migrate([], plan=plan)
    state.clear_delayed_apps_cache()
    return state


def _run_deferred_checks() -> None:
    if connection.vendor == "postgresql":
        connection.check_constraints()


def _load_tables(zipped: ZipFile, manifest: Manifest, state: ProjectState) -> None:
    models = tables.models_of(state)
    wanted = {(label, name) for label in models for name in tables.columns_of(models[label])}
    given = {(label, name) for label in manifest.tables for name in manifest.tables[label].columns}
    if odd := sorted(wanted ^ given):
        raise BackupError(f"The backup does not fit its own migrations, at {'.'.join(odd[0])}.")
    try:
        for label, table in manifest.tables.items():
            with zipped.open(archive.table_member(label)) as lines:
                tables.load(models[label], table.columns, lines)
        connection.check_constraints()
    except (IntegrityError, ValidationError, ValueError, TypeError) as error:
        raise BackupError(f"The backup's rows are not sound: {error}") from error
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), list(models.values())):
            cursor.execute(statement)


def _remember_secrets(secrets: list[str], undo: ExitStack) -> None:
    """Keep the backup's secrets as old secrets, so that sign-ins and emailed links still work."""
    if not variable("KEELMARK_SECRET_KEY"):
        held = paths.secret_keys(settings.DATA_DIR)
        undo.callback(paths.write_secret_keys, settings.DATA_DIR, held)
        paths.write_secret_keys(settings.DATA_DIR, list(dict.fromkeys([*held, *secrets])))
