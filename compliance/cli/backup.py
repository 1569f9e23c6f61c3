"""`keelmark backup`: the database, files and keys in one file."""

import os
import shutil
import signal
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import NamedTemporaryFile, TemporaryFile
from typing import IO

from compliance.cli.errors import CommandError
from compliance.cli.site import database_name, open_existing_site, run_checks

INCOMPLETE = 1
_KEYS_LOCKED = "keelmark.W006"


def register(add_parser: Callable[..., ArgumentParser]) -> None:
    parser = add_parser("backup", help="save the database, files and keys, while the site runs")
    parser.add_argument("file", metavar="FILE", help="a new file, or - for standard output")
    parser.set_defaults(run=run)


def run(options: Namespace) -> int:
    # SIGTERM is treated as Ctrl-C, so that a stop removes the unfinished file.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with open_existing_site():
        from compliance.operations.backup.archive import BackupError, open_whole
        from compliance.operations.backup.saving import save

        try:
            with _piped() if options.file == "-" else _new_file(Path(options.file)) as target:
                manifest = save(target)
                open_whole(target)
        except BackupError as error:
            raise CommandError(f"{database_name()}: {error} No backup was made.") from None
        except OSError as error:
            raise CommandError(f"{options.file}: {error.strerror}. No backup was made.") from None
        warned = run_checks(of_data=True)
    print(
        f"Backed up {manifest.rows:,} rows and {len(manifest.files):,} files. "
        "The backup holds the signing keys and their secret, so keep it private.",
        file=sys.stderr if options.file == "-" else sys.stdout,
    )
    for name in manifest.lost_files:
        print(f"Warning: {name} is missing from the file store, and the backup.", file=sys.stderr)
    return INCOMPLETE if manifest.lost_files or _KEYS_LOCKED in warned else 0


@contextmanager
def _new_file(path: Path) -> Iterator[IO[bytes]]:
    """Open a file that only its owner can read, and that takes its name once it is whole."""
    if path.exists() and (not path.is_file() or path.stat().st_size):
        raise CommandError(f"{path} already exists. Name a new file.")
    with NamedTemporaryFile(dir=path.parent, prefix=".keelmark-", delete=False) as target:
        try:
            yield target
            target.flush()
            os.fsync(target.fileno())
            target.close()
            Path(target.name).replace(path)
        finally:
            Path(target.name).unlink(missing_ok=True)


@contextmanager
def _piped() -> Iterator[IO[bytes]]:
    from django.conf import settings

    if sys.stdout.isatty():
        raise CommandError("Standard output is a terminal. Send it to a file, with > FILE.")
    with TemporaryFile(dir=settings.DATA_DIR) as target:
        yield target
        target.seek(0)
        shutil.copyfileobj(target, sys.stdout.buffer)
        sys.stdout.buffer.flush()
