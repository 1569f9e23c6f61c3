"""The ZIP of a user's data, gathered from each app's `export` module."""

import json
import logging
from collections.abc import Iterator
from importlib import import_module
from shutil import copyfileobj
from typing import IO
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from django.apps import apps
from django.core.serializers.json import DjangoJSONEncoder
from django.db.models.fields.files import FieldFile
from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.module_loading import module_has_submodule

from boats.export import Exported
from compliance.accounts.models import User

logger = logging.getLogger(__name__)


def _files_of(user: User) -> Iterator[Exported]:
    for app in apps.get_app_configs():
        if module_has_submodule(app.module, "export"):
            yield from import_module(f"{app.name}.export").files_of(user)


def write_export(user: User, target: IO[bytes]) -> None:
    missing = []
    with ZipFile(target, "w", ZIP_DEFLATED) as archive:
        for path, content in _files_of(user):
            if not isinstance(content, FieldFile):
                text = json.dumps(content, cls=DjangoJSONEncoder, ensure_ascii=False, indent=2)
                archive.writestr(path, text)
            elif not _copy(content, archive, path):
                missing.append(path)
        context = {"user": user, "missing": missing}
        archive.writestr("README.txt", render_to_string("personal_data/readme.txt", context))


def _copy(file: FieldFile, archive: ZipFile, path: str) -> bool:
    """Copy a file into the ZIP, or give False if it is lost, which must not stop the export."""
    try:
        source = file.storage.open(str(file.name))
    except FileNotFoundError:
        logger.error("The file store has lost %s.", file.name)
        return False
    # The file is not compressed, since PDFs and photos already are.
    with source, archive.open(ZipInfo(path, timezone.localtime().timetuple()[:6]), "w") as copy:
        copyfileobj(source, copy)
    return True
