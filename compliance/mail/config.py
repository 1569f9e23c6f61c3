"""Django's mail settings from the environment. settings.py imports this, so it uses no models."""

from collections.abc import Mapping
from email.utils import formataddr, parseaddr
from typing import Any
from urllib.parse import unquote, urlsplit

from django.core.exceptions import ImproperlyConfigured

DEFAULT_PORTS = {"smtp": 25, "smtp+tls": 587, "smtps": 465}
TIMEOUT_SECONDS = 20


def mail_settings(environ: Mapping[str, str]) -> dict[str, Any]:
    url = environ.get("KEELMARK_SMTP_URL", "").strip()
    sender = environ.get("KEELMARK_MAIL_FROM", "").strip()
    if not url:
        return {
            "MAIL_CONFIGURED": False,
            "EMAIL_BACKEND": "django.core.mail.backends.console.EmailBackend",
            "DEFAULT_FROM_EMAIL": _sender(sender or "keelmark@localhost"),
        }
    server = _server(url)
    if not sender:
        raise ImproperlyConfigured(
            "KEELMARK_MAIL_FROM must give the sender's address when KEELMARK_SMTP_URL is set."
        )
    return {
        "MAIL_CONFIGURED": True,
        "EMAIL_BACKEND": "django.core.mail.backends.smtp.EmailBackend",
        "EMAIL_TIMEOUT": TIMEOUT_SECONDS,
        "DEFAULT_FROM_EMAIL": _sender(sender),
        **server,
    }


def _server(url: str) -> dict[str, Any]:
    try:
        parts = urlsplit(url)
    except ValueError:
        raise _bad_url("is not a URL. Percent-encode any [ or ] in the password") from None
    if parts.scheme not in DEFAULT_PORTS:
        raise _bad_url("must begin with smtp://, smtp+tls:// or smtps://")
    if parts.path.strip("/") or parts.query or parts.fragment:
        raise _bad_url("has text after the host. Percent-encode any /, ? or # in the password")
    if not parts.hostname:
        raise _bad_url("names no host")
    try:
        port = DEFAULT_PORTS[parts.scheme] if parts.port is None else parts.port
    except ValueError:
        port = 0
    if not port:
        raise _bad_url("has a port that is not a number from 1 to 65535")
    if bool(parts.username) != bool(parts.password):
        raise _bad_url("must give both a user and a password, or neither")
    return {
        "EMAIL_HOST": parts.hostname,
        "EMAIL_PORT": port,
        "EMAIL_HOST_USER": unquote(parts.username or ""),
        "EMAIL_HOST_PASSWORD": unquote(parts.password or ""),
        "EMAIL_USE_TLS": parts.scheme == "smtp+tls",
        "EMAIL_USE_SSL": parts.scheme == "smtps",
    }


def _bad_url(cause: str) -> ImproperlyConfigured:
    # The URL holds a password, so it is never quoted.
    return ImproperlyConfigured(f"KEELMARK_SMTP_URL {cause}.")


def _sender(text: str) -> str:
    name, address = parseaddr(text)
    mailbox, _, domain = address.rpartition("@")
    one_address = text == address or text.endswith(f"<{address}>")
    if not (mailbox and domain and one_address and address.isascii() and text.isprintable()):
        raise ImproperlyConfigured(
            f"KEELMARK_MAIL_FROM is {text!r}, not one address such as "
            "'Race Office <office@example.org>'."
        )
    return formataddr((name, address))
