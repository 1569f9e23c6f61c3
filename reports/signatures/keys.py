"""Make a club's signing key, take one from a PKCS#12 file, and recognise one that has leaked."""

import pickle
import subprocess
import sys
from collections.abc import Iterable, Sequence
from datetime import timedelta

from cryptography import x509
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import (
    Encoding,
    NoEncryption,
    PrivateFormat,
    PublicFormat,
    pkcs12,
)
from cryptography.x509.oid import ExtendedKeyUsageOID, NameOID
from django.utils import timezone

from reports import vault
from reports.errors import KeyImportError
from reports.models import SigningKey
from reports.wording import long_date

__all__ = ["KeyImportError", "copies_of", "generate_key", "import_pkcs12", "leaked_key_in"]

PrivateKey = ec.EllipticCurvePrivateKey | rsa.RSAPrivateKey

LIFETIME = timedelta(days=3653)
LEAST_RSA_BITS = 2048
MAX_NAME_BYTES = 64
MAX_MB = 1
MAX_SECONDS = 10
_TRIAL = (
    "import pickle, sys; from cryptography.hazmat.primitives.serialization import pkcs12; "
    "pkcs12.load_key_and_certificates(*pickle.load(sys.stdin.buffer))"
)
# The curves that PDF readers can check.
_CURVES = (ec.SECP256R1, ec.SECP384R1, ec.SECP521R1)
_OTHER_PURPOSES = {
    ExtendedKeyUsageOID.SERVER_AUTH,
    ExtendedKeyUsageOID.CLIENT_AUTH,
    ExtendedKeyUsageOID.TIME_STAMPING,
    ExtendedKeyUsageOID.OCSP_SIGNING,
}
_SIGNING_ONLY = x509.KeyUsage(
    digital_signature=True,
    content_commitment=True,
    key_encipherment=False,
    data_encipherment=False,
    key_agreement=False,
    key_cert_sign=False,
    crl_sign=False,
    encipher_only=False,
    decipher_only=False,
)


def generate_key(club_name: str, *, specimen: bool = False) -> SigningKey:
    """Make a self-signed ECDSA P-256 key that lasts ten years."""
    private_key = ec.generate_private_key(ec.SECP256R1())
    public_key = private_key.public_key()
    holder = f"SPECIMEN {club_name}" if specimen else club_name
    common_name = holder.encode()[:MAX_NAME_BYTES].decode(errors="ignore").strip() or "Keelmark"
    name = x509.Name([x509.NameAttribute(NameOID.COMMON_NAME, common_name)])
    now = timezone.now()
    certificate = (
        x509.CertificateBuilder()
        .subject_name(name)
        .issuer_name(name)
        .public_key(public_key)
        .serial_number(x509.random_serial_number())
        # A reader whose clock is slow must not find the key not yet valid.
        .not_valid_before(now - timedelta(days=1))
        .not_valid_after(now + LIFETIME)
        .add_extension(x509.BasicConstraints(ca=False, path_length=None), critical=True)
        .add_extension(_SIGNING_ONLY, critical=True)
        .add_extension(x509.SubjectKeyIdentifier.from_public_key(public_key), critical=False)
        .sign(private_key, hashes.SHA256())
    )
    return _store(private_key, certificate, [])


def import_pkcs12(data: bytes, password: str) -> SigningKey:
    """Take the key from a PKCS#12 file, or raise KeyImportError. The password is not kept."""
    if len(data) > MAX_MB * 2**20:
        raise KeyImportError(f"The file is larger than the limit of {MAX_MB} MB for a key.")
    if "\0" in password:
        raise KeyImportError("The password holds a character that is not text.")
    _check_effort(data, password)
    try:
        private_key, certificate, chain = pkcs12.load_key_and_certificates(
            data, password.encode() or None
        )
    except (ValueError, UnsupportedAlgorithm, x509.InvalidVersion):
        raise KeyImportError(_why_unreadable(data)) from None
    if private_key is None:
        raise KeyImportError("The file holds no private key. Export it again with its key.")
    if certificate is None:
        raise KeyImportError("The file holds a private key, but no certificate for that key.")
    usable_key = _usable(private_key)
    try:
        _check_dates(certificate)
        _check_usage(certificate)
        _check_not_leaked(certificate)
        return _store(usable_key, certificate, chain)
    except (ValueError, KeyError, TypeError, x509.DuplicateExtension):
        # Each part of a certificate is parsed only when it is read.
        raise KeyImportError("The key's certificate is damaged.") from None


def copies_of(key: SigningKey, among: Iterable[SigningKey]) -> list[SigningKey]:
    """The keys with the same secret: a file uploaded twice, or one renewed by its authority."""
    wanted = _public_half_of(key)
    return [other for other in among if _public_half_of(other) == wanted]


