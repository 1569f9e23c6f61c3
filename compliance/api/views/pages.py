"""The two pages for people, and the schema that one of them shows."""

from functools import cache
from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_safe
from drf_spectacular.generators import SchemaGenerator

from compliance.accounts.models import signed_in
from compliance.api.tokens import create_token
from compliance.events.views.lookups import number, posted


class TokenForm(forms.Form):
    name = forms.CharField(
        label="What is it for?", max_length=80, help_text="Such as “Club website”."
    )


@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
def tokens(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    if "revoke" in request.POST:
        token = get_object_or_404(user.api_tokens, pk=number(request.POST["revoke"]))
        token.delete()
        messages.success(request, f"“{token}” is revoked.")
        return redirect(request.path)
    form, secret = TokenForm(*posted(request)), None
    if form.is_valid():
        form, secret = TokenForm(), create_token(user, form.cleaned_data["name"])
    context = {"form": form, "secret": secret, "tokens": user.api_tokens.all()}
    return render(request, "api/tokens.html", context)


@login_not_required
@require_safe
def docs(request: HttpRequest) -> HttpResponse:
    return render(request, "api/docs.html")


@cache
def _schema() -> Any:
    """Slow to work out, and the same for everyone."""
    return SchemaGenerator().get_schema(public=True)  # type: ignore[no-untyped-call]


@login_not_required
@require_safe
def schema(request: HttpRequest) -> JsonResponse:
    return JsonResponse(_schema())
