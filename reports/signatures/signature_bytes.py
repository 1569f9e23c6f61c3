"""The bytes of a PDF that hold its signature: the one part that the signature cannot cover."""

import re

from asn1crypto import cms
from pyhanko.sign.validation import EmbeddedPdfSignature

_MECHANISMS = {"ec": "sha256_ecdsa", "rsa": "sha256_rsa"}


def signature_is_untouched(pdf: bytes, embedded: EmbeddedPdfSignature) -> bool:
    """Whether the unsigned bytes hold the signature as Keelmark wraps it, and then only zeros."""
    _, start, end, _ = embedded.byte_range
    expected = _wrapped_afresh(embedded).hex().upper().encode()
    return re.fullmatch(b"<" + expected + b"0*>", pdf[start:end]) is not None


def _wrapped_afresh(embedded: EmbeddedPdfSignature) -> bytes:
    """Rebuild the signature's wrapper. Readers ignore much of it, so a change would go unseen."""
    signer, digest = embedded.signer_cert, {"algorithm": "sha256"}
    identity = {"issuer": signer.issuer, "serial_number": signer.serial_number}
    signer_info = {
        "version": "v1",
        "sid": {"issuer_and_serial_number": identity},
        "digest_algorithm": digest,
        "signed_attrs": embedded.signer_info["signed_attrs"],
        "signature_algorithm": {"algorithm": _MECHANISMS[signer.public_key.algorithm]},
        "signature": embedded.signer_info["signature"].native,
    }
    signed_data = {
        "version": "v1",
        "digest_algorithms": [digest],
        "encap_content_info": {"content_type": "data"},
        "certificates": [choice.chosen for choice in embedded.signed_data["certificates"]],
        "signer_infos": [signer_info],
    }
    return bytes(cms.ContentInfo({"content_type": "signed_data", "content": signed_data}).dump())
