"""`keelmark administrator`: make a site's administrator, where the first visit cannot."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from typing import TYPE_CHECKING

from compliance.cli.errors import CommandError
from compliance.cli.site import open_site, prepare_database

if TYPE_CHECKING:
    from compliance.accounts.models import User


def register(add_parser: Callable[..., ArgumentParser]) -> None:
    parser = add_parser("administrator", help="make someone an administrator of the site")
    parser.add_argument("email", metavar="EMAIL")
    parser.add_argument("--name", default="", help="needed if the address has no account yet")
    parser.set_defaults(run=run)


def run(options: Namespace) -> int:
    with open_site():
        prepare_database()
        user = _appoint(options.email.strip().lower(), options.name.strip())
        print(f"{user} ({user.email}) is an administrator of the site, with no password yet.")
        print(f"Choose one within three days at {_password_link(user)}")
    return 0


def _appoint(email: str, name: str) -> "User":
    from django.core.exceptions import ValidationError
    from django.db import transaction

    from compliance.accounts import second_factor
    from compliance.accounts.models import User

    with transaction.atomic():
        user = User.objects.filter(email=email).first() or User(email=email)
        user.name = name or user.name
        if not user.name:
            raise CommandError(f"{email} has no account yet. Give the person's name with --name.")
        user.is_site_administrator = True
        # Anyone can sign up with any address, so whoever holds the account now must lose it.
        user.set_unusable_password()
        try:
            user.full_clean()
        except ValidationError as error:
            problems = (f"{key}: {' '.join(texts)}" for key, texts in error.message_dict.items())
            raise CommandError(" ".join(problems)) from None
        user.save()
        user.api_tokens.all().delete()
        second_factor.turn_off(user)
    return user


def _password_link(user: "User") -> str:
    from allauth.account.forms import default_token_generator
    from allauth.account.utils import user_pk_to_url_str
    from django.urls import reverse

    from compliance.events.emails.links import absolute

    parts = {"uidb36": user_pk_to_url_str(user), "key": default_token_generator.make_token(user)}
    return absolute(reverse("account_reset_password_from_key", kwargs=parts))
