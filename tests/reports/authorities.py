"""Keys and X.509 certificates, as a club would get them from an authority."""

from datetime import UTC, datetime, timedelta

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import pkcs12

USAGES = (
    *("digital_signature", "content_commitment", "key_encipherment", "data_encipherment"),
    *("key_agreement", "key_cert_sign", "crl_sign", "encipher_only", "decipher_only"),
)


class Holder:
    def __init__(
        self,
        name,
        *,
        key=None,
        issuer=None,
        days=(-1, 30),
        usage="digital_signature",
        purposes=(),
        hosts=(),
    ):
        self.key = key or ec.generate_private_key(ec.SECP256R1())
        self.name = x509.Name.from_rfc4514_string(f"CN={name}")
        issuer = issuer or self
        starts, ends = (datetime.now(UTC) + timedelta(days=offset) for offset in days)
        builder = x509.CertificateBuilder(
            issuer.name, self.name, self.key.public_key(), x509.random_serial_number(), starts, ends
        )
        builder = builder.add_extension(x509.KeyUsage(*(use == usage for use in USAGES)), True)
        builder = builder.add_extension(x509.BasicConstraints(usage == "key_cert_sign", None), True)
        if purposes:
            builder = builder.add_extension(x509.ExtendedKeyUsage(purposes), False)
        if hosts:
            builder = builder.add_extension(x509.SubjectAlternativeName(hosts), False)
            # Python 3.13 wants both identifiers on a server's chain.
            named = x509.AuthorityKeyIdentifier.from_issuer_public_key(issuer.key.public_key())
            builder = builder.add_extension(named, False)
        if usage == "key_cert_sign":
            own = x509.SubjectKeyIdentifier.from_public_key(self.key.public_key())
            builder = builder.add_extension(own, False)
        self.certificate = builder.sign(issuer.key, hashes.SHA256())

    @property
    def pem(self):
        return self.certificate.public_bytes(serialization.Encoding.PEM)

    def pkcs12(self, password="secret", chain=(), with_key=True):
        encryption = (
            serialization.BestAvailableEncryption(password.encode())
            if password
            else serialization.NoEncryption()
        )
        links = [link.certificate for link in chain]
        key = self.key if with_key else None
        return pkcs12.serialize_key_and_certificates(None, key, self.certificate, links, encryption)
