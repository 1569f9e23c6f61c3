"""Sign a PDF with a club's key (PAdES B-B)."""

from io import BytesIO

from asn1crypto.keys import PrivateKeyInfo
from cryptography.hazmat.primitives.asymmetric import padding, rsa
from cryptography.hazmat.primitives.hashes import SHA256
from cryptography.hazmat.primitives.serialization import load_der_private_key
from pyhanko.keys import load_certs_from_pemder_data
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign.fields import SigSeedSubFilter
from pyhanko.sign.signers import PdfSignatureMetadata, SimpleSigner, sign_pdf
from pyhanko_certvalidator.registry import SimpleCertificateStore

from reports import vault
from reports.models import SigningKey
from reports.signatures.threads import in_own_thread

# Room for the signature itself and its attributes, apart from the certificates.
SIGNATURE_BYTES = 3072


class _StoredKeySigner(SimpleSigner):
    def sign_raw(self, data: bytes, digest_algorithm: str) -> bytes:
        # An RSA key is validated on import. Doing so again costs a quarter of a render.
        key = load_der_private_key(
            self.signing_key.dump(), None, unsafe_skip_rsa_key_validation=True
        )
        if isinstance(key, rsa.RSAPrivateKey):
            return key.sign(data, padding.PKCS1v15(), SHA256())
        return super().sign_raw(data, digest_algorithm)


def sign(pdf: bytes, key: SigningKey) -> bytes:
    certificates = list(load_certs_from_pemder_data((key.certificate_pem + key.chain_pem).encode()))
    store = SimpleCertificateStore()  # type: ignore[no-untyped-call]
    # pyHanko adds the signer's own. A spare copy could be altered and no check would notice.
    store.register_multiple(link for link in certificates if link.dump() != certificates[0].dump())
    signer = _StoredKeySigner(
        signing_cert=certificates[0],
        signing_key=PrivateKeyInfo.load(vault.decrypt(key.encrypted_private_key)),
        cert_registry=store,
    )
    metadata = PdfSignatureMetadata(
        field_name="Club", md_algorithm="sha256", subfilter=SigSeedSubFilter.PADES
    )
    # Left to find the size for itself, pyHanko builds the whole signature twice.
    hex_digits = 2 * (SIGNATURE_BYTES + sum(len(link.dump()) for link in certificates))
    writer = IncrementalPdfFileWriter(BytesIO(pdf))
    signed = BytesIO()
    in_own_thread(
        lambda: sign_pdf(writer, metadata, signer, bytes_reserved=hex_digits, output=signed)
    )
    return signed.getvalue()
