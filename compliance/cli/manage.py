"""`keelmark manage`: Django's own commands."""

from argparse import ArgumentParser
from collections.abc import Callable

from compliance.cli.site import load_settings


def register(add_parser: Callable[..., ArgumentParser]) -> None:
    add_parser("manage", help="run a Django command, as manage.py does")


def run_django(arguments: list[str]) -> int:
    from django.core.management import execute_from_command_line

    load_settings()
    execute_from_command_line(["keelmark manage", *arguments])
    return 0
