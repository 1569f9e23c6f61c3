"""Events and entries as owners and the public see them."""

from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone

from boats.forms.evidence import EvidenceForm
from boats.views.owned import attach_from
from compliance.accounts.models import signed_in
from compliance.events.actions import entering
from compliance.events.audit.trail import STAFF_ONLY
from compliance.events.board import queries
from compliance.events.emails.links import entry_claimed_by
from compliance.events.entries import matching
from compliance.events.entries.page_stamps import ENTRY, FOR_OWNERS, check_entry
from compliance.events.entries.readiness import Readiness
from compliance.events.forms.entries import AnswerForm, EnterForm
from compliance.events.models import Event, Status
from compliance.events.roles import own_entries
from compliance.events.views.lookups import number, posted, showing_refusal, typed_in
from rules.document.model import BALLASTS


@login_not_required
def open_events(request: HttpRequest) -> HttpResponse:
    coming = Event.objects.filter(ends_on__gte=timezone.localdate())
    events = coming.select_related("club").prefetch_related("divisions__own_rules")
    return render(request, "events/open.html", {"events": events})


@login_not_required
def accepted(request: HttpRequest, pk: int) -> HttpResponse:
    event = get_object_or_404(Event, pk=pk, publishes_accepted=True)
    context = {"event": event, "entries": queries.accepted(event), **event.scope}
    return render(request, "events/accepted.html", context)


def enter(request: HttpRequest, pk: int) -> HttpResponse:
    event, user = get_object_or_404(Event, pk=pk), signed_in(request)
    chosen = {"boat": number(request.GET["boat"])} if "boat" in request.GET else {}
    form = EnterForm(*posted(request), owner=user, event=event, initial=chosen)
    if form.is_valid():
        with showing_refusal(form):
            entry = entering.enter(**form.cleaned_data, by=user)
            messages.success(request, f"{entry} is entered in {event}.")
            return redirect(entry)
    context = {"event": event, "form": form, "has_boats": user.boats.exists()}
    return render(request, "events/enter.html", context)


def entry(request: HttpRequest, pk: int) -> HttpResponse:
    user = signed_in(request)
    entry = get_object_or_404(own_entries(user), pk=pk)
    answer = AnswerForm(*posted(request, "answer"))
    evidence = EvidenceForm(*posted(request, "attach"), facts=entry.revision.facts)
    action, opened = request.POST.get("action"), request.POST.get("opened")
    with showing_refusal(request):
        if answer.is_valid():
            entering.answer(entry, answer.cleaned_data["text"], by=user, opened=opened)
            messages.success(request, "The committee has your answer.")
        elif action == "declare":
            entering.declare(entry, request.POST.getlist("clause"), by=user, opened=opened)
        elif action == "take_figures":
            entering.take_listed_figures(entry, by=user, opened=opened)
        elif action == "withdraw":
            entering.withdraw(entry, by=user, opened=opened)
        elif evidence.is_bound:
            check_entry(entry, opened, "attach")
            action = action if attach_from(request, evidence, entry.boat) else None
        else:
            action = None
        if action:
            return redirect(entry)
    latest = entry.issued.first()
    context = {
        "entry": entry,
        "certificate": latest.certificate if latest else None,
        "readiness": Readiness(entry),
        "decision": entry.decisions.first(),
        "was_asked": entry.decisions.filter(~Q(kind="accept")).exists(),
        "listed_changes": matching.listed_changes(entry),
        "opened": ENTRY.stamp(entry, FOR_OWNERS),
        "typed": [] if entry.is_live and entry.status != Status.ACCEPTED else typed_in(answer),
        "ballast_in_words": BALLASTS.get(entry.ballast),
        "answer_form": answer,
        "evidence_form": evidence,
        "history": entry.history.exclude(action__in=STAFF_ONLY).select_related("by"),
    }
    return render(request, "events/entry.html", context)


@login_not_required
def claim(request: HttpRequest, token: str) -> HttpResponse:
    entry = entry_claimed_by(token)
    if entry and entry.boat.owner_id and entry.boat.owner_id == request.user.pk:
        return redirect(entry)
    if entry is None or entry.boat.owner_id:
        return render(request, "events/claim.html", status=404)
    context: dict[str, object] = {"entry": entry}
    if request.user.is_authenticated:
        user = signed_in(request)
        boats = (
            user.boats.exclude(entries__event=entry.event).select_related("latest").order_by("pk")
        )
        if request.method == "POST":
            chosen = number(request.POST.get("boat"))
            boat = get_object_or_404(boats, pk=chosen) if chosen else None
            with showing_refusal(request):
                entering.claim(entry, by=user, as_boat=boat, opened=request.POST.get("opened"))
                return redirect(entry)
        if entry.is_live and entry.status != Status.ACCEPTED:
            context |= {"boats": boats, "opened": ENTRY.stamp(entry, FOR_OWNERS)}
    return render(request, "events/claim.html", context)
