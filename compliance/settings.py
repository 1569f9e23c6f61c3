"""Django settings. docs/running/settings.md lists the environment variables."""

import os
import warnings
from urllib.parse import urlsplit

from csp.constants import NONE, SELF
from django.http.request import split_domain_port

from compliance.accounts.config import ALLAUTH_SETTINGS
from compliance.api import config as api_config
from compliance.mail.config import mail_settings
from compliance.site import environment, paths

# pyHanko warns on import of an algorithm that we do not use.
warnings.filterwarnings("ignore", "DSA is deprecated")

DATA_DIR = paths.data_dir()
DEMO = paths.is_demo()
# Printed in each certificate's QR code, so it must be an address that the public can reach.
BASE_URL = environment.base_url()
_HTTPS = BASE_URL.startswith("https://")
# Keelmark does not speak TLS itself, so an https address means a proxy.
PROXIES = environment.whole_number("KEELMARK_PROXIES", default=int(_HTTPS), least=0)

DEBUG = False
SECRET_KEY, *SECRET_KEY_FALLBACKS = environment.secret_keys(DATA_DIR)
ALLOWED_HOSTS = [*environment.LOOPBACK_HOSTS, split_domain_port(urlsplit(BASE_URL).netloc)[0]]
CSRF_TRUSTED_ORIGINS = [BASE_URL]
SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = SECURE_SSL_REDIRECT = _HTTPS
SECURE_SSL_HOST = urlsplit(BASE_URL).netloc
SECURE_REDIRECT_EXEMPT = ["^healthz/$"]
SECURE_HSTS_SECONDS = 365 * 24 * 3600 if _HTTPS else 0
# HSTS for subdomains and in browsers' own lists would bind the club's other sites.
SILENCED_SYSTEM_CHECKS = ["security.W005", "security.W021"]
# Cookies ignore the port, so a demo beside a real server would sign its users out.
SESSION_COOKIE_NAME = "keelmark_demo_session" if DEMO else "keelmark_session"

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.forms",
    "compliance",
    "compliance.accounts",
    "boats",
    "reports",
    "compliance.jobs",
    "compliance.mail",
    "compliance.events",
    "compliance.hulls",
    "compliance.api",
    "compliance.advice",
    "allauth",
    "allauth.account",
    "allauth.mfa",
    "django_htmx",
    "rest_framework",
    "drf_spectacular",
    "drf_spectacular_sidecar",
]

MIDDLEWARE = [
    "compliance.site.middleware.behind_proxies",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "csp.middleware.CSPMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "compliance.site.rate_limits.middleware.RequestLimits",
    "django.middleware.csrf.CsrfViewMiddleware",
    "compliance.site.middleware.StorableText",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    # Every page needs a login unless its view says otherwise.
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "allauth.account.middleware.AccountMiddleware",
]

ROOT_URLCONF = "compliance.urls"

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        # An override extends the template of its own name, to fill blocks from a higher layer.
        "DIRS": [paths.asset_dir("templates") / "overrides", paths.asset_dir("templates")],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "compliance.views.site_context",
            ],
        },
    },
]
# The largest rulebook, and a boat with long lists, post more fields than the default allows.
DATA_UPLOAD_MAX_NUMBER_FIELDS = 10_000
FORM_RENDERER = "django.forms.renderers.TemplatesSetting"

DATABASES = {"default": environment.database(DATA_DIR)}
CACHES = {"default": environment.cache()}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = ["allauth.account.auth_backends.AuthenticationBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator"},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
]
LOGIN_URL = "account_login"
LOGIN_REDIRECT_URL = "home"
ACCOUNT_LOGIN_METHODS = {"email"}
ACCOUNT_SIGNUP_FIELDS = ["email*", "password1*"]
ACCOUNT_SIGNUP_FORM_CLASS = "compliance.accounts.forms.NameForm"
ACCOUNT_EMAIL_SUBJECT_PREFIX = "Keelmark: "
ACCOUNT_USER_MODEL_USERNAME_FIELD = None
ACCOUNT_EMAIL_VERIFICATION = "none"
ACCOUNT_SESSION_REMEMBER = True
globals().update(ALLAUTH_SETTINGS)
RATE_LIMITED = True

# The demo's addresses are invented, so it sends nothing.
globals().update(mail_settings({} if DEMO else os.environ))

REST_FRAMEWORK = api_config.REST_FRAMEWORK
SPECTACULAR_SETTINGS = api_config.SPECTACULAR_SETTINGS

CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": [SELF],
        "img-src": [SELF, "data:"],
        "object-src": [NONE],
        "base-uri": [NONE],
        "form-action": [SELF],
        "frame-ancestors": [NONE],
    }
}

LANGUAGE_CODE = "en-au"
TIME_ZONE = environment.time_zone()
USE_TZ = True

STATIC_URL = "/static/"
STATICFILES_DIRS = [
    paths.asset_dir("static"),
    ("fonts/sans", paths.font_dir("font_source_sans_pro")),
    ("fonts/serif", paths.font_dir("font_source_serif_pro")),
]
WHITENOISE_USE_FINDERS = True
MEDIA_ROOT = DATA_DIR / "files"
STORAGES = {
    "default": environment.file_storage(),
    "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "handlers": {"console": {"class": "logging.StreamHandler"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {"django.request": {"level": "ERROR"}, "waitress.queue": {"level": "ERROR"}},
}
