"""Reading entries, and what owners do with them."""

from django.core.exceptions import PermissionDenied
from django.db.models.functions import Lower
from django.http import FileResponse
from django.shortcuts import get_object_or_404
from rest_framework.request import Request
from rest_framework.response import Response

from compliance.api.openapi import FILE
from compliance.api.serializers.actions import (
    AnswerSerializer,
    DeclarationsSerializer,
    NewEntrySerializer,
)
from compliance.api.serializers.entries import (
    EntryFilterSerializer,
    EntryRowSerializer,
    EntrySerializer,
    HistoryLineSerializer,
)
from compliance.api.views.base import Endpoint, entry_action, operation
from compliance.events.actions import entering
from compliance.events.audit.trail import STAFF_ONLY
from compliance.events.board import queries
from compliance.events.entries.readiness import Readiness
from compliance.events.models import Division
from compliance.events.roles import staffed_entries, visible_entries
from compliance.events.views import downloads
from reports.models import with_status


class Entries(Endpoint):
    @operation(
        "entries_list",
        "List your own entries and your clubs’, by name",
        EntryRowSerializer(many=True),
        query=EntryFilterSerializer,
    )
    def get(self, request: Request) -> Response:
        asked = {key: str(value) for key, value in self.asked.items()}
        # The stage is the committee's working, which a filter would give away to an owner.
        entries = (staffed_entries if "stage" in asked else visible_entries)(self.user)
        exact = {key: asked[key] for key in ("event", "boat", "status") if key in asked}
        rows = queries.filtered(entries.filter(**exact), asked).order_by(Lower("name"), "pk")
        rows = with_status(rows, "certificate")
        rows = rows.defer("assessment", "revision__document", "certificate__record")
        return self.page(rows, EntryRowSerializer, staffed_clubs=self.staffed_clubs)

    @operation("entries_enter", "Enter your boat", {201: EntrySerializer}, body=NewEntrySerializer)
    def post(self, request: Request) -> Response:
        given = self.body()
        boat = get_object_or_404(self.user.boats, pk=given["boat"])
        division = get_object_or_404(Division, pk=given["division"])
        return self.entry_response(entering.enter(boat, division, by=self.user).pk, 201)


class OneEntry(Endpoint):
    @operation("entries_read", "Read an entry, with its assessment", EntrySerializer)
    def get(self, request: Request, pk: int) -> Response:
        return self.entry_response(pk)


class History(Endpoint):
    @operation(
        "entries_history", "List its history, newest first", HistoryLineSerializer(many=True)
    )
    def get(self, request: Request, pk: int) -> Response:
        entry = self.visible_entry(pk)
        lines = entry.history.select_related("by")
        if entry.event.club_id not in self.staffed_clubs:
            lines = lines.exclude(action__in=STAFF_ONLY)
        return self.page(lines, HistoryLineSerializer)


class EntryEvidence(Endpoint):
    @operation("entries_evidence", "Download a file of the entry’s own revision", FILE)
    def get(self, request: Request, pk: int, evidence_id: int) -> FileResponse:
        return downloads.evidence(request, pk, evidence_id)


class Answers(Endpoint):
    @entry_action("entries_answer", "Answer the committee (owner)", body=AnswerSerializer)
    def post(self, request: Request, pk: int) -> Response:
        entry = self.visible_entry(pk)
        if entry.boat.owner_id != self.user.pk:
            raise PermissionDenied("Only the boat’s owner can answer.")
        entering.answer(entry, **self.body(), **self.asked, by=self.user)
        return self.entry_response(pk)


class Declarations(Endpoint):
    @entry_action(
        "entries_declare",
        "Make declarations (owner, or officials for an unclaimed boat)",
        body=DeclarationsSerializer,
    )
    def post(self, request: Request, pk: int) -> Response:
        entry = self.visible_entry(pk)
        entering.require_keeper(entry, self.user)
        declarations = Readiness(entry).assessment["entry_declarations"]
        given = {item["clause"]: item["given"] for item in declarations}
        clauses = self.body(asked=given)["clauses"]
        # A repeated call has nothing left to do.
        if not all(given[clause] for clause in clauses):
            entering.declare(entry, clauses, **self.asked, by=self.user)
        return self.entry_response(pk)


class Withdrawal(Endpoint):
    @entry_action("entries_withdraw", "Withdraw (owner or officials)")
    def post(self, request: Request, pk: int) -> Response:
        entering.withdraw(self.visible_entry(pk), **self.asked, by=self.user)
        return self.entry_response(pk)
