"""What a request needs before any view sees it."""

from collections.abc import Callable
from ipaddress import ip_address
from typing import Any

from django.conf import settings
from django.http import Http404, HttpRequest, HttpResponseBase, QueryDict
from django.utils.deprecation import MiddlewareMixin
from rest_framework.views import APIView

Respond = Callable[[HttpRequest], HttpResponseBase]


def behind_proxies(respond: Respond) -> Respond:
    """Give the request the visitor's own address and scheme, in place of the proxy's."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        # A proxy that does not say is taken to serve the public address, or redirects would loop.
        scheme = settings.BASE_URL.partition(":")[0]
        if settings.PROXIES:
            told = request.META.get("HTTP_X_FORWARDED_PROTO", "").partition(",")[0].strip().lower()
            scheme = told if told in ("http", "https") else scheme
            if address := _visitor(request.META.get("HTTP_X_FORWARDED_FOR", "")):
                request.META["REMOTE_ADDR"] = address
        request.META["wsgi.url_scheme"] = scheme
        return respond(request)

    return middleware


def _visitor(forwarded_for: str) -> str:
    """Find the visitor's address. Each proxy appends its caller, and the rest can be forged."""
    hop = forwarded_for.split(",")[-settings.PROXIES :][0].strip()
    # Some proxies add the port.
    if "]:" in hop or hop.count(":") == 1:
        hop = hop.rpartition(":")[0]
    try:
        address = ip_address(hop.strip("[]"))
    except ValueError:
        return ""
    # Rate limits count IPv6 addresses by network, which would make all of these one visitor.
    return str(getattr(address, "ipv4_mapped", None) or address)


class StorableText(MiddlewareMixin):
    """Keeps NUL out of requests. PostgreSQL cannot hold one, and text pasted from a PDF can."""

    def process_view(self, request: HttpRequest, view: Any, *unused: Any) -> None:
        # The API reads its own requests, and refuses a NUL by name.
        if issubclass(getattr(view, "cls", object), APIView):
            return
        if "\0" in request.path:
            raise Http404
        request.GET = _mended(request.GET)  # type: ignore[assignment]
        if request.method == "POST":
            request.POST = _mended(request.POST)  # type: ignore[assignment]


def _mended(given: QueryDict) -> QueryDict:
    """Replace each NUL with U+FFFD, so that "11", NUL, "8" is still no number."""
    if not any("\0" in text for key, values in given.lists() for text in (key, *values)):
        return given
    mended = QueryDict(mutable=True)
    for key, values in given.lists():
        key, *values = (text.replace("\0", "\ufffd") for text in (key, *values))
        mended.setlist(key, values)
    return mended
