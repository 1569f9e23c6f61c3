"""One signing key's page: what it signed, marking it as leaked, and reissuing."""

from collections import Counter

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect

from compliance.accounts.models import signed_in
from compliance.events.actions import signing_keys
from compliance.events.models import Event
from compliance.events.roles import ADMINISTRATORS
from compliance.events.views.lookups import club_for, club_page, showing_refusal
from compliance.mail import outbox


def signing_key(request: HttpRequest, pk: int, fingerprint: str) -> HttpResponse:
    club, user = club_for(request, pk, ADMINISTRATORS), signed_in(request)
    key = next((key for key in signing_keys.keys_of(club) if key.fingerprint == fingerprint), None)
    if key is None:
        raise Http404
    action = request.POST.get("action")
    if action == "leak":
        with showing_refusal(request):
            signing_keys.mark_leaked(club, key, by=user)
        return redirect(request.path)
    if action == "reissue":
        with showing_refusal(request):
            first, *others = signing_keys.reissue_signed_with(club, key, by=user)
            if others:
                messages.info(
                    request,
                    f"Batches have started for {len(others) + 1} events, and this is the first. "
                    "Each other event’s board leads to its own, under Export.",
                )
            return redirect("events:batch", first.payload["event"], first.pk)
        return redirect(request.path)
    waiting = Counter(signing_keys.entries_to_reissue(club, key).values_list("event", flat=True))
    context = {
        "key": key,
        "sends_mail": outbox.is_configured(),
        "is_in_use": signing_keys.is_in_use(club, key),
        "signed": signing_keys.signed_with(club, key).count(),
        "events": [(event, waiting[event.pk]) for event in Event.objects.filter(pk__in=waiting)],
        "to_reissue": waiting.total(),
        "finished": signing_keys.entries_relying_on(club, key).count() - waiting.total(),
    }
    return club_page(request, club, "events/signing_key.html", **context)
