import pytest
from cryptography import x509
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import load_der_private_key
from cryptography.x509.oid import ExtendedKeyUsageOID

from reports.certificates.issuing import IssueError
from reports.certificates.verification import read_trust_roots, verify
from reports.models import SigningKey
from reports.signatures.keys import KeyImportError, generate_key, import_pkcs12
from tests.reports.authorities import Holder
from tests.reports.pdfs import pdfsig

pytestmark = pytest.mark.django_db


def test_a_generated_key_is_p256_in_the_clubs_name(key):
    certificate = x509.load_pem_x509_certificate(key.certificate_pem.encode())
    assert certificate.public_key().curve.name == "secp256r1"
    assert (key.subject, key.self_signed) == ("Derwent Offshore Yacht Club", True)


def test_a_specimen_key_says_so_however_long_the_name():
    assert generate_key("Яхт-клуб " * 30, specimen=True).subject.startswith("SPECIMEN Яхт-клуб")


def test_the_stored_key_needs_the_sites_secret(key, issued, settings):
    with pytest.raises(ValueError):
        load_der_private_key(key.encrypted_private_key.encode(), None)
    old_secret, settings.SECRET_KEY = settings.SECRET_KEY, "another"
    with pytest.raises(IssueError, match="secret key has changed"):
        issued()
    settings.SECRET_KEY_FALLBACKS = [old_secret]
    assert issued().status == "valid"


def test_an_rsa_key_with_a_chain_is_trusted_through_its_root(issued, tmp_path):
    root = Holder("Root", usage="key_cert_sign")
    middle = Holder("Middle", issuer=root, usage="key_cert_sign")
    club = Holder("Club", issuer=middle, key=rsa.generate_private_key(65537, 2048))
    key = import_pkcs12(club.pkcs12("pässword", chain=[middle]), "pässword")
    pdf = issued(key=key).read_pdf()
    assert (key.subject, key.self_signed) == ("Club", False)
    assert verify(pdf, read_trust_roots(root.pem)).signature.trusted
    assert "Signature is Valid" in pdfsig(pdf, tmp_path)


def test_a_file_may_have_no_password():
    assert import_pkcs12(Holder("Club").pkcs12(""), "").subject == "Club"


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"days": (-30, -1)}, "expired on"),
        ({"days": (2, 30)}, "not valid until"),
        ({"usage": "key_agreement"}, "does not allow signing"),
        ({"purposes": [ExtendedKeyUsageOID.SERVER_AUTH]}, "another purpose"),
        ({"key": rsa.generate_private_key(65537, 1024)}, "1024 bits"),
        ({"key": ec.generate_private_key(ec.SECP256K1())}, "this kind of key"),
    ],
)
def test_an_unfit_key_is_refused_with_the_cause(options, cause):
    with pytest.raises(KeyImportError, match=cause):
        import_pkcs12(Holder("Club", **options).pkcs12(), "secret")
    assert not SigningKey.objects.exists()


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (Holder("Club").pkcs12("other"), "password is wrong"),
        (Holder("Club").pkcs12(with_key=False), "no private key"),
        (Holder("Club").pem, "not a PKCS#12 file"),
        (b"", "not a PKCS#12 file"),
    ],
    ids=["password", "no key", "pem", "empty"],
)
def test_an_unreadable_file_is_refused_with_the_cause(data, cause):
    with pytest.raises(KeyImportError, match=cause):
        import_pkcs12(data, "secret")
