"""Check a certificate's PDF with no database and no network."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from io import BytesIO

from asn1crypto import x509
from pyhanko.keys import load_certs_from_pemder_data
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.validation import (
    EmbeddedPdfSignature,
    SignatureCoverageLevel,
    validate_pdf_signature,
)
from pyhanko.sign.validation.settings import KeyUsageConstraints
from pyhanko.sign.validation.status import PdfSignatureStatus
from pyhanko_certvalidator import ValidationContext
from pypdf import PdfReader

from reports.certificates.recompute import NotEligible, Recomputed, recompute
from reports.certificates.record import ATTACHMENT_NAME, Record
from reports.certificates.unpacking import excess_of
from reports.errors import RecordError
from reports.signatures.signature_bytes import signature_is_untouched
from reports.signatures.threads import in_own_thread
from rules import Assessment
from rules.core.corrections import Correction, corrections_behind, corrections_since
from rules.document.keys import flatten

_MAY_SIGN = KeyUsageConstraints(key_usage={"digital_signature", "non_repudiation"})
_CHANGED = "The file has been changed since it was signed."


@dataclass(frozen=True)
class Signature:
    """A signature that is intact and covers the whole file."""

    signer: str
    fingerprint: str
    signed_at: datetime | None
    key_expires_at: datetime
    # None if no one was named to trust.
    trusted: bool | None


@dataclass
class Verification:
    """What checking a PDF found. Each step is filled in only if the one before it held."""

    signature: Signature | None = None
    record: Record | None = None
    recomputed: Recomputed | None = None
    problems: list[str] = field(default_factory=list)
    # Today's assessment, if the boat does not pass by the certified route.
    failed: Assessment | None = None

    @property
    def good(self) -> bool:
        return self.recomputed is not None and not self.problems

    @property
    def corrections(self) -> list[Correction]:
        """The corrections since the issue that can explain another result or other figures."""
        if self.record is None:
            return []
        revision, content = self.record.rules_revision, self.record.content
        if self.failed:
            after = self.failed.to_dict()
            return corrections_behind(revision, flatten(content.boat), content.assessment, after)
        if self.recomputed and not self.recomputed.same_figures:
            return corrections_since(revision, self.recomputed.route.facts)
        return []


def read_trust_roots(data: bytes) -> list[x509.Certificate]:
    """The certificates in a PEM or DER file. Raises ValueError."""
    try:
        roots = [root for root in load_certs_from_pemder_data(data) if root.native]
    except Exception:
        # asn1crypto raises almost anything for a damaged one.
        roots = []
    if not roots:
        raise ValueError("It holds no X.509 certificate in PEM or DER form.")
    return roots


def verify(pdf: bytes, trust_roots: Sequence[x509.Certificate] = ()) -> Verification:
    if excess := excess_of(pdf):
        return Verification(problems=[excess])
    result = Verification()
    try:
        result.signature = in_own_thread(lambda: _check_signature(pdf, trust_roots))
        if result.signature.trusted is False:
            result.problems.append("The signer is not one that the trusted file vouches for.")
        result.record = _attached_record(pdf)
        if result.record.key_fingerprint != result.signature.fingerprint:
            result.problems.append("The file is signed with another key than the one it names.")
        result.recomputed = recompute(result.record.content)
    except NotEligible as error:
        result.failed = error.assessment
        result.problems.append(str(error))
    except RecordError as error:
        result.problems.append(str(error))
    return result


def _check_signature(pdf: bytes, trust_roots: Sequence[x509.Certificate]) -> Signature:
    try:
        embedded = _whole_file_signature(pdf)
        signer = embedded.signer_cert
        return Signature(
            signer=signer.subject.native.get("common_name") or signer.subject.human_friendly,
            fingerprint=signer.sha256.hex(),
            signed_at=embedded.self_reported_timestamp,
            key_expires_at=signer.not_valid_after,
            trusted=_validate(embedded, trust_roots).bottom_line if trust_roots else None,
        )
    except RecordError:
        raise
    except Exception as error:
        # A damaged file can make the parsers raise almost anything, and none of it is a pass.
        raise RecordError("The file is damaged, or was changed after signing.") from error


def _whole_file_signature(pdf: bytes) -> EmbeddedPdfSignature:
    signatures = PdfFileReader(BytesIO(pdf)).embedded_signatures
    if not signatures:
        raise RecordError("The file is not signed.")
    embedded: EmbeddedPdfSignature = signatures[0]
    # Taking the signer on trust leaves only the question of whether the file is intact.
    status = _validate(embedded, [embedded.signer_cert])
    if not (status.intact and status.valid):
        raise RecordError(_CHANGED)
    if status.coverage != SignatureCoverageLevel.ENTIRE_FILE:
        raise RecordError("Something has been added to the file since it was signed.")
    if not signature_is_untouched(pdf, embedded):
        raise RecordError(_CHANGED)
    if not status.bottom_line:
        raise RecordError("The key was not fit to sign when the file was signed.")
    return embedded


def _validate(
    embedded: EmbeddedPdfSignature, trust_roots: Sequence[x509.Certificate]
) -> PdfSignatureStatus:
    # At the time of signing, so that a certificate outlives the key that signed it.
    context = ValidationContext(
        trust_roots=trust_roots, allow_fetching=False, moment=embedded.self_reported_timestamp
    )
    return validate_pdf_signature(embedded, context, key_usage_settings=_MAY_SIGN, skip_diff=True)


def _attached_record(pdf: bytes) -> Record:
    try:
        (data,) = PdfReader(BytesIO(pdf)).attachments[ATTACHMENT_NAME]
    except Exception as error:
        raise RecordError("The file carries no Keelmark certificate data.") from error
    return Record.from_json(data)
