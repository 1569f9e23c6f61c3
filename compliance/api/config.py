"""The API's settings. The project's settings import this, so it imports no models."""

from typing import Any

REST_FRAMEWORK: dict[str, Any] = {
    # A browser's session never counts, so no call needs a CSRF token.
    "DEFAULT_AUTHENTICATION_CLASSES": ["compliance.api.tokens.BearerAuthentication"],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_PARSER_CLASSES": ["compliance.api.parsing.JsonObjectParser"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_CONTENT_NEGOTIATION_CLASS": "compliance.api.parsing.AlwaysJson",
    "DEFAULT_METADATA_CLASS": None,
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "DEFAULT_THROTTLE_CLASSES": [
        "rest_framework.throttling.AnonRateThrottle",
        "rest_framework.throttling.UserRateThrottle",
    ],
    # Enough to assess a national fleet, one boat at a time, without waiting.
    "DEFAULT_THROTTLE_RATES": {"anon": "600/minute", "user": "1200/minute"},
    # Count by REMOTE_ADDR, where our middleware has put the caller's own address.
    "NUM_PROXIES": 0,
    "EXCEPTION_HANDLER": "compliance.api.errors.respond",
    # An error can quote a key that is not valid Unicode.
    "UNICODE_JSON": False,
}

SPECTACULAR_SETTINGS: dict[str, Any] = {
    "TITLE": "Keelmark API",
    "VERSION": "1",
    # 3.1 takes the boat document's JSON Schema as pydantic writes it.
    "OAS_VERSION": "3.1.0",
    "COMPONENT_SPLIT_REQUEST": True,
    "SORT_OPERATIONS": False,
    "POSTPROCESSING_HOOKS": ["compliance.api.openapi.complete"],
    "TAGS": [
        {"name": "rules", "description": "Assess a boat. These need no account."},
        {"name": "boats", "description": "Your own boats, their revisions and their evidence."},
        {"name": "hulls", "description": "Hull files, and stability calculated from them."},
        {"name": "clubs", "description": "The clubs in which you hold a role."},
        {"name": "events", "description": "Events and their divisions."},
        {"name": "entries", "description": "Entering, and where an entry stands."},
        {"name": "review", "description": "What officials do with an entry."},
        {"name": "certificates", "description": "Signed certificates."},
        {"name": "jobs", "description": "Batches of certificates."},
    ],
}
