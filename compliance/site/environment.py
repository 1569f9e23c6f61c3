"""Settings from the environment. settings.py imports this, so it uses no models.

A value that cannot work raises ImproperlyConfigured. The system checks warn of unwise ones.
"""

import os
from pathlib import Path
from typing import Any
from urllib.parse import SplitResult, urlsplit
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

import dj_database_url
from django.core.exceptions import ImproperlyConfigured

from compliance.site import paths

# docs/running/settings.md explains each variable.
VARIABLES = (
    "DATABASE_URL",
    "REDIS_URL",
    "KEELMARK_BASE_URL",
    "KEELMARK_BIND",
    "KEELMARK_DATA_DIR",
    "KEELMARK_DEMO",
    "KEELMARK_MAIL_FROM",
    "KEELMARK_OLD_SECRET_KEYS",
    "KEELMARK_PROXIES",
    "KEELMARK_PULSE_FILE",
    "KEELMARK_QUEUE_PREFIX",
    "KEELMARK_S3_ACCESS_KEY",
    "KEELMARK_S3_BUCKET",
    "KEELMARK_S3_ENDPOINT_URL",
    "KEELMARK_S3_PREFIX",
    "KEELMARK_S3_REGION",
    "KEELMARK_S3_SECRET_KEY",
    "KEELMARK_SECRET_KEY",
    "KEELMARK_SMTP_URL",
    "KEELMARK_TIME_ZONE",
    "KEELMARK_WEB_PROCESSES",
)
LOOPBACK_HOSTS = ("127.0.0.1", "localhost")
_ENCODE = "Percent-encode any @, /, ?, #, [ or ] in the password."


def variable(name: str) -> str:
    """Read a variable. Empty means unset, because Compose passes on one that has no value."""
    return os.environ.get(name, "").strip()


def _service(name: str) -> str:
    """Read a variable that names a service. The demo ignores it, and uses only its own folder."""
    return "" if paths.is_demo() else variable(name)


def whole_number(name: str, *, default: int, least: int) -> int:
    text = variable(name) or str(default)
    if not (text.isdecimal() and least <= int(text[:9]) < 1000):
        raise ImproperlyConfigured(f"{name} is {text!r}, not a whole number from {least} to 999.")
    return int(text)


def _split(url: str) -> SplitResult | None:
    try:
        parts = urlsplit(url)
        return parts if parts.hostname and parts.port != 0 else None
    except ValueError:
        return None


def base_url() -> str:
    url = variable("KEELMARK_BASE_URL") or "http://127.0.0.1:8000"
    parts = _split(url)
    if (
        parts is None
        or parts.scheme not in ("http", "https")
        or parts.path.strip("/")
        or any(mark in url for mark in "@?# ")
        or not url.isascii()
    ):
        raise ImproperlyConfigured(
            f"KEELMARK_BASE_URL is {url!r}, not an address such as 'https://entries.example.org', "
            "in ASCII and with nothing after the host and port."
        )
    # The address must read as a browser writes it in the Origin header.
    default_port = ":443" if parts.scheme == "https" else ":80"
    return f"{parts.scheme}://{parts.netloc.lower().removesuffix(default_port)}"


def time_zone() -> str:
    zone = variable("KEELMARK_TIME_ZONE") or "UTC"
    try:
        ZoneInfo(zone)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        raise ImproperlyConfigured(
            f"KEELMARK_TIME_ZONE is {zone!r}, not a time zone such as 'Australia/Sydney'."
        ) from None
    return zone


def secret_keys(folder: Path) -> list[str]:
    """Give the site's secret, then any old secrets that may still decrypt something."""
    given = variable("KEELMARK_SECRET_KEY")
    held = [given] if given else paths.secret_keys(folder)
    return [*held, *variable("KEELMARK_OLD_SECRET_KEYS").split()]


def database(folder: Path) -> dict[str, Any]:
    if url := _service("DATABASE_URL"):
        return postgresql(url)
    return {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": folder / "keelmark.sqlite3",
        "OPTIONS": {
            "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL;",
            # SQLite has no row locks: writers queue from the start of each transaction instead.
            "transaction_mode": "IMMEDIATE",
            "timeout": 30,
        },
    }


