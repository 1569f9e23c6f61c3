"""A club's own pages: events, people, key and log."""

from operator import itemgetter

from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.db.models import Count, Q
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_POST

from compliance.accounts.models import signed_in
from compliance.events.actions import signing_keys
from compliance.events.entries.page_stamps import CLUB_DETAILS, CLUB_KEY
from compliance.events.forms.clubs import ClubDetailsForm, ClubForm, InvitationForm, KeyForm
from compliance.events.models import Status
from compliance.events.roles import ADMINISTRATORS, OFFICIALS
from compliance.events.setup import clubs
from compliance.events.views import lookups
from compliance.events.views.downloads import download
from compliance.events.views.editing import Editing
from compliance.events.views.gone import still_there
from compliance.events.views.lookups import club_for, club_page, posted, showing_refusal


def create(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    if not user.is_site_administrator:
        raise PermissionDenied("Only the site’s administrator can create a club.")
    form = ClubForm(*posted(request))
    if form.is_valid():
        name, code, email = itemgetter("club_name", "code", "contact_email")(form.cleaned_data)
        return redirect(clubs.found_club(name, code, contact_email=email, by=user))
    context = {"form": form, "heading": "Create a club", "button": "Create the club", "back": "/"}
    return render(request, "events/form.html", context)


def events(request: HttpRequest, pk: int) -> HttpResponse:
    club = club_for(request, pk)
    counted = club.events.annotate(
        entered=Count("entries", filter=~Q(entries__status=Status.WITHDRAWN)),
        accepted=Count("entries", filter=Q(entries__status=Status.ACCEPTED)),
    ).order_by("-starts_on")
    return club_page(request, club, "events/club.html", events=counted)


def people(request: HttpRequest, pk: int) -> HttpResponse:
    club = club_for(request, pk, OFFICIALS)
    context = lookups.club_context(request, club)
    administers = context["can"]["administer"]
    form = InvitationForm(*posted(request), may_invite_administrators=administers)
    if form.is_valid():
        email, role = form.cleaned_data["email"], form.cleaned_data["role"]
        with showing_refusal(form):
            link, mailed = clubs.invite(club, email, role, by=signed_in(request))
            if mailed:
                messages.success(request, f"The invitation is on its way to {email}.")
                return redirect(request.path)
            context |= {"link": link, "invited": email}
            form = InvitationForm(may_invite_administrators=administers)
    context |= {
        "form": form,
        "memberships": club.memberships.select_related("user").order_by("user__name", "pk"),
        "invitations": club.invitations.filter(expires_at__gt=timezone.now()).order_by("pk"),
    }
    return render(request, "events/people.html", context)


@require_POST
def cancel_invitation(request: HttpRequest, pk: int, invitation_id: int) -> HttpResponse:
    invitation = still_there(
        club_for(request, pk, OFFICIALS).invitations.all(),
        "That invitation has been used, cancelled or sent again. If it was used, its holder is "
        "now on the committee.",
        reverse("events:people", args=[pk]),
        pk=invitation_id,
    )
    clubs.cancel_invitation(invitation, by=signed_in(request))
    return redirect("events:people", pk)


@require_POST
def remove_member(request: HttpRequest, pk: int, membership_id: int) -> HttpResponse:
    club = club_for(request, pk, ADMINISTRATORS)
    gone, back = "That person has already left that role.", reverse("events:people", args=[pk])
    membership = still_there(club.memberships.all(), gone, back, pk=membership_id)
    with showing_refusal(request):
        clubs.remove_member(membership, by=signed_in(request))
        if membership.user == request.user:
            return redirect("home")
    return redirect("events:people", pk)


@login_not_required
def join(request: HttpRequest, token: str) -> HttpResponse:
    if request.method == "POST" and request.user.is_authenticated:
        with showing_refusal(request):
            membership = clubs.join(token, by=signed_in(request))
            messages.success(request, f"You have joined {membership.club} as {membership.role}.")
            return redirect(membership.club)
    invitation = clubs.invitation_for(token)
    status = 200 if invitation else 404
    return render(request, "events/join.html", {"invitation": invitation}, status=status)


def settings(request: HttpRequest, pk: int) -> HttpResponse:
    club, user = club_for(request, pk, ADMINISTRATORS), signed_in(request)
    held = {"club_name": club.name, "contact_email": club.contact_email}
    details = ClubDetailsForm(*posted(request, "details"), initial=held)
    key = KeyForm(*posted(request, "upload"))
    editing, key_opened = Editing(request, details, CLUB_DETAILS, club), CLUB_KEY.stamp(club)
    if details.is_valid():
        name, email = itemgetter(*held)(details.cleaned_data)
        with editing.saving({"name": name, "contact_email": email}):
            clubs.change_details(club, name, email, by=user, opened=editing.opened)
            messages.success(request, "The club’s details are saved.")
            return redirect(request.path)
    if key.is_valid() or request.POST.get("action") == "generate":
        given = key.cleaned_data if key.is_bound else {}
        with showing_refusal(key if key.is_bound else request):
            pkcs12 = given["file"].read() if given else None
            password, opened = given.get("password", ""), request.POST.get("opened")
            signing_keys.replace_key(club, by=user, pkcs12=pkcs12, password=password, opened=opened)
            messages.success(request, "New certificates will be signed with the new key.")
            return redirect(request.path)
    listed = [
        (each, signing_keys.entries_to_reissue(club, each).count() if each.leaked_at else 0)
        for each in signing_keys.keys_of(club)
    ]
    context = {"details": details, "editing": editing, "key_form": key, "opened": key_opened}
    return club_page(request, club, "events/club_settings.html", keys=listed, **context)


def public_key(request: HttpRequest, pk: int) -> FileResponse:
    club = club_for(request, pk)
    return download(signing_keys.trust_bundle(club), f"{club.code}.pem")


def log(request: HttpRequest, pk: int) -> HttpResponse:
    club = club_for(request, pk)
    records = club.audit.select_related("by", "entry").defer("entry__assessment")
    page = Paginator(records, 100).get_page(request.GET.get("page"))
    return club_page(request, club, "events/log.html", page=page)
