"""What officials do with an entry. A judgement names the revision that they looked at."""

from django.http import FileResponse
from django.shortcuts import get_object_or_404
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from boats.errors import Refused
from compliance.api.openapi import FILE
from compliance.api.serializers import actions
from compliance.api.serializers.entries import DecisionSerializer, EntrySerializer
from compliance.api.views.base import Endpoint, entry_action, operation
from compliance.events.actions import deciding, inspecting, verifying
from compliance.events.roles import OFFICIALS
from compliance.events.views import downloads
from compliance.events.views.lookups import entry_for
from rules import RULEBOOKS, DocumentError
from rules.document.keys import flatten

_WAIVED = [book.dispensation.clause for book in RULEBOOKS.values() if book.dispensation]


class Verifications(Endpoint):
    @entry_action(
        "review_verify",
        "Mark figures as verified (officials)",
        body=actions.NewVerificationSerializer,
    )
    def post(self, request: Request, pk: int) -> Response:
        entry = entry_for(request, pk, OFFICIALS)
        verifying.verify(entry, **self.body(), **self.asked, by=self.user)
        return self.entry_response(pk)


class OneVerification(Endpoint):
    @entry_action(
        "review_unverify", "Take back a verification (officials)", query=actions.SeenEntrySerializer
    )
    def delete(self, request: Request, pk: int, key: str) -> Response:
        entry = entry_for(request, pk, OFFICIALS)
        # A mistyped key must not look as if the verification were gone.
        get_object_or_404(entry.verifications, key=key)
        verifying.unverify(entry, [key], **self.asked, by=self.user)
        return self.entry_response(pk)


class Decisions(Endpoint):
    @operation("review_decisions", "List decisions, newest first", DecisionSerializer(many=True))
    def get(self, request: Request, pk: int) -> Response:
        return self.page(self.visible_entry(pk).decisions.select_related("by"), DecisionSerializer)

    @operation(
        "review_decide",
        "Accept, reject or ask for more (officials)",
        {201: DecisionSerializer},
        body=actions.NewDecisionSerializer,
        query=actions.OpenedSerializer,
    )
    def post(self, request: Request, pk: int) -> Response:
        """Accepting needs an entry with no `blockers`. No one decides on their own boat."""
        entry, given = entry_for(request, pk, OFFICIALS), self.body()
        # A program must not overturn a colleague's decision that it has never read.
        after = given.pop("after", None) or 0
        if not after and (last := entry.decisions.first()):
            raise Refused(
                f"{last.by} has decided on {entry}. Read decision {last.pk}, and name it as after."
            )
        decision = deciding.decide(entry, **given, after=after, **self.asked, by=self.user)
        return Response(DecisionSerializer(decision).data, 201)


class Inspection(Endpoint):
    @operation(
        "review_inspect",
        "Record a measurer’s findings at the event (officials)",
        {201: EntrySerializer},
        body=actions.NewInspectionSerializer,
    )
    def post(self, request: Request, pk: int) -> Response:
        """They count as verified, for this entry alone, and replace any that were recorded."""
        entry, given = entry_for(request, pk, OFFICIALS), self.body()
        seen = {"revision": given["revision"], "after": given.get("after") or 0}
        try:
            inspecting.record(entry, flatten(given["document"]), **seen, by=self.user)
        except DocumentError as error:
            raise Refused(f"The findings do not fit the boat’s data. {error}") from None
        return self.entry_response(pk, 201)


class Dispensation(Endpoint):
    parser_classes = [MultiPartParser]

    @operation(
        "review_dispense",
        f"Record a dispensation from {' or '.join(_WAIVED)} (officials)",
        {201: EntrySerializer},
        body=actions.NewDispensationSerializer,
        query=actions.OpenedSerializer,
    )
    def post(self, request: Request, pk: int) -> Response:
        entry, given = entry_for(request, pk, OFFICIALS), self.body()
        upload = given["letter"]
        given |= {"letter": upload.read(), "letter_name": upload.name}
        deciding.dispense(entry, **given, **self.asked, by=self.user)
        return self.entry_response(pk, 201)

    @entry_action(
        "review_cancel_dispensation",
        "Cancel the dispensation (officials)",
        query=actions.SeenEntrySerializer,
    )
    def delete(self, request: Request, pk: int) -> Response:
        entry = entry_for(request, pk, OFFICIALS)
        deciding.cancel_dispensation(entry, **self.asked, by=self.user)
        return self.entry_response(pk)


class DispensationLetter(Endpoint):
    @operation("review_letter", "Download the dispensation’s letter", FILE)
    def get(self, request: Request, pk: int) -> FileResponse:
        return downloads.letter(request, pk)


class Move(Endpoint):
    @entry_action(
        "review_move", "Move to another division (officials)", body=actions.MoveSerializer
    )
    def post(self, request: Request, pk: int) -> Response:
        """An accepted entry reopens, and its certificate is revoked."""
        entry, given = entry_for(request, pk, OFFICIALS), self.body()
        division = get_object_or_404(entry.event.divisions, pk=given["division"])
        deciding.move(entry, division, **self.asked, by=self.user)
        return self.entry_response(pk)


class Reinstatement(Endpoint):
    @entry_action("review_reinstate", "Undo a withdrawal (officials)")
    def post(self, request: Request, pk: int) -> Response:
        deciding.reinstate(entry_for(request, pk, OFFICIALS), **self.asked, by=self.user)
        return self.entry_response(pk)