def postgresql(url: str) -> dict[str, Any]:
    # The URL holds a password, so it is never quoted.
    if not url.startswith(("postgres://", "postgresql://")):
        raise ImproperlyConfigured(
            "DATABASE_URL must begin with postgresql://. To use SQLite, leave it unset."
        )
    try:
        config = dict(dj_database_url.parse(url, conn_max_age=60, conn_health_checks=True))
    except ValueError:
        raise ImproperlyConfigured(f"DATABASE_URL is not a URL. {_ENCODE}") from None
    if not config["NAME"] or "@" in str(config["NAME"]):
        raise ImproperlyConfigured(
            f"DATABASE_URL must end in the database's name, as in postgresql://host/keelmark. "
            f"{_ENCODE}"
        )
    options: Any = config.get("OPTIONS", {})
    return config | {
        "ENGINE": "compliance.site.postgresql",
        "OPTIONS": {"connect_timeout": 5} | options,
    }


def redis_url() -> str:
    """Give Redis's address, or "" if the background work stays in the server's process."""
    url = _service("REDIS_URL")
    if not url:
        return ""
    if not url.startswith(("redis://", "rediss://")):
        raise ImproperlyConfigured("REDIS_URL must begin with redis:// or rediss://.")
    parts = _split(url)
    if parts is None or not (parts.path.strip("/") or "0").isdecimal():
        raise ImproperlyConfigured(f"REDIS_URL is not of the form redis://host:6379/0. {_ENCODE}")
    return url


def queue_prefix() -> str:
    return variable("KEELMARK_QUEUE_PREFIX") or "keelmark"


def cache() -> dict[str, Any]:
    # A full cache forgets, and with it goes the count of someone's failed logins.
    local = {"OPTIONS": {"MAX_ENTRIES": 20_000}}
    if url := redis_url():
        shared = {"LOCATION": url, "KEY_PREFIX": f"{queue_prefix()}.cache"}
        return local | shared | {"BACKEND": "compliance.site.cache.SharedCache"}
    return local | {"BACKEND": "django.core.cache.backends.locmem.LocMemCache"}


def file_storage() -> dict[str, Any]:
    if not _service("KEELMARK_S3_BUCKET"):
        return {"BACKEND": "compliance.site.storage.disk.Disk"}
    from botocore.config import Config

    endpoint = variable("KEELMARK_S3_ENDPOINT_URL")
    if endpoint and not (endpoint.startswith(("http://", "https://")) and _split(endpoint)):
        raise ImproperlyConfigured(
            "KEELMARK_S3_ENDPOINT_URL is not an address such as 'https://objects.example.org'."
        )
    access, secret = variable("KEELMARK_S3_ACCESS_KEY"), variable("KEELMARK_S3_SECRET_KEY")
    if bool(access) != bool(secret):
        raise ImproperlyConfigured(
            "Set both KEELMARK_S3_ACCESS_KEY and KEELMARK_S3_SECRET_KEY, or neither."
        )
    options = {
        "bucket_name": variable("KEELMARK_S3_BUCKET"),
        "location": variable("KEELMARK_S3_PREFIX").strip("/"),
        "endpoint_url": endpoint or None,
        "region_name": variable("KEELMARK_S3_REGION") or None,
        "access_key": access or None,
        "secret_key": secret or None,
        # As on a disk, no certificate's file may take the place of another's.
        "file_overwrite": False,
        "max_memory_size": 8 * 2**20,
        "client_config": Config(
            # Other writers wait while a transaction stores a file.
            connect_timeout=5,
            read_timeout=20,
            retries={"mode": "standard", "total_max_attempts": 2},
            # Many stores other than Amazon's refuse the newer checksums.
            request_checksum_calculation="when_required",
            response_checksum_validation="when_required",
        ),
    }
    return {"BACKEND": "compliance.site.storage.bucket.Bucket", "OPTIONS": options}
