"""The pages of the site as a whole: home, first run and health."""

from ipaddress import ip_address
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.db import DatabaseError, transaction
from django.db.models import Count, Q
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.utils import timezone

from compliance.accounts.forms import AdministratorForm
from compliance.accounts.models import User, signed_in
from compliance.demo.logins import LOGINS
from compliance.events import access
from compliance.events.clubs import found_club
from compliance.events.forms.clubs import ClubForm
from compliance.events.models import Stage, Status
from compliance.mail import outbox


def site_context(request: HttpRequest) -> dict[str, Any]:
    return {"demo": settings.DEMO, "demo_logins": LOGINS, "mail_configured": outbox.is_configured()}


@login_not_required
def home(request: HttpRequest) -> HttpResponse:
    if not request.user.is_authenticated:
        return redirect("setup") if _awaits_setup(request) else render(request, "landing.html")
    user = signed_in(request)
    to_do = Q(entries__stage__in=(Stage.MATCH, Stage.VERIFY, Stage.READY))
    events = access.staffed_events(user).filter(ends_on__gte=timezone.localdate())
    context = {
        "boats": user.boats.select_related("latest").order_by("pk"),
        "entries": access.own_entries(user).order_by("-event__starts_on", "name"),
        "clubs": access.clubs_of(user),
        "events": events.annotate(
            entered=Count("entries", filter=~Q(entries__status=Status.WITHDRAWN)),
            accepted=Count("entries", filter=Q(entries__status=Status.ACCEPTED)),
            to_do=Count("entries", filter=to_do),
        ).order_by("starts_on"),
    }
    return render(request, "home.html", context)


def _awaits_setup(request: HttpRequest) -> bool:
    """Only for someone at the server itself. Behind a proxy every visitor seems to be."""
    is_public = urlsplit(settings.BASE_URL).hostname not in ("127.0.0.1", "localhost")
    return (
        not is_public
        and ip_address(request.META["REMOTE_ADDR"]).is_loopback
        and not User.objects.filter(is_site_administrator=True).exists()
    )


@login_not_required
def setup(request: HttpRequest) -> HttpResponse:
    if not _awaits_setup(request):
        raise Http404
    person, club_form = AdministratorForm(request.POST or None), ClubForm(request.POST or None)
    if all([person.is_valid(), club_form.is_valid()]):
        details = club_form.cleaned_data
        with transaction.atomic():
            user = User.objects.create_superuser(**person.cleaned_data)
            club = found_club(
                details["club_name"],
                details["code"],
                contact_email=details["contact_email"],
                by=user,
            )
        login(request, user)
        messages.success(request, f"{club} is ready, with its own key for signing certificates.")
        return redirect(club)
    return render(request, "setup.html", {"person": person, "club_form": club_form})


@login_not_required
def health(request: HttpRequest) -> JsonResponse:
    try:
        User.objects.exists()
    except DatabaseError:
        return JsonResponse({"status": "failing", "database": "failing"}, status=503)
    return JsonResponse({"status": "ok", "database": "ok"})
