import secrets
from typing import Literal, TypeVar

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.text import slugify

from reports.immutable import ImmutableModel
from reports.snapshot import CertificateContent
from reports.wording import long_date

Status = Literal["valid", "expired", "superseded", "revoked", "outdated", "key_leaked"]
Row = TypeVar("Row", bound=models.Model)

_LABELS = {"outdated": "Out of date", "key_leaked": "Signed with a leaked key"}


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
    leaked_at = models.DateTimeField(
        null=True, blank=True, help_text="When the club marked it as leaked."
    )

    def __str__(self) -> str:
        return self.subject

    @property
    def expired(self) -> bool:
        return self.not_after < timezone.now()


class Certificate(ImmutableModel):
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
        """The present state, which every page, export and endpoint reads from here.

        Read a list through `with_status`, or each row costs four queries.
        """
        if hasattr(self, "revocation"):
            return "revoked"
        if hasattr(self, "superseded_by"):
            return "superseded"
        if hasattr(self, "outdated"):
            return "outdated"
        if self.valid_until < timezone.localdate():
            return "expired"
        return "key_leaked" if self.key.leaked_at else "valid"

    @property
    def is_valid(self) -> bool:
        return self.status == "valid"

    @property
    def is_discredited(self) -> bool:
        """Whether the PDF misleads its reader. An expired one does not: it bears its last day."""
        return self.status not in ("valid", "expired")

    @property
    def status_label(self) -> str:
        return _LABELS.get(self.status, self.status.capitalize())

    @property
    def status_reason(self) -> str:
        """Why the certificate has its status, in words that anyone may read."""
        match self.status:
            case "revoked":
                day = long_date(timezone.localdate(self.revocation.revoked_at))
                return f"It was withdrawn on {day}. Do not rely on it."
            case "superseded":
                later = self.superseded_by
                day = long_date(timezone.localdate(later.issued_at))
                return f"Certificate {later} replaced this one on {day}."
            case "outdated":
                return f"{self.outdated.reason} Do not rely on it: the club must reissue it."
            case "expired":
                return f"This certificate ran out on {long_date(self.valid_until)}."
            case "key_leaked":
                return "Its signature no longer shows who made it, so the club must reissue it."
        return f"This certificate stands until {long_date(self.valid_until)}."

    @property
    def serial_with_status(self) -> str:
        """Name the certificate in a list, where a bare serial number would read as good."""
        return self.serial if self.is_valid else f"{self.serial} ({self.status_label.lower()})"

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

    @property
    def download_name(self) -> str:
        """The PDF cannot change, so its name warns whoever saves one that is no longer good."""
        warning = f"{slugify(self.status_label).upper()}-" if self.is_discredited else ""
        return warning + self.filename

    def read_pdf(self) -> bytes:
        # The file is opened afresh, since all who hold this object share the field's handle.
        with self.pdf.storage.open(str(self.pdf.name)) as file:
            return bytes(file.read())


class Revocation(ImmutableModel):
    certificate = models.OneToOneField(Certificate, models.PROTECT, related_name="revocation")
    reason = models.TextField()
    revoked_by = models.TextField()
    revoked_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"Revocation of {self.certificate}"


class Outdated(models.Model):
    """Marks a certificate that no longer describes its event. Undoing the change removes it."""

    certificate = models.OneToOneField(Certificate, models.PROTECT, related_name="outdated")
    reason = models.TextField()

    def __str__(self) -> str:
        return self.reason


def with_status(rows: models.QuerySet[Row], path: str = "") -> models.QuerySet[Row]:
    """Read with the rows all that `Certificate.status` needs. `path` leads to the certificate."""
    prefix = f"{path}__" if path else ""
    related = ("revocation", "superseded_by", "outdated", "key")
    bulky = ("superseded_by__record", "key__certificate_pem", "key__chain_pem")
    rows = rows.select_related(*(prefix + name for name in related))
    return rows.defer(*(prefix + name for name in bulky))
