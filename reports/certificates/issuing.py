"""Issue and revoke certificates."""

from dataclasses import dataclass
from hashlib import sha256

from django.core.files.base import ContentFile
from django.db import IntegrityError, transaction

from reports.certificates.layout import render_certificate
from reports.certificates.recompute import recompute
from reports.certificates.record import SOFTWARE, Record
from reports.errors import IssueError, RecordError
from reports.models import Certificate, Revocation, SigningKey
from reports.signatures.signing import sign
from reports.snapshot import CertificateContent
from reports.wording import long_date
from rules import REVISION

__all__ = ["SOFTWARE", "Draft", "IssueError", "issue", "prepare", "revoke", "store"]


@dataclass(frozen=True)
class Draft:
    """A certificate that is signed but not yet issued. Nothing of it is stored."""

    certificate: Certificate
    pdf: bytes
    supersedes: Certificate | None


def issue(
    content: CertificateContent,
    *,
    serial: str,
    issued_by: str,
    key: SigningKey,
    supersedes: Certificate | None = None,
) -> Certificate:
    """Sign and store a certificate, or raise IssueError and leave no row and no file."""
    return store(
        prepare(content, serial=serial, issued_by=issued_by, key=key, supersedes=supersedes)
    )


def prepare(
    content: CertificateContent,
    *,
    serial: str,
    issued_by: str,
    key: SigningKey,
    supersedes: Certificate | None = None,
) -> Draft:
    """Render and sign a certificate. This is the slow half of `issue`, and needs no transaction."""
    _check_content(content)
    _check_key(key)
    _check_serial(serial, supersedes)
    # The link is by id, so that a refused certificate is never the old one's `superseded_by`.
    certificate = Certificate(
        serial=serial,
        key=key,
        issued_by=issued_by,
        valid_until=content.valid_until,
        supersedes_id=supersedes.pk if supersedes else None,
    )
    record = Record(
        software=SOFTWARE,
        rules_revision=REVISION,
        serial=serial,
        issued_at=certificate.issued_at,
        issued_by=issued_by,
        supersedes=supersedes.serial if supersedes else None,
        verify_url=certificate.verify_url,
        key_fingerprint=key.fingerprint,
        content=content,
    )
    pdf = sign(render_certificate(record, certificate.token), key)
    certificate.record = record.model_dump(mode="json")
    certificate.sha256 = sha256(pdf).hexdigest()
    return Draft(certificate, pdf, supersedes)


def revoke(certificate: Certificate, *, reason: str, revoked_by: str) -> Revocation:
    if not reason.strip():
        raise IssueError("Give a reason for revoking the certificate.")
    try:
        with transaction.atomic():
            revocation = Revocation.objects.create(
                certificate_id=certificate.pk, reason=reason.strip(), revoked_by=revoked_by
            )
    except IntegrityError:
        raise IssueError(f"Certificate {certificate.serial} is already revoked.") from None
    revocation.certificate = certificate
    return revocation


def _check_content(content: CertificateContent) -> None:
    try:
        recomputed = recompute(content)
    except RecordError as error:
        raise IssueError(str(error)) from None
    if not recomputed.same_figures:
        raise IssueError("The recorded figures are not what the boat's data gives. Reassess it.")
    if recomputed.category_label not in content.category_label:
        raise IssueError(
            f"The boat was assessed for {recomputed.category_label}, not {content.category_label}."
        )


def _check_key(key: SigningKey) -> None:
    # The row is read again, because the key may have leaked since it was loaded.
    if SigningKey.objects.filter(pk=key.pk).exclude(leaked_at=None).exists():
        raise IssueError(
            "The signing key is marked as leaked, so it can sign nothing more. Issue the "
            "certificate again, with the club's new key."
        )
    if key.expired:
        raise IssueError(
            f"The signing key expired on {long_date(key.not_after)}. Give the club a new one."
        )


def _check_serial(serial: str, supersedes: Certificate | None) -> None:
    longest = Certificate._meta.get_field("serial").max_length or 0
    if not 0 < len(serial.strip()) <= len(serial) <= longest:
        raise IssueError(f"A serial number has 1 to {longest} characters.")
    if Certificate.objects.filter(serial=serial).exists():
        raise IssueError(f"There is already a certificate {serial}.")
    if supersedes and Certificate.objects.filter(supersedes=supersedes).exists():
        raise IssueError(f"Certificate {supersedes.serial} has already been replaced.")


def store(draft: Draft) -> Certificate:
    certificate, supersedes = draft.certificate, draft.supersedes
    certificate.pdf.save(certificate.filename, ContentFile(draft.pdf), save=False)
    try:
        with transaction.atomic():
            _check_key(certificate.key)
            certificate.save()
    except Exception:
        certificate.pdf.delete(save=False)
        # Someone else may have taken the serial, or reissued, while this one was rendered.
        _check_serial(certificate.serial, supersedes)
        raise
    certificate.supersedes = supersedes
    return certificate
