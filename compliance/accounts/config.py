"""More of django-allauth's settings. The project's settings import this, so it uses no models."""

from typing import Any

ALLAUTH_SETTINGS: dict[str, Any] = {
    "ACCOUNT_ADAPTER": "compliance.accounts.adapters.AccountAdapter",
    # Otherwise anyone could have this site write to a stranger.
    "ACCOUNT_EMAIL_UNKNOWN_ACCOUNTS": False,
    "ACCOUNT_REAUTHENTICATION_METHODS": ["password", "mfa"],
    # These limits go by account or by failure. compliance.site.rate_limits counts the rest.
    "ACCOUNT_RATE_LIMITS": {
        "login_failed": "100/10m/ip,10/15m/key",
        "reset_password": "5/h/key",
        **dict.fromkeys(("login", "signup", "reset_password_from_key")),
    },
    "MFA_ADAPTER": "compliance.accounts.adapters.SecondFactorAdapter",
    "MFA_SUPPORTED_TYPES": ["totp", "recovery_codes"],
    "MFA_TOTP_ISSUER": "Keelmark",
    # A code may be one step out either way, for a phone whose clock is a little off.
    "MFA_TOTP_TOLERANCE": 1,
    # A site with no mail server cannot verify an address.
    "MFA_ALLOW_UNVERIFIED_EMAIL": True,
}
