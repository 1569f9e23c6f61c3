"""`keelmark restore`: fill an empty site from a backup."""

import shutil
import signal
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import UTC
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO, TYPE_CHECKING
from urllib.parse import urlsplit

from compliance.cli.errors import CommandError
from compliance.cli.site import database_name, open_site, run_checks

if TYPE_CHECKING:
    from compliance.operations.backup.archive import Manifest


def register(add_parser: Callable[..., ArgumentParser]) -> None:
    parser = add_parser("restore", help="fill an empty site from a backup")
    parser.add_argument("file", metavar="FILE", help="a backup, or - for standard input")
    parser.set_defaults(run=run)


def run(options: Namespace) -> int:
    # SIGTERM is treated as Ctrl-C, so that a stop removes the files that it has copied.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with open_site():
        from compliance.operations.backup.archive import BackupError
        from compliance.operations.backup.restoring import restore
        from compliance.operations.checks import database_encoding

        run_checks(of_data=False)
        for problem in database_encoding():
            raise CommandError(f"{problem.msg} {problem.hint}")
        try:
            with _opened(options.file) as source:
                manifest = restore(source)
        except BackupError as error:
            raise CommandError(f"{options.file}: {error} Nothing was restored.") from None
        except OSError as error:
            raise CommandError(f"{error.filename or options.file}: {error.strerror}.") from None
        print(
            f"Restored {manifest.rows:,} rows and {len(manifest.files):,} files, as they were at "
            f"{manifest.made_at.astimezone(UTC):%Y-%m-%d %H:%M} UTC, to {database_name()}."
        )
        for warning in _warnings(manifest):
            print(f"Warning: {warning}", file=sys.stderr)
        run_checks(of_data=True)
    return 0


@contextmanager
def _opened(name: str) -> Iterator[IO[bytes]]:
    from django.conf import settings

    with sys.stdin.buffer if name == "-" else Path(name).open("rb") as source:
        if source.seekable():
            yield source
            return
        with TemporaryFile(dir=settings.DATA_DIR) as copy:
            shutil.copyfileobj(source, copy)
            yield copy


def _warnings(manifest: "Manifest") -> Iterator[str]:
    from django.conf import settings

    from compliance.site.environment import LOOPBACK_HOSTS, secret_keys

    for name in manifest.lost_files:
        yield f"{name} was already missing when the backup was made."
    was_public = urlsplit(manifest.base_url).hostname not in LOOPBACK_HOSTS
    if was_public and manifest.base_url != settings.BASE_URL:
        yield (
            f"The QR codes of its certificates lead to {manifest.base_url}. Set KEELMARK_BASE_URL "
            "to that address, or redirect it here."
        )
    if manifest.secrets[0] not in secret_keys(settings.DATA_DIR):
        yield (
            "This site has another secret. The signing keys work, but people must sign in again, "
            "and owners need new links to claim their boats. To prevent that, put the secret from "
            "the backup's manifest.json in KEELMARK_OLD_SECRET_KEYS."
        )
