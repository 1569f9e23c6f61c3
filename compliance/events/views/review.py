"""The committee's page for one entry. Its forms all post back to it, so nothing typed is lost."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from boats.errors import Refused
from boats.forms.evidence import EvidenceForm
from boats.views.figures import revision_page
from boats.views.owned import attach_from
from compliance.accounts.models import signed_in
from compliance.events.actions import certifying, contacting, deciding, entering, verifying
from compliance.events.emails import notifications
from compliance.events.emails.links import owner_link
from compliance.events.entries import ballast, matching
from compliance.events.entries.decisions import question_without_reply
from compliance.events.entries.page_stamps import ENTRY, check_entry
from compliance.events.entries.readiness import Readiness
from compliance.events.forms import entries as entry_forms
from compliance.events.models import Decision, Entry, Stage
from compliance.events.roles import OFFICIALS
from compliance.events.views.gone import still_there
from compliance.events.views.lookups import club_context, entry_for, number, posted, typed_in
from compliance.events.views.review_figures import sections_of, unflagged_warnings
from compliance.mail.models import Letter
from rules.document.model import MOVING_BALLASTS

_DONE = {
    Decision.Kind.ACCEPT: "{entry} is accepted.",
    Decision.Kind.REJECT: "{entry} is rejected.",
    Decision.Kind.ASK: "The entry now waits for its owner.",
}


class _Page:
    """The page's forms, and a `do_` method for each button, which runs if its form is valid."""

    def __init__(self, request: HttpRequest, entry: Entry) -> None:
        self.request, self.entry, self.user = request, entry, signed_in(request)
        self.action = request.POST.get("action", "")
        self.sender: dict[str, Any] = {"by": self.user, "opened": request.POST.get("opened")}
        self.seen: dict[str, Any] = self.sender | {"revision": number(request.POST.get("revision"))}
        contact = {"name": entry.contact_name, "email": entry.contact_email}
        self.decision = entry_forms.DecisionForm(request.POST if self.action in _DONE else None)
        self.note = entry_forms.NoteForm(*posted(request, "verify"))
        self.revocation = entry_forms.RevocationForm(*posted(request, "revoke"))
        self.dispensation = entry_forms.DispensationForm(*posted(request, "dispense"))
        self.contact = entry_forms.ContactForm(*posted(request, "contact"), initial=contact)
        self.evidence = EvidenceForm(*posted(request, "attach"), facts=entry.revision.facts)

    def handle(self) -> bool:
        """Do what the button asks, and say whether it was done or the page must be shown again."""
        forms = (self.decision, self.note, self.revocation, self.dispensation, self.contact)
        if any(form.errors for form in forms):
            return False
        name = "decide" if self.action in _DONE else self.action
        try:
            return getattr(self, f"do_{name}", lambda: False)() is not False
        except Refused as refusal:
            messages.error(self.request, str(refusal))
            return False

    def tell_owner(self, text: str) -> None:
        if not notifications.can_reach(self.entry):
            text += " No mail went: pass on the owner’s link."
        messages.success(self.request, text)

    def do_verify(self) -> None:
        keys, note = self.request.POST.getlist("key"), self.note.cleaned_data["note"]
        verifying.verify(self.entry, keys, note=note, **self.seen)

    def do_unverify(self) -> None:
        verifying.unverify(self.entry, [self.request.POST.get("key", "")], **self.seen)

    def do_decide(self) -> None:
        reason = self.decision.cleaned_data["reason"]
        after = number(self.request.POST["after"]) if "after" in self.request.POST else None
        deciding.decide(self.entry, self.action, reason=reason, after=after, **self.seen)
        self.tell_owner(_DONE[Decision.Kind(self.action)].format(entry=self.entry))

    def do_dispense(self) -> None:
        given = self.dispensation.cleaned_data
        deciding.dispense(
            self.entry,
            authority=given["authority"],
            reference=given["reference"],
            letter=given["letter"].read(),
            letter_name=given["letter"].name,
            **self.seen,
        )

    def do_cancel_dispensation(self) -> None:
        deciding.cancel_dispensation(self.entry, **self.seen)

    def do_issue(self) -> None:
        replacing = self.request.POST.get("serial", "")
        certificate = certifying.issue(self.entry, replacing=replacing, **self.sender)
        self.tell_owner(f"Certificate {certificate} is issued.")

    def do_revoke(self) -> None:
        serial, reason = self.request.POST.get("serial", ""), self.revocation.cleaned_data["why"]
        certifying.revoke(self.entry, serial, by=self.user, reason=reason)
        self.tell_owner(f"Certificate {serial} is revoked.")

    def do_contact(self) -> None:
        contacting.set_contact(self.entry, **self.contact.cleaned_data, **self.sender)

    def do_remind(self) -> None:
        if not contacting.remind(self.entry, **self.sender):
            raise Refused("No mail could be sent. Copy the owner’s link instead.")
        messages.success(self.request, f"A reminder is on its way to {self.entry.owner_email}.")

    def do_attach(self) -> bool:
        entering.require_keeper(self.entry, self.user)
        check_entry(self.entry, self.sender["opened"], "attach")
        return attach_from(self.request, self.evidence, self.entry.boat)

    def do_declare(self) -> None:
        entering.declare(self.entry, self.request.POST.getlist("clause"), **self.sender)

    def do_take_figures(self) -> None:
        entering.take_listed_figures(self.entry, **self.sender)

    def do_move(self) -> None:
        pk = number(self.request.POST.get("division"))
        gone = "That division has been removed."
        division = still_there(self.entry.event.divisions.all(), gone, self.request.path, pk=pk)
        deciding.move(self.entry, division, **self.sender)

    def do_ballast(self) -> None:
        kind = self.request.POST.get("ballast", "")
        verifying.set_ballast(self.entry, kind, correct=True, **self.seen)

    def do_withdraw(self) -> None:
        entering.withdraw(self.entry, **self.sender)

    def do_reinstate(self) -> None:
        deciding.reinstate(self.entry, **self.sender)


