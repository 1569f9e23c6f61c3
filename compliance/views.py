"""The pages of the site as a whole: home, first run and health."""

from ipaddress import ip_address
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.db import transaction
from django.db.models import Count, Q
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.cache import never_cache

from compliance.accounts.demo_logins import LOGINS
from compliance.accounts.forms import AdministratorForm
from compliance.accounts.models import User, signed_in
from compliance.events import roles
from compliance.events.forms.clubs import ClubForm
from compliance.events.models import Stage, Status
from compliance.events.setup.clubs import found_club
from compliance.mail import outbox
from compliance.site.environment import LOOPBACK_HOSTS
from compliance.site.health import FAILING, OK, broker_health, database_health


def site_context(request: HttpRequest) -> dict[str, Any]:
    return {"demo": settings.DEMO, "demo_logins": LOGINS, "mail_configured": outbox.is_configured()}


@login_not_required
def home(request: HttpRequest) -> HttpResponse:
    if not request.user.is_authenticated:
        return redirect("setup") if _awaits_setup(request) else render(request, "landing.html")
    user = signed_in(request)
    to_do = Q(entries__stage__in=(Stage.MATCH, Stage.VERIFY, Stage.READY))
    events = roles.staffed_events(user).filter(ends_on__gte=timezone.localdate())
    context = {
        "awaits_setup": _awaits_setup(request),
        "boats": user.boats.select_related("latest").order_by("pk"),
        "entries": roles.own_entries(user).order_by("-event__starts_on", "name"),
        "clubs": roles.clubs_of(user),
        "events": events.annotate(
            entered=Count("entries", filter=~Q(entries__status=Status.WITHDRAWN)),
            accepted=Count("entries", filter=Q(entries__status=Status.ACCEPTED)),
            to_do=Count("entries", filter=to_do),
        ).order_by("starts_on"),
    }
    return render(request, "home.html", context)


def _awaits_setup(request: HttpRequest) -> bool:
    """Offer setup only at the server itself. Behind a proxy, every visitor seems to be there."""
    is_public = urlsplit(settings.BASE_URL).hostname not in LOOPBACK_HOSTS
    return (
        not is_public
        and _is_loopback(request.META.get("REMOTE_ADDR", ""))
        and not User.objects.filter(is_site_administrator=True).exists()
    )


def _is_loopback(address: str) -> bool:
    try:
        return ip_address(address).is_loopback
    except ValueError:
        # A Unix socket has no address.
        return False


@login_not_required
# One transaction from the check onward, so that two tabs cannot both be first.
@transaction.atomic
def setup(request: HttpRequest) -> HttpResponse:
    if not _awaits_setup(request):
        raise Http404
    data = request.POST if request.method == "POST" else None
    # Someone who signed up before coming here keeps that account.
    person = None if request.user.is_authenticated else AdministratorForm(data)
    club_form = ClubForm(data)
    if all([club_form.is_valid(), person is None or person.is_valid()]):
        user = User.objects.create_user(**person.cleaned_data) if person else signed_in(request)
        user.is_site_administrator = True
        user.save(update_fields=["is_site_administrator"])
        details = club_form.cleaned_data
        club = found_club(
            details["club_name"], details["code"], contact_email=details["contact_email"], by=user
        )
        login(request, user)
        messages.success(request, f"{club} is ready, with its own key for signing certificates.")
        return redirect(club)
    return render(request, "setup.html", {"person": person, "club_form": club_form})


@login_not_required
@never_cache
def health(request: HttpRequest) -> JsonResponse:
    """Pages work without the broker, so a load balancer asks for `?only=database`."""
    parts = {"database": database_health()}
    if request.GET.get("only") != "database":
        parts["broker"] = broker_health()
    status = FAILING if FAILING in parts.values() else OK
    return JsonResponse({"status": status, **parts}, status=200 if status == OK else 503)
