import pytest
from django.core.exceptions import ImproperlyConfigured

from compliance.mail.config import mail_settings


def read(url="smtp://mail.example.org", sender="office@example.org"):
    return mail_settings({"KEELMARK_SMTP_URL": url, "KEELMARK_MAIL_FROM": sender})


def test_with_no_url_mail_is_off():
    found = mail_settings({})
    assert found["MAIL_CONFIGURED"] is False
    assert "console" in found["EMAIL_BACKEND"]


@pytest.mark.parametrize(
    ("scheme", "port", "tls", "ssl"),
    [("smtp", 25, False, False), ("smtp+tls", 587, True, False), ("smtps", 465, False, True)],
)
def test_the_scheme_chooses_port_and_encryption(scheme, port, tls, ssl):
    found = read(f"{scheme}://mail.example.org")
    assert (found["EMAIL_PORT"], found["EMAIL_USE_TLS"], found["EMAIL_USE_SSL"]) == (port, tls, ssl)
    assert found["MAIL_CONFIGURED"] is True
    assert found["EMAIL_TIMEOUT"] > 0


@pytest.mark.parametrize("user", ["me%40example.org", "me@example.org"])
def test_the_login_is_decoded(user):
    found = read(f"smtps://{user}:a%2Fb+c@mail.example.org:2465/")
    assert (found["EMAIL_HOST_USER"], found["EMAIL_HOST_PASSWORD"]) == ("me@example.org", "a/b+c")
    assert (found["EMAIL_HOST"], found["EMAIL_PORT"]) == ("mail.example.org", 2465)


@pytest.mark.parametrize(
    ("url", "cause"),
    [
        ("https://me:hunter2@example.org", "must begin with"),
        ("mail.example.org:25", "must begin with"),
        ("smtp://me:hunter2@", "names no host"),
        ("smtp://me:hunter2@example.org:99999", "port"),
        ("smtp://me:hunter2", "port"),
        ("smtp://me:hunter2/x@example.org", "Percent-encode"),
        ("smtp://me:hunter2[@example.org", "Percent-encode"),
        ("smtp://me@example.org", "both a user and a password"),
    ],
)
def test_a_bad_url_names_the_cause_but_not_the_password(url, cause):
    with pytest.raises(ImproperlyConfigured, match=f"KEELMARK_SMTP_URL .*{cause}") as refusal:
        read(url)
    assert "hunter2" not in str(refusal.value)


@pytest.mark.parametrize(
    "sender", ["", "office", "a@example.org, b@example.org", "A\nB <a@example.org>"]
)
def test_a_bad_sender_is_refused(sender):
    with pytest.raises(ImproperlyConfigured, match="KEELMARK_MAIL_FROM"):
        read(sender=sender)


def test_the_sender_may_have_a_name():
    sender = "Race Office <office@example.org>"
    assert read(sender=sender)["DEFAULT_FROM_EMAIL"] == sender
