"""Encrypts private keys at rest, so that a copy of the database alone cannot sign."""

from base64 import urlsafe_b64encode
from collections.abc import Iterable

from cryptography.fernet import Fernet, InvalidToken, MultiFernet
from cryptography.hazmat.primitives.hashes import SHA256
from cryptography.hazmat.primitives.kdf.hkdf import HKDF
from django.conf import settings
from django.utils.encoding import force_bytes

from reports.errors import IssueError


def _cipher_for(secret: str | bytes) -> Fernet:
    derivation = HKDF(SHA256(), length=32, salt=None, info=b"keelmark signing keys")
    return Fernet(urlsafe_b64encode(derivation.derive(force_bytes(secret))))


def encrypt(private_key: bytes) -> str:
    return _cipher_for(settings.SECRET_KEY).encrypt(private_key).decode()


def decrypt(encrypted: str, other_secrets: Iterable[str] = ()) -> bytes:
    secrets = [settings.SECRET_KEY, *settings.SECRET_KEY_FALLBACKS, *other_secrets]
    try:
        return MultiFernet(map(_cipher_for, secrets)).decrypt(encrypted)
    except InvalidToken:
        raise IssueError(
            "The signing key cannot be unlocked, because this site's secret key has changed. "
            "Restore the old secret, or give the club a new signing key."
        ) from None


def reencrypt(encrypted: str, other_secrets: Iterable[str] = ()) -> str:
    """Encrypt a value under the present secret, unless it already is. Raises IssueError."""
    try:
        _cipher_for(settings.SECRET_KEY).decrypt(encrypted)
    except InvalidToken:
        return encrypt(decrypt(encrypted, other_secrets))
    return encrypted
