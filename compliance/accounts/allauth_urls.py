"""Those of django-allauth's pages that Keelmark uses.

Its email pages stay shut. The address tells whose boat an imported entry is, so an official who
could change theirs could accept their own boat.
"""

from allauth.account.urls import urlpatterns as account_patterns
from django.urls import include, path

from compliance.accounts import views

_OPEN = {
    "account_login",
    "account_logout",
    "account_inactive",
    "account_signup",
    "account_reauthenticate",
    "account_change_password",
    "account_set_password",
    "account_reset_password",
    "account_reset_password_done",
    "account_reset_password_from_key",
    "account_reset_password_from_key_done",
}

urlpatterns = [
    *(pattern for pattern in account_patterns if pattern.name in _OPEN),
    path("2fa/totp/activate/", views.activate_second_factor, name="mfa_activate_totp"),
    path("2fa/authenticate/", views.ask_for_code, name="mfa_authenticate"),
    path("2fa/", include("allauth.mfa.urls")),
]
