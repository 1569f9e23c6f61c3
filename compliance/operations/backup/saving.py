"""Making a backup while the site is in use."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from importlib.metadata import version
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import IO
from zipfile import ZipFile

from django.conf import settings
from django.core.files.storage import default_storage
from django.db import Error, connection
from django.db.migrations.loader import MigrationLoader
from django.utils import timezone

from compliance.operations.backup import archive, tables
from compliance.operations.backup.archive import BackupError, Manifest, Table
from compliance.operations.migrating import Migration, changing_schema, unknown_migrations

MAX_SNAPSHOTS = 5
_BEGIN = {
    "sqlite": "BEGIN DEFERRED",
    "postgresql": "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY",
}


@dataclass(frozen=True)
class _Snapshot:
    migrations: list[Migration]
    # The columns and number of rows of each table.
    shapes: dict[str, tuple[list[str], int]]
    file_names: set[str]


def save(target: IO[bytes]) -> Manifest:
    """Save one moment's rows, the files that they name, and the secrets. Raises BackupError."""
    with ZipFile(target, "w") as zipped, TemporaryDirectory(dir=settings.DATA_DIR) as scratch:
        copied: dict[str, str] = {}
        missing: set[str] = set()
        for _ in range(MAX_SNAPSHOTS):
            made_at, snapshot = timezone.now(), _dump_tables(Path(scratch))
            for name in sorted(snapshot.file_names - copied.keys()):
                with suppress(FileNotFoundError):
                    copied[name] = _copy_file(zipped, name)
            # A file is stored before its row, and removed after it. So one that is missing has
            # gone with its row since, unless the next snapshot still names it.
            missing, missed_before = snapshot.file_names - copied.keys(), missing
            if missing <= missed_before:
                break
        else:
            raise BackupError("Files keep vanishing from the store. Try again.")
        held = {}
        for label, (columns, rows) in snapshot.shapes.items():
            with (Path(scratch) / label).open("rb") as lines:
                sha256 = archive.add(zipped, archive.table_member(label), lines)
            held[label] = Table(columns=columns, rows=rows, sha256=sha256)
        manifest = Manifest(
            format="keelmark-backup",
            layout=archive.LAYOUT,
            release=version("keelmark"),
            made_at=made_at,
            base_url=settings.BASE_URL,
            secrets=[settings.SECRET_KEY, *settings.SECRET_KEY_FALLBACKS],
            migrations=snapshot.migrations,
            tables=held,
            files={name: copied[name] for name in sorted(snapshot.file_names - missing)},
            lost_files=sorted(missing),
        )
        archive.add(zipped, archive.MANIFEST, BytesIO(manifest.model_dump_json(indent=1).encode()))
    return manifest


@contextmanager
def _one_moment() -> Iterator[None]:
    """Read the database as it is at one moment. `atomic` would keep every writer waiting."""
    with connection.cursor() as cursor:
        cursor.execute(_BEGIN[connection.vendor])
    try:
        yield
    finally:
        with suppress(Error), connection.cursor() as cursor:
            cursor.execute("ROLLBACK")


def _dump_tables(folder: Path) -> _Snapshot:
    with changing_schema(), _one_moment():
        loader = MigrationLoader(connection)
        applied = sorted(loader.applied_migrations)
        if not any(app == "accounts" for app, _ in applied):
            raise BackupError("There is no Keelmark site in this database.")
        if newer := unknown_migrations(applied):
            raise BackupError(f"A newer release has migrated the database ({newer[0]}). Use that.")
        # The models must match the tables, which lag behind the code just after an upgrade.
        state = loader.graph.make_state([node for node in applied if node in loader.graph.nodes])
        snapshot = _Snapshot(applied, {}, set())
        for label, model in tables.models_of(state).items():
            with (folder / label).open("wb") as lines:
                snapshot.shapes[label] = (list(tables.columns_of(model)), tables.dump(model, lines))
            snapshot.file_names.update(tables.file_names(model))
    return snapshot


def _copy_file(zipped: ZipFile, name: str) -> str:
    try:
        with default_storage.open(name) as source:
            return archive.add(zipped, archive.file_member(name), source)
    except FileNotFoundError:
        raise
    except Exception as error:
        # Each kind of store has errors of its own.
        raise BackupError(f"The stored file {name} could not be copied: {error}.") from error
