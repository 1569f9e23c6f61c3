"""The pages on which anyone checks a certificate."""

from hashlib import sha256
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_safe

from reports.certificates.identifier import token_in
from reports.certificates.recompute import rulebook_of
from reports.forms import UploadForm
from reports.models import Certificate, with_status
from reports.signatures.keys import leaked_key_in
from reports.wording import date_range, spaced_fingerprint
from rules.engine import dispensation_under


@login_not_required
@require_safe
@never_cache
def public(request: HttpRequest, token: str) -> HttpResponse:
    certificate = _find(token=token)
    if certificate is None:
        return _unlisted(render(request, "reports/unknown.html", status=404))
    return _unlisted(render(request, "reports/public.html", _shown(certificate)))


@login_not_required
@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
def upload(request: HttpRequest) -> HttpResponse:
    form = UploadForm(request.POST, request.FILES) if request.method == "POST" else UploadForm()
    context: dict[str, Any] = {"form": form}
    if form.is_valid():
        pdf = form.cleaned_data["pdf"]
        if certificate := _find(sha256=sha256(pdf).hexdigest()):
            context |= {"outcome": "unchanged", **_shown(certificate)}
        elif (token := token_in(pdf)) and (original := _find(token=token)):
            context |= {"outcome": "changed", "original": original, "leaked": leaked_key_in(pdf)}
        else:
            context |= {"outcome": "unknown", "leaked": leaked_key_in(pdf)}
    return _unlisted(render(request, "reports/upload.html", context))


def _find(**lookup: str) -> Certificate | None:
    return with_status(Certificate.objects.filter(**lookup)).first()


def _shown(certificate: Certificate) -> dict[str, Any]:
    content = certificate.content
    rulebook = rulebook_of(content)
    return {
        "certificate": certificate,
        "status": certificate.status,
        "content": content,
        "subject": rulebook.subject,
        "left_out": rulebook.left_out,
        "waived": dispensation_under(rulebook),
        "event_dates": date_range(content.event_starts_on, content.event_ends_on),
        "fingerprint": spaced_fingerprint(certificate.record["key_fingerprint"]),
    }


def _unlisted(response: HttpResponse) -> HttpResponse:
    response["X-Robots-Tag"] = "noindex, nofollow"
    return response