def review(request: HttpRequest, pk: int) -> HttpResponse:
    page = _Page(request, entry_for(request, pk))
    if request.method == "POST" and page.handle():
        return redirect(request.path)
    return render(request, "events/review.html", _context(request, page, entry_for(request, pk)))


def _context(request: HttpRequest, page: _Page, entry: Entry) -> dict[str, Any]:
    readiness = Readiness(entry)
    context = club_context(request, entry.event.club)
    is_own = entry.belongs_to(page.user)
    may_decide = context["can"]["decide"] and entry.is_live and not is_own
    sections = sections_of(readiness)
    last_word = entry.history.filter(action__in=("answered", *Decision.Kind.values)).first()
    waiting = entry.event.entries.filter(stage__in=(Stage.VERIFY, Stage.READY)).exclude(pk=entry.pk)
    unsent = Letter.objects.filter(topic=notifications.topic_of(entry)).exclude(status="sent")
    has_unverified = any(section.has_unverified for section in sections)
    may_dispense = deciding.may_hold_dispensation(entry)
    may_hide_moving = not is_own and entry.ballast not in MOVING_BALLASTS
    # A refusal can find the entry in a state for which the page no longer has the form.
    is_shown = {
        page.decision: may_decide,
        page.note: may_decide and has_unverified,
        page.revocation: entry.certificate is not None,
        page.dispensation: may_decide and may_dispense and not hasattr(entry, "dispensation"),
        page.contact: entry.is_live and entry.boat.owner_id is None,
    }
    return context | {
        "opened": ENTRY.stamp(entry),
        "typed": [row for form, shown in is_shown.items() if not shown for row in typed_in(form)],
        "ballasts": ballast.CHOICES,
        "chosen_ballast": request.POST.get("ballast") or entry.ballast or ballast.UNKNOWN,
        "may_set_ballast": may_decide and ballast.is_for_committee(entry),
        "ballast_reopens": ballast.reopenings(entry) if may_decide else [],
        "ballast_signs": ballast.signs_of_moving(entry) if may_hide_moving else [],
        "entry": entry,
        "event": entry.event,
        "readiness": readiness,
        "sections": sections,
        "warnings": unflagged_warnings(readiness),
        "has_unverified": has_unverified,
        "last_answer": last_word if last_word and last_word.action == "answered" else None,
        "question": question_without_reply(entry),
        "forms": page,
        "ticked": request.POST.getlist("key"),
        "is_own": is_own,
        "may_decide": may_decide,
        "may_keep": may_decide and entry.boat.owner_id is None,
        "listed_changes": matching.listed_changes(entry),
        "may_dispense": may_dispense,
        "owner_link": owner_link(entry),
        "can_mail": notifications.can_reach(entry),
        "failed_emails": unsent.filter(status="failed"),
        "delayed_emails": unsent.exclude(status="failed").exclude(last_error=""),
        "history": entry.history.select_related("by"),
        "next_entry": waiting.filter(pk__gt=entry.pk).first() or waiting.first(),
    }


def figures(request: HttpRequest, pk: int) -> HttpResponse:
    """An official enters the data for an owner who has not claimed the boat."""
    entry = entry_for(request, pk, OFFICIALS)
    try:
        entering.require_keeper(entry, signed_in(request))
    except Refused as refusal:
        messages.error(request, str(refusal))
        return redirect(entry.review_url)
    return revision_page(request, entry.boat, entry.review_url)
