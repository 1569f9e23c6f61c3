"""All that the site's secret encrypts: second factors, and every text field named `encrypted_…`."""

from collections.abc import Iterable, Iterator
from contextlib import suppress

from django.apps import apps
from django.db import models, transaction

from compliance.accounts import second_factor
from reports import vault
from reports.errors import IssueError


def _encrypted_values() -> Iterator[tuple[models.Model, str]]:
    for model in apps.get_models():
        for field in model._meta.local_fields:
            if field.name.startswith("encrypted_"):
                for row in model._base_manager.order_by("pk"):
                    if getattr(row, field.name):
                        yield row, field.name


@transaction.atomic
def reencrypt_all(other_secrets: Iterable[str] = ()) -> int:
    """Move whatever an old secret unlocks to the present one, and say how many moved."""
    other_secrets, moved = list(other_secrets), 0
    for row, name in _encrypted_values():
        encrypted = getattr(row, name)
        # A value that no secret unlocks stays as it is, for the day when its secret is found.
        with suppress(IssueError):
            if (fresh := vault.reencrypt(encrypted, other_secrets)) != encrypted:
                moved += type(row)._base_manager.filter(pk=row.pk).update(**{name: fresh})
    return moved + second_factor.reencrypt_all(other_secrets)
