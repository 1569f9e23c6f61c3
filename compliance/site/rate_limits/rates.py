"""The rates, and counting against them in the default cache."""

import math
import time
from contextlib import suppress
from dataclasses import dataclass
from ipaddress import IPv6Address, IPv6Network, ip_address

from django.conf import settings
from django.core.cache import cache
from django.http import HttpRequest

MINUTE, HOUR = 60, 3600


@dataclass(frozen=True)
class Rate:
    name: str
    most: int
    seconds: int


# A marina's whole fleet can share one address.
SIGN_IN = Rate("sign-in", 300, 10 * MINUTE)
SIGN_UP = Rate("sign-up", 100, HOUR)
RESET = Rate("reset", 60, HOUR)
QUICK_CHECK = Rate("quick-check", 1200, 10 * MINUTE)
UPLOAD = Rate("upload", 300, 10 * MINUTE)
LINK = Rate("link", 1200, 10 * MINUTE)
PAGE = Rate("page", 1200, MINUTE)
# Health checks are counted apart, so that a busy site is never taken for a dead one.
HEALTH = Rate("health", 1200, MINUTE)
BAD_TOKEN = Rate("bad-token", 60, MINUTE)
EXPORT = Rate("export", 10, HOUR)
# Each test sheet is a PDF to render, and needs no account.
TEST_SHEET = Rate("test-sheet", 60, 10 * MINUTE)

# The keys are URL names. Any other address that needs no account counts as PAGE.
OF_ANY_REQUEST = {
    "boats:check_figures": QUICK_CHECK,
    "boats:check_result": QUICK_CHECK,
    "advice:check_test_pdf": TEST_SHEET,
    "reports:public": LINK,
    "events:claim": LINK,
    "events:join": LINK,
    "account_reset_password_from_key": LINK,
    "health": HEALTH,
    "leaving:export": EXPORT,
}
OF_SENDING = {
    "account_login": SIGN_IN,
    "mfa_authenticate": SIGN_IN,
    "demo_login": SIGN_IN,
    "account_signup": SIGN_UP,
    "setup": SIGN_UP,
    "account_reset_password": RESET,
    "account_reset_password_from_key": RESET,
    "reports:upload": UPLOAD,
}


def address_of(request: HttpRequest) -> str:
    """Give the address to count against. For IPv6 it is the /64, which one subscriber holds."""
    given = str(request.META.get("REMOTE_ADDR", ""))
    with suppress(ValueError):
        if isinstance(address := ip_address(given), IPv6Address):
            return str(address.ipv4_mapped or IPv6Network((int(address), 64), strict=False))
    return given


def count(rate: Rate, who: str) -> int:
    """Count one request, and give the seconds that it must wait: 0 if it may go ahead."""
    if not settings.RATE_LIMITED:
        return 0
    window, elapsed = divmod(time.time(), rate.seconds)
    key = f"rate:{rate.name}:{who}:{window:.0f}"
    try:
        used = 1 if cache.add(key, 1, rate.seconds) else cache.incr(key)
    except ValueError:
        # The cache was emptied between the two calls.
        used = 1
    return math.ceil(rate.seconds - elapsed) if used > rate.most else 0
