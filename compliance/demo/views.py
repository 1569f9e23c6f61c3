from django.conf import settings
from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.http import require_POST

from compliance.accounts.demo_logins import LOGINS
from compliance.accounts.models import User


@login_not_required
@require_POST
def sign_in(request: HttpRequest) -> HttpResponse:
    if not settings.DEMO:
        raise Http404
    emails = [person.email for person in LOGINS if person.role == request.POST.get("role")]
    login(request, get_object_or_404(User, email__in=emails))
    address = request.POST.get("next", "")
    return redirect(address if url_has_allowed_host_and_scheme(address, None) else "home")
