"""Making tokens, and telling whose one is."""

import hashlib
import secrets
from datetime import timedelta
from typing import Any

from django.contrib import messages
from django.http import HttpRequest
from django.utils import timezone
from rest_framework.authentication import BaseAuthentication
from rest_framework.exceptions import AuthenticationFailed
from rest_framework.request import Request

from compliance.accounts.models import User
from compliance.api.models import Token

# Lets a person or a scanner recognise a token that has leaked.
PREFIX = "keelmark_"
# Noting every use would make each read queue for SQLite's one writer.
USE_NOTED_EVERY = timedelta(minutes=1)


def _hashed(secret: str) -> str:
    # 256 random bits cannot be guessed, so a slow hash would add nothing.
    return hashlib.sha256(secret.encode()).hexdigest()


def create_token(user: User, name: str) -> str:
    """Make a token and give its secret, of which only a hash is kept."""
    secret = PREFIX + secrets.token_urlsafe(32)
    Token.objects.create(user=user, name=name, secret_hash=_hashed(secret))
    return secret


def revoke_after_reset(request: HttpRequest, user: User, **_: Any) -> None:
    """Revoke tokens when a password is reset, so that the account's last holder keeps no way in."""
    if user.api_tokens.all().delete()[0]:
        messages.warning(request, "Your API tokens are revoked. Create new ones under Account.")


class BearerAuthentication(BaseAuthentication):
    def authenticate(self, request: Request) -> tuple[User, Token] | None:
        scheme, _, secret = request.headers.get("Authorization", "").partition(" ")
        if scheme.lower() != "bearer":
            return None
        held = Token.objects.filter(secret_hash=_hashed(secret.strip()), user__is_active=True)
        token = held.select_related("user").first()
        if token is None:
            raise AuthenticationFailed("That token is unknown or revoked.")
        now = timezone.now()
        if token.last_used_at is None or now - token.last_used_at >= USE_NOTED_EVERY:
            Token.objects.filter(pk=token.pk).update(last_used_at=now)
        return token.user, token

    def authenticate_header(self, request: Request) -> str:
        return "Bearer"
