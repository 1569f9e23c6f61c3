"""Applies the limits. It stands before the CSRF check, which is the first to read a body."""

import math
from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseBase, JsonResponse
from django.shortcuts import render
from django.utils.deprecation import MiddlewareMixin
from rest_framework.views import APIView

from boats.hydrostatics.geometry import MAX_MEGABYTES as MAX_HULL_MB
from compliance.site.rate_limits import rates

MAX_REQUEST_MB = 110
# Room for a certificate that is too large to be told so by its form, or for several GZ tables.
MAX_ANONYMOUS_REQUEST_MB = 12
MAX_HULL_REQUEST_MB = MAX_HULL_MB + 10
_TAKING_HULLS = ("hulls:upload", "api:hulls")


class RequestLimits(MiddlewareMixin):
    def process_view(self, request: HttpRequest, view: Any, *unused: Any) -> HttpResponse | None:
        most = MAX_HULL_REQUEST_MB if _view_name(request) in _TAKING_HULLS else MAX_REQUEST_MB
        # The API counts its own calls, and reads no file before it knows the caller.
        if issubclass(getattr(view, "cls", object), APIView):
            return _too_large(request, most)
        if wait := _count(request, is_public=not getattr(view, "login_required", True)):
            return too_many_requests(request, wait)
        known = request.user.is_authenticated if _length(request) else True
        return _too_large(request, most if known else MAX_ANONYMOUS_REQUEST_MB)

    def process_response(
        self, request: HttpRequest, response: HttpResponseBase
    ) -> HttpResponseBase:
        """Count only refused tokens, so that one stale script cannot shut out its neighbours."""
        failed = response.status_code == 401
        if failed and (wait := rates.count(rates.BAD_TOKEN, rates.address_of(request))):
            return too_many_requests(request, wait)
        return response


def _view_name(request: HttpRequest) -> str:
    return request.resolver_match.view_name if request.resolver_match else ""


def _count(request: HttpRequest, *, is_public: bool) -> int:
    name = _view_name(request)
    if request.method not in ("GET", "HEAD") and name in rates.OF_SENDING:
        # Count by address even with an account, or each new one would bring a new allowance.
        return rates.count(rates.OF_SENDING[name], rates.address_of(request))
    rate = rates.OF_ANY_REQUEST.get(name, rates.PAGE if is_public else None)
    if rate is None:
        return 0
    # The health check must answer while the database, which holds the sessions, is down.
    known = rate != rates.HEALTH and request.user.is_authenticated
    return rates.count(rate, f"user-{request.user.pk}" if known else rates.address_of(request))


def _refusal(request: HttpRequest, status: int, detail: str, **context: int) -> HttpResponse:
    """Refuse a call to the API with `detail`, and any other request with the status's page."""
    if request.resolver_match and request.resolver_match.namespace == "api":
        return JsonResponse({"detail": detail}, status=status)
    return render(request, f"{status}.html", context, status=status)


def too_many_requests(request: HttpRequest, seconds: int) -> HttpResponse:
    detail = f"Too many calls from this address. Try again in {seconds} seconds."
    response = _refusal(request, 429, detail, minutes=math.ceil(seconds / 60))
    response["Retry-After"] = str(seconds)
    return response


def _length(request: HttpRequest) -> int:
    """Give the body's declared length, which is as much as Django will read."""
    try:
        return int(request.META.get("CONTENT_LENGTH") or 0)
    except ValueError:
        return 0


def _too_large(request: HttpRequest, limit: int) -> HttpResponse | None:
    if _length(request) <= limit * 2**20:
        return None
    detail = f"The request is larger than the limit of {limit} MB."
    return _refusal(request, 413, detail, limit=limit)
