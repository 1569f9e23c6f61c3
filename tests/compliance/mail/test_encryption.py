"""Letters over real TLS, to a server on loopback."""

import ssl
from ipaddress import ip_address

import pytest
from cryptography import x509
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat

from compliance.mail import delivery, outbox
from compliance.mail.config import mail_settings
from compliance.mail.models import Letter
from tests.compliance.mail.smtp_server import SmtpServer
from tests.reports.authorities import Holder

pytestmark = pytest.mark.django_db

LOOPBACK = x509.IPAddress(ip_address("127.0.0.1"))
CLEAR_STEPS = {"smtp+tls": ["EHLO", "STARTTLS"], "smtps": []}


@pytest.fixture
def post(settings, monkeypatch, tmp_path):
    """Send one letter, and give the server that was to take it."""
    authority = Holder("Mail authority", usage="key_cert_sign")
    (tmp_path / "trusted.pem").write_bytes(authority.pem)
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "trusted.pem"))

    def send(scheme, *, issuer=authority, host=LOOPBACK, refuse=()):
        holder = Holder("Mail server", issuer=issuer, hosts=[host])
        key = holder.key.private_bytes(Encoding.PEM, PrivateFormat.PKCS8, NoEncryption())
        (tmp_path / "server.pem").write_bytes(key + holder.pem)
        tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        tls.load_cert_chain(tmp_path / "server.pem")
        with SmtpServer(scheme, tls) as server:
            server.refuse_next.update(refuse)
            environ = {"KEELMARK_SMTP_URL": server.url, "KEELMARK_MAIL_FROM": "office@example.org"}
            for name, value in mail_settings(environ).items():
                setattr(settings, name, value)
            outbox.send(to="owner@example.org", subject="Your entry", body="A secret link")
            delivery.deliver(Letter.objects.get().pk)
        return server

    return send


@pytest.mark.parametrize("scheme", CLEAR_STEPS)
def test_the_password_and_the_letter_go_encrypted(post, scheme):
    server = post(scheme)
    assert Letter.objects.get().status == "sent"
    assert server.in_clear == CLEAR_STEPS[scheme]
    assert server.logins == [["office", "p@ss"]]
    assert [message["Subject"] for message in server.messages] == ["Your entry"]


@pytest.mark.parametrize("scheme", CLEAR_STEPS)
@pytest.mark.parametrize(
    "fault", [{"issuer": None}, {"host": x509.DNSName("mail.invalid")}], ids=["issuer", "host"]
)
def test_a_server_with_the_wrong_certificate_gets_nothing(post, scheme, fault):
    server = post(scheme, **fault)
    letter = Letter.objects.get()
    assert (letter.status, server.logins, server.messages) == ("queued", [], [])
    assert "certificate verify failed" in letter.last_error


def test_a_refusal_to_encrypt_is_not_answered_in_clear(post):
    server = post("smtp+tls", refuse={"STARTTLS": "454 TLS not available"})
    letter = Letter.objects.get()
    assert (letter.status, server.logins, server.messages) == ("queued", [], [])
    assert letter.last_error == "The mail server answered: 454 TLS not available"
