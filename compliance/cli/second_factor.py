"""`keelmark second-factor-off`: for someone who has lost their phone and their recovery codes."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable

from compliance.cli.errors import CommandError
from compliance.cli.site import open_existing_site


def register(add_parser: Callable[..., ArgumentParser]) -> None:
    parser = add_parser("second-factor-off", help="turn off the second factor of one account")
    parser.add_argument("email", metavar="EMAIL")
    parser.set_defaults(run=run)


def run(options: Namespace) -> int:
    with open_existing_site():
        from django.db import transaction

        from compliance.accounts import second_factor
        from compliance.accounts.models import User
        from compliance.events.audit.trail import log
        from compliance.events.roles import clubs_of

        with transaction.atomic():
            user = User.objects.filter(email=options.email.strip().lower()).first()
            if user is None:
                raise CommandError(f"No account has the address {options.email}.")
            if not second_factor.turn_off(user):
                raise CommandError(f"{user.email} has no second factor.")
            for club in clubs_of(user):
                text = f"The person who runs the site turned off the second factor of {user}."
                log(club, None, "second_factor", text)
    print(f"{user} ({user.email}) now signs in with the password alone.")
    return 0
