"""The two pages for people, the schema that one of them shows, and every other address."""

from functools import cache
from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import resolve, reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods, require_safe
from drf_spectacular.generators import SchemaGenerator

from compliance.accounts.models import User, signed_in
from compliance.api.tokens import create_token
from compliance.events.views.lookups import number, posted


class TokenForm(forms.Form):
    name = forms.CharField(
        label="What is it for?", max_length=80, help_text="Such as “Club website”."
    )

    def __init__(self, *args: Any, user: User) -> None:
        super().__init__(*args)
        self.user = user

    def clean_name(self) -> str:
        name: str = self.cleaned_data["name"]
        # Reloading the page that shows a secret would otherwise make a second token.
        if self.user.api_tokens.filter(name=name).exists():
            raise forms.ValidationError("You have a token of this name. Revoke it, or use another.")
        return name


@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
def tokens(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    if "revoke" in request.POST:
        token = get_object_or_404(user.api_tokens, pk=number(request.POST["revoke"]))
        token.delete()
        messages.success(request, f"“{token}” is revoked.")
        return redirect(request.path)
    form, secret = TokenForm(*posted(request), user=user), None
    if form.is_valid():
        form, secret = TokenForm(user=user), create_token(user, form.cleaned_data["name"])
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


@login_not_required
@csrf_exempt
def elsewhere(request: HttpRequest) -> HttpResponse:
    """Only a read is redirected: a client would repeat a POST as a GET, and seem to succeed."""
    reads = request.method in ("GET", "HEAD")
    if reads and request.path == reverse("api:elsewhere"):
        return redirect("api:docs")
    lacks_slash = resolve(f"{request.path_info}/").url_name != "elsewhere"
    if reads and lacks_slash:
        return redirect(request.get_full_path(force_append_slash=True))
    hint = "End it with a slash." if lacks_slash else f"See {reverse('api:docs')}."
    return JsonResponse({"detail": f"The API has no such address. {hint}"}, status=404)
