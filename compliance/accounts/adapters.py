"""Where django-allauth meets our outbox, our address and our vault."""

from typing import Any
from urllib.parse import urlsplit

from allauth.account.adapter import DefaultAccountAdapter
from allauth.mfa.adapter import DefaultMFAAdapter
from django.conf import settings
from django.core.exceptions import ValidationError
from django.http import HttpRequest

from compliance.accounts.models import User
from compliance.mail import outbox
from reports import vault
from reports.errors import IssueError


def topic_of(user: User) -> str:
    return f"account:{user.pk}"


class AccountAdapter(DefaultAccountAdapter):  # type: ignore[misc]
    def send_mail(self, template_prefix: str, email: str, context: dict[str, Any]) -> None:
        if not outbox.is_configured():
            # The email goes to the server's log, from where its operator can pass it on.
            super().send_mail(template_prefix, email, context)
            return
        message = self.render_mail(template_prefix, email, context)
        topic = topic_of(context["user"]) if "user" in context else ""
        outbox.send(to=email, subject=message.subject, body=message.body, topic=topic)

    def get_reset_password_from_key_url(self, key: str) -> str:
        """Give the reset link at the site's own address, whatever host the request named."""
        path: str = urlsplit(super().get_reset_password_from_key_url(key)).path
        return f"{settings.BASE_URL}{path}"

    def _get_login_attempts_cache_key(self, request: HttpRequest, **credentials: Any) -> str:
        """Count guesses by account. allauth adds the Host, so each port would get new ones."""
        return f"password:{credentials.get('email', credentials.get('username', '')).lower()}"


class SecondFactorAdapter(DefaultMFAAdapter):  # type: ignore[misc]
    error_messages = DefaultMFAAdapter.error_messages | {
        "incorrect_code": "That code is wrong, too old or already used."
    }

    def encrypt(self, text: str) -> str:
        return vault.encrypt(text.encode())

    def decrypt(self, encrypted_text: str) -> str:
        try:
            return vault.decrypt(encrypted_text).decode()
        except IssueError:
            raise ValidationError(
                "Your codes cannot be checked, because this site’s secret key has changed. Ask "
                "the person who runs it to turn off your second factor."
            ) from None