def leaked_key_in(pdf: bytes) -> SigningKey | None:
    """A leaked key that the PDF names as its signer. A stranger's file is never parsed.

    A signature holds its signer's public key in plain sight, in hex.
    """
    text = pdf.lower()
    named = (key for key in _leaked_keys() if _public_half_of(key).hex().encode() in text)
    return next(named, None)


def _leaked_keys() -> Iterable[SigningKey]:
    return SigningKey.objects.exclude(leaked_at=None).order_by("pk")


def _public_half_of(key: SigningKey) -> bytes:
    return _public_half(x509.load_pem_x509_certificate(key.certificate_pem.encode()))


def _public_half(certificate: x509.Certificate) -> bytes:
    return certificate.public_key().public_bytes(Encoding.DER, PublicFormat.SubjectPublicKeyInfo)


def _check_not_leaked(certificate: x509.Certificate) -> None:
    if _public_half(certificate) in {_public_half_of(key) for key in _leaked_keys()}:
        raise KeyImportError(
            "This key is marked as leaked, so it can sign nothing more. A renewed certificate "
            "for the same key is no safer: ask for a new key."
        )


def _check_effort(data: bytes, password: str) -> None:
    """Refuse a PKCS#12 file that takes too long to open.

    The file sets its own rounds of hashing, so it is tried first in a process that can be stopped.
    """
    try:
        subprocess.run(
            [sys.executable, "-P", "-c", _TRIAL],
            input=pickle.dumps((data, password.encode() or None)),
            capture_output=True,
            timeout=MAX_SECONDS,
        )
    except subprocess.TimeoutExpired:
        raise KeyImportError(
            f"The file takes more than {MAX_SECONDS} seconds to unlock. Export it again with "
            "fewer iterations."
        ) from None


def _why_unreadable(data: bytes) -> str:
    # Every PKCS#12 file opens with a sequence whose first item is the version, 3.
    if data[:1] == b"\x30" and b"\x02\x01\x03\x30" in data[:10]:
        return "The password is wrong, or the file is damaged."
    return "This is not a PKCS#12 file. Its name usually ends in .p12 or .pfx."


def _usable(key: object) -> PrivateKey:
    if isinstance(key, rsa.RSAPrivateKey):
        if key.key_size < LEAST_RSA_BITS:
            raise KeyImportError(
                f"The RSA key has {key.key_size} bits. It needs at least {LEAST_RSA_BITS}."
            )
        return key
    if isinstance(key, ec.EllipticCurvePrivateKey) and isinstance(key.curve, _CURVES):
        return key
    raise KeyImportError(
        "PDF readers cannot check this kind of key. Use RSA, or ECDSA on P-256, P-384 or P-521."
    )


def _check_dates(certificate: x509.Certificate) -> None:
    starts, ends = certificate.not_valid_before_utc, certificate.not_valid_after_utc
    if ends < timezone.now():
        raise KeyImportError(f"The key's certificate expired on {long_date(ends)}.")
    if starts > timezone.now():
        raise KeyImportError(f"The key's certificate is not valid until {long_date(starts)}.")


def _check_usage(certificate: x509.Certificate) -> None:
    for usage in (extension.value for extension in certificate.extensions):
        if isinstance(usage, x509.KeyUsage) and not (
            usage.digital_signature or usage.content_commitment
        ):
            raise KeyImportError(
                "The certificate's key usage does not allow signing. It needs digital signature "
                "or non-repudiation."
            )
        if isinstance(usage, x509.ExtendedKeyUsage) and set(usage) <= _OTHER_PURPOSES:
            raise KeyImportError(
                "The certificate's key usage is for another purpose, such as a web server. Ask "
                "its issuer for a document-signing certificate."
            )


def _store(
    private_key: PrivateKey, certificate: x509.Certificate, chain: Sequence[x509.Certificate]
) -> SigningKey:
    names = certificate.subject.get_attributes_for_oid(NameOID.COMMON_NAME)
    subject = str(names[0].value) if names else certificate.subject.rfc4514_string()
    return SigningKey.objects.create(
        subject=subject.replace("\0", ""),
        fingerprint=certificate.fingerprint(hashes.SHA256()).hex(),
        not_after=certificate.not_valid_after_utc,
        self_signed=certificate.issuer == certificate.subject,
        certificate_pem=certificate.public_bytes(Encoding.PEM).decode(),
        chain_pem="".join(link.public_bytes(Encoding.PEM).decode() for link in chain),
        encrypted_private_key=vault.encrypt(
            private_key.private_bytes(Encoding.DER, PrivateFormat.PKCS8, NoEncryption())
        ),
    )
