"""Making a study's figures the boat's own."""

from django.db import transaction

from boats import evidence
from boats.errors import Refused
from boats.models import CALCULATION, Boat, Revision
from boats.revisions import revise
from compliance.accounts.models import User
from compliance.hulls.models import Study
from compliance.hulls.proposal import Proposal
from compliance.hulls.sheet import render_sheet, sheet_name

CHANGED = "The boat’s figures have changed since you looked. See what the study would do now."


def adopt(study: Study, *, by: User, based_on: int) -> Revision:
    """The boat's newest revision. `based_on` is the number of the one that the user saw."""
    if not study.is_done:
        raise Refused(f"{study} has no result.")
    if refusal := Proposal(study).refusal:
        raise Refused(refusal)
    # Before the transaction, since other writers would wait for it.
    sheet = render_sheet(study)
    with transaction.atomic():
        boat = study.hull.boat = Boat.objects.select_for_update().get(pk=study.hull.boat_id)
        if not Study.objects.select_for_update().filter(pk=study.pk).exists():
            raise Refused(f"{study} has been removed.")
        proposal, earlier = Proposal(study), list(boat.current.evidence.filter(kind=CALCULATION))
        if proposal.is_in_use and earlier:
            return boat.current
        seen = boat.revisions.filter(number=based_on).first()
        # A file attached in the meantime is no conflict.
        if proposal.refusal or seen is None or seen.document != boat.current.document:
            raise Refused(proposal.refusal or CHANGED)
        if not earlier:
            evidence.check_room(boat)
        study.revision = revise(
            boat,
            by=by,
            document=proposal.document,
            calculated=True,
            attach=[evidence.store(boat, sheet, sheet_name(study), kind=CALCULATION, by=by)],
            detach=earlier,
            note=f"Calculated by Keelmark from {study.hull}, in study {study.pk}",
        )
        study.save(update_fields=["revision"])
    return study.revision
