"""System checks for settings that work, but are probably not what was meant."""

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from difflib import get_close_matches
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.core import checks
from django.core.files.storage import default_storage
from django.db import DatabaseError, connection

from compliance.accounts.models import User
from compliance.events.models import Club
from compliance.site.environment import LOOPBACK_HOSTS, VARIABLES, variable
from reports import vault
from reports.errors import IssueError
from reports.models import Certificate

Messages = Iterator[checks.CheckMessage]
Check = Callable[[], Messages]

LEAST_SECRET_LENGTH = 50
NEW_SECRET = "python3 -c 'import secrets; print(secrets.token_urlsafe(50))'"


def _of_settings(check: Check) -> Check:
    checks.register(lambda **_: list(check()), "keelmark")
    return check


def _of_data(check: Check) -> Check:
    def run(databases: Sequence[str] | None = None, **_: Any) -> list[checks.CheckMessage]:
        try:
            return list(check()) if databases else []
        except DatabaseError:
            # Django also runs database checks before it migrates.
            return []

    checks.register(run, checks.Tags.database)
    return check


@_of_settings
def mistyped_variables() -> Messages:
    ours = (name for name in sorted(os.environ) if name.startswith("KEELMARK_"))
    for name in ours:
        # The test suite has variables of its own, and Kubernetes adds some for each service.
        near = get_close_matches(name, VARIABLES, n=1, cutoff=0.85)
        if near and name not in VARIABLES:
            yield checks.Warning(
                f"{name} is set, but Keelmark does not read it.",
                hint=f"Did you mean {near[0]}?",
                id="keelmark.W001",
            )


@_of_settings
def public_address() -> Messages:
    address = urlsplit(settings.BASE_URL)
    if address.scheme == "http" and address.hostname not in LOOPBACK_HOSTS:
        yield checks.Warning(
            f"Passwords reach {settings.BASE_URL} unencrypted.",
            hint="Put an HTTPS proxy in front, and begin KEELMARK_BASE_URL with https://.",
            id="keelmark.W002",
        )


@_of_settings
def secret_strength() -> Messages:
    if len(settings.SECRET_KEY) < LEAST_SECRET_LENGTH or len(set(settings.SECRET_KEY)) < 5:
        yield checks.Warning(
            "The site's secret is easy to guess, and it encrypts the signing keys.",
            hint=f"Move it to KEELMARK_OLD_SECRET_KEYS, and make another with: {NEW_SECRET}",
            id="keelmark.W003",
        )


@_of_settings
def object_store() -> Messages:
    parts = [name for name in VARIABLES if name.startswith("KEELMARK_S3_") and variable(name)]
    if settings.DEMO or not parts:
        return
    if not variable("KEELMARK_S3_BUCKET"):
        yield checks.Error(
            f"{parts[0]} is set, but files would go to this machine's disk.",
            hint="Set KEELMARK_S3_BUCKET too.",
            id="keelmark.E001",
        )
    elif not variable("KEELMARK_SECRET_KEY"):
        yield checks.Warning(
            "The files are in an object store, but the secret is on this machine's disk alone.",
            hint=f"Set KEELMARK_SECRET_KEY to the first line of {settings.DATA_DIR}/secret-key.",
            id="keelmark.W004",
        )


@_of_data
def database_encoding() -> Messages:
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SHOW server_encoding")
            (encoding,) = cursor.fetchone()
        if encoding != "UTF8":
            yield checks.Error(
                f"The database's encoding is {encoding}, which cannot hold every boat's name.",
                hint="Make another with: createdb --encoding=UTF8 --template=template0 NAME",
                id="keelmark.E002",
            )


@_of_data
def data_left_in_sqlite() -> Messages:
    left = settings.DATA_DIR / "keelmark.sqlite3"
    if connection.vendor == "postgresql" and left.exists() and not User.objects.exists():
        yield checks.Warning(
            f"The PostgreSQL database is empty, and {left} is not in use.",
            hint="To move its data, run `keelmark backup` without DATABASE_URL, then "
            "`keelmark restore` with it.",
            id="keelmark.W005",
        )


@_of_data
def signing_keys_unlock() -> Messages:
    for club in Club.objects.select_related("signing_key"):
        try:
            vault.decrypt(club.signing_key.encrypted_private_key)
        except IssueError:
            yield checks.Warning(
                f"{club} cannot sign certificates, because the site's secret has changed.",
                hint="Put the earlier secret in KEELMARK_OLD_SECRET_KEYS, or give the club a new "
                "signing key.",
                id="keelmark.W006",
            )


@_of_data
def files_are_there() -> Messages:
    newest = Certificate.objects.order_by("pk").values_list("pdf", flat=True).last()
    try:
        is_there = newest and default_storage.exists(newest)
        if not is_there:
            # A missing bucket looks like a missing file, until it is listed.
            with suppress(FileNotFoundError):
                default_storage.listdir("")
    except Exception as error:
        # Each kind of store has errors of its own.
        yield checks.Warning(
            f"The file store does not answer: {error}",
            hint="Check the KEELMARK_S3_ settings, and the rights that the key has to the bucket.",
            id="keelmark.W007",
        )
        return
    if newest and not is_there:
        yield checks.Warning(
            f"The file store does not hold the newest certificate, {newest}.",
            hint="Every process needs the same KEELMARK_DATA_DIR or bucket. To move the files, "
            "use `keelmark backup` and `keelmark restore`.",
            id="keelmark.W008",
        )
