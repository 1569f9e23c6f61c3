"""`keelmark migrate`: what `serve` does before it serves, for a site that gunicorn serves."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable

from compliance.cli.site import NO_ADMINISTRATOR, open_site, prepare_database


def register(add_parser: Callable[..., ArgumentParser]) -> None:
    parser = add_parser("migrate", help="check the settings and bring the database up to date")
    parser.set_defaults(run=run)


def run(options: Namespace) -> int:
    with open_site():
        from compliance.accounts.models import User

        prepare_database()
        print("The database is up to date.")
        if not User.objects.filter(is_site_administrator=True).exists():
            print(NO_ADMINISTRATOR)
    return 0
