from allauth.mfa.base.views import authenticate
from allauth.mfa.totp.views import activate_totp
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache

from compliance.accounts import second_factor
from compliance.accounts.forms import NameForm
from compliance.accounts.models import signed_in


def account(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    form = NameForm(request.POST or None, initial={"name": user.name})
    if form.is_valid():
        form.signup(request, user)
        messages.success(request, "Your name is saved.")
        return redirect("accounts:account")
    context = {
        "form": form,
        "has_second_factor": second_factor.is_on(user),
        "offers_second_factor": second_factor.is_offered_to(user),
    }
    return render(request, "accounts/account.html", context)


@never_cache
def activate_second_factor(request: HttpRequest) -> HttpResponse:
    if not second_factor.is_offered_to(signed_in(request)):
        raise PermissionDenied("A second factor is for people who hold a role in a club.")
    return activate_totp(request)  # type: ignore[no-any-return]


@login_not_required
def ask_for_code(request: HttpRequest) -> HttpResponse:
    # allauth takes a form with no code for a security key's, and those are not set up here.
    if request.method == "POST" and "code" not in request.POST:
        return redirect(request.path)
    return authenticate(request)  # type: ignore[no-any-return]
