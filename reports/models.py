import secrets
from typing import Literal

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.text import slugify

from reports.permanent import PermanentModel
from reports.snapshot import CertificateContent

Status = Literal["valid", "expired", "superseded", "revoked"]


def new_token() -> str:
    return secrets.token_urlsafe(16)


class SigningKey(models.Model):
    """A club's private key, and the X.509 certificate that names its holder."""

    subject = models.TextField()
    fingerprint = models.CharField(max_length=64, help_text="SHA-256 of the certificate, in hex.")
    not_after = models.DateTimeField()
    self_signed = models.BooleanField()
    certificate_pem = models.TextField()
    chain_pem = models.TextField(blank=True)
    encrypted_private_key = models.TextField(editable=False)
    created_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.subject

    @property
    def expired(self) -> bool:
        return self.not_after < timezone.now()


class Certificate(PermanentModel):
    serial = models.CharField(max_length=80, unique=True)
    token = models.CharField(max_length=40, unique=True, default=new_token, editable=False)
    record = models.JSONField(help_text="The same data as the PDF's attachment.")
    pdf = models.FileField(upload_to="certificates/%Y", max_length=200)
    sha256 = models.CharField(max_length=64, db_index=True)
    key = models.ForeignKey(SigningKey, models.PROTECT, related_name="certificates")
    issued_at = models.DateTimeField(default=timezone.now)
    issued_by = models.TextField()
    valid_until = models.DateField()
    supersedes = models.OneToOneField(
        "self", models.PROTECT, null=True, blank=True, related_name="superseded_by"
    )

    def __str__(self) -> str:
        return self.serial

    @property
    def status(self) -> Status:
        """For a list, `select_related("revocation", "superseded_by")` saves two queries a row."""
        if hasattr(self, "revocation"):
            return "revoked"
        if hasattr(self, "superseded_by"):
            return "superseded"
        return "expired" if self.valid_until < timezone.localdate() else "valid"

    @property
    def verify_url(self) -> str:
        return settings.BASE_URL + reverse("reports:public", args=[self.token])

    @property
    def content(self) -> CertificateContent:
        return CertificateContent.from_dict(self.record["content"])

    @property
    def filename(self) -> str:
        boat = self.record["content"]["boat"].get("name") or ""
        words = (slugify(self.serial.replace("/", "-")).upper(), slugify(boat)[:40].strip("-"))
        return f"{'-'.join(filter(None, words)) or 'certificate'}.pdf"

    def read_pdf(self) -> bytes:
        # A handle of its own, since the field's is shared by all who hold this object.
        with self.pdf.storage.open(str(self.pdf.name)) as file:
            return bytes(file.read())


class Revocation(PermanentModel):
    certificate = models.OneToOneField(Certificate, models.PROTECT, related_name="revocation")
    reason = models.TextField()
    revoked_by = models.TextField()
    revoked_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"Revocation of {self.certificate}"
