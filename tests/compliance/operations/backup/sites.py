"""Backing the tests' site up, and comparing it with what comes back."""

import json
import secrets
from io import BytesIO
from zipfile import ZipFile

from django.apps import apps
from django.core.management import call_command

from compliance.operations.backup.saving import save


def backed_up():
    target = BytesIO()
    save(target)
    return target


def lose_everything(settings):
    """Leave a new site, with its own secret. `settings` is the fixture, which undoes that."""
    call_command("flush", interactive=False, verbosity=0, allow_cascade=True)
    settings.SECRET_KEY = secrets.token_urlsafe(50)
    for path in settings.MEDIA_ROOT.rglob("*"):
        if path.is_file():
            path.unlink()


def all_rows():
    """By Django's own reading, less what a new secret changes."""
    return {
        model._meta.label: [
            {name: value for name, value in row.items() if name != "encrypted_private_key"}
            for row in model._base_manager.order_by("pk").values()
        ]
        for model in apps.get_models(include_auto_created=True)
    }


def files_in(folder):
    found = (path for path in folder.rglob("*") if path.is_file())
    return {str(path.relative_to(folder)): path.read_bytes() for path in found}


def members_of(backup):
    with ZipFile(backup) as zipped:
        return {name: zipped.read(name) for name in zipped.namelist()}


def zip_of(members):
    target = BytesIO()
    with ZipFile(target, "w") as zipped:
        for name, data in members.items():
            zipped.writestr(name, data)
    return target


def with_manifest(members, **changes):
    return members | {"manifest.json": json.dumps(json.loads(members["manifest.json"]) | changes)}
