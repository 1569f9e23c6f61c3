"""What the commands that work on a site's data share."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from compliance.cli.errors import CommandError

NO_ADMINISTRATOR = "Create the first administrator with: keelmark administrator EMAIL --name NAME"


def load_settings() -> None:
    from django.conf import settings
    from django.core.exceptions import ImproperlyConfigured

    os.environ["DJANGO_SETTINGS_MODULE"] = "compliance.settings"
    try:
        _ = settings.INSTALLED_APPS
    except ImproperlyConfigured as error:
        raise CommandError(str(error)) from None
    except OSError as error:
        cause = f"{error.filename}: {error.strerror}"
        raise CommandError(f"{cause}. Set KEELMARK_DATA_DIR to a folder you can write.") from None


@contextmanager
def open_site() -> Iterator[None]:
    """Start Django. Within the block, a database's failure ends the command with its cause."""
    import django
    from django.db import Error, connection

    load_settings()
    django.setup()
    try:
        yield
    except Error as error:
        raise CommandError(f"{database_name()}: {str(error).strip()}.") from None
    finally:
        connection.close()


@contextmanager
def open_existing_site() -> Iterator[None]:
    """Open the site, or stop if there is none here, since SQLite would make an empty database."""
    from django.conf import settings
    from django.db import connection

    with open_site():
        if connection.vendor == "sqlite" and not Path(database_name()).exists():
            demo = settings.DATA_DIR / "demo"
            raise CommandError(
                f"There is no site in {settings.DATA_DIR}. Set KEELMARK_DATA_DIR or DATABASE_URL "
                f"as the server has it.{f' The demo is in {demo}.' if demo.is_dir() else ''}"
            )
        yield


def database_name() -> str:
    from django.db import connection

    name = connection.settings_dict["NAME"]
    return f"PostgreSQL database {name}" if connection.vendor == "postgresql" else str(name)


def require_redis() -> None:
    from compliance.site.environment import redis_url

    if not redis_url():
        raise CommandError("REDIS_URL is not set. Without it, `keelmark serve` does all the work.")


def run_checks(*, of_data: bool) -> list[str | None]:
    """Print the warnings and give their ids, or stop at an error."""
    from django.core import checks

    tag = checks.Tags.database if of_data else "keelmark"
    messages = checks.run_checks(tags=[tag], databases=["default"] if of_data else None)
    for message in messages:
        text = f"{message.msg} {message.hint or ''} ({message.id})"
        if message.is_serious():
            raise CommandError(text)
        print(f"Warning: {text}", file=sys.stderr, flush=True)
    return [message.id for message in messages]


def prepare_database() -> None:
    """Check the settings, migrate, and move encrypted keys to the present secret."""
    from django.core.management import call_command
    from django.db import connection
    from django.db.migrations.recorder import MigrationRecorder

    from compliance.operations.migrating import changing_schema, unknown_migrations
    from compliance.operations.secret_rotation import reencrypt_all

    run_checks(of_data=False)
    with changing_schema():
        if newer := unknown_migrations(list(MigrationRecorder(connection).applied_migrations())):
            raise CommandError(
                f"{database_name()}: A newer release has migrated it ({newer[0]}). Install that "
                "release, or restore a backup from before the upgrade."
            )
        call_command("migrate", verbosity=0, interactive=False)
        if moved := reencrypt_all():
            print(f"Keys now encrypted with the new secret: {moved}.", flush=True)
    run_checks(of_data=True)
