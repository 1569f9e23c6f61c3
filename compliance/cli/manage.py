"""`keelmark manage`: Django's own commands."""

import os
from argparse import ArgumentParser
from collections.abc import Callable
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from compliance.cli.errors import CommandError


def register(add_parser: Callable[..., ArgumentParser]) -> None:
    add_parser("manage", help="run a Django command, as manage.py does")


def choose_settings() -> None:
    zone = os.environ.get("KEELMARK_TIME_ZONE", "UTC")
    try:
        ZoneInfo(zone)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        raise CommandError(
            f"KEELMARK_TIME_ZONE is {zone!r}, not a time zone such as 'Australia/Sydney'."
        ) from None
    os.environ["DJANGO_SETTINGS_MODULE"] = "compliance.settings"


def run_django(arguments: list[str]) -> int:
    from django.core.management import execute_from_command_line

    choose_settings()
    execute_from_command_line(["keelmark manage", *arguments])
    return 0
