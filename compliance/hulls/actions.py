"""What an owner does with hulls and studies. Each function raises `Refused` with the reason."""

import hashlib
from collections.abc import Mapping
from typing import Any

from django.core.files import File
from django.db import transaction
from django.db.models import Count, QuerySet, Sum

from boats import evidence
from boats.errors import Refused
from boats.hydrostatics.geometry import MAX_FACES, MAX_MEGABYTES
from boats.hydrostatics.study import parse_study
from boats.models import CALCULATION, Boat, Revision
from boats.revisions import revise
from compliance.accounts.models import User
from compliance.hulls import tasks
from compliance.hulls.models import HullFile, Study, Work
from compliance.hulls.proposed_revision import ProposedRevision
from compliance.hulls.sheet import render_sheet, sheet_name
from compliance.jobs.models import Job
from compliance.jobs.runner import start

MAX_BYTES = MAX_MEGABYTES * 2**20
LIMIT = f"{MAX_MEGABYTES} MB and {MAX_FACES:,} triangles"
# For each user, so that no one fills the queue or the store.
MOST_JOBS = 2
MOST_HULLS = 50
MOST_STUDIES = 300
MOST_MEGABYTES = 2000
CHANGED = "The boat’s figures have changed since you looked. See what the study would do now."


def hulls_of(user: User) -> QuerySet[HullFile]:
    return HullFile.objects.filter(boat__owner=user).select_related("job", "boat__latest")


def studies_of(user: User) -> QuerySet[Study]:
    studies = Study.objects.filter(hull__boat__owner=user)
    return studies.select_related("job", "hull__boat__latest", "revision")


def check_size(filename: str, size: int) -> None:
    if not size:
        raise Refused(f"{filename} is empty.")
    if size > MAX_BYTES:
        raise Refused(
            f"{filename} is larger than the limit of {MAX_MEGABYTES} MB. Export it as binary STL, "
            "or with a coarser mesh."
        )


def upload(boat: Boat, file: "File[Any]", *, by: User) -> HullFile:
    """Store a hull file and start reading it, unless the boat has this very file already."""
    filename = (file.name or "hull")[-255:]
    check_size(filename, file.size)
    digest = hashlib.sha256()
    for chunk in file.chunks():
        digest.update(chunk)
    # The name counts, because it can decide how the file is read.
    same = boat.hulls.filter(sha256=digest.hexdigest(), filename=filename)
    if held := same.first():
        return held
    _check_queue(by)
    _check_store(by, file.size)
    hull = HullFile(
        boat=boat, filename=filename, size=file.size, sha256=digest.hexdigest(), created_by=by
    )
    # Outside the transaction, since on SQLite every other writer would wait for a large file.
    hull.file.save("upload", file, save=False)
    try:
        with transaction.atomic():
            _lock_user(by)
            if not (held := same.first()):
                _check_store(by, file.size)
                hull.job = _start(tasks.READ, by)
                hull.save()
    except BaseException:
        hull.file.delete(save=False)
        raise
    if held:
        hull.file.delete(save=False)
    return held or hull


@transaction.atomic
def read_again(hull: HullFile, reading: Mapping[str, Any], *, by: User) -> None:
    """Read a hull again, as suggested if `reading` is empty. Studies keep their own reading."""
    _lock_user(by)
    hull.refresh_from_db()
    cancel(hull)
    hull.job, hull.reading = _start(tasks.READ, by), dict(reading)
    hull.result_json, hull.error, hull.finished_at = "", "", None
    hull.save()


@transaction.atomic
def start_study(hull: HullFile, inputs: Mapping[str, Any], *, by: User) -> Study:
    """Start a study, or raise StudyError. A second tap gives the study that is under way."""
    inputs = parse_study(inputs).model_dump(mode="json", exclude_defaults=True)
    _lock_user(by)
    hull.refresh_from_db()
    if not hull.is_done:
        raise Refused(f"{hull} has not been read, so nothing can be calculated from it.")
    for study in hull.studies.filter(finished_at=None).select_related("job"):
        if study.in_hand and (study.inputs, study.reading) == (inputs, hull.reading):
            return study
    if studies_of(by).count() >= MOST_STUDIES:
        raise Refused(f"You can keep {MOST_STUDIES} studies. Remove one first.")
    job = _start(tasks.CALCULATE, by)
    return hull.studies.create(job=job, inputs=inputs, reading=hull.reading, created_by=by)


def adopt(study: Study, *, by: User, based_on: int) -> Revision:
    """Make a study's figures the boat's own. `based_on` is the revision that the user saw."""
    if not study.is_done:
        raise Refused(f"{study} has no result.")
    if refusal := ProposedRevision(study).refusal:
        raise Refused(refusal)
    # Before the transaction, since other writers would wait for it.
    sheet = render_sheet(study)
    with transaction.atomic():
        boat = study.hull.boat = Boat.objects.select_for_update().get(pk=study.hull.boat_id)
        if not Study.objects.select_for_update().filter(pk=study.pk).exists():
            raise Refused(f"{study} has been removed.")
        proposal = ProposedRevision(study)
        earlier = list(boat.current.evidence.filter(kind=CALCULATION))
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


def cancel(work: Work) -> None:
    if work.job and not work.finished_at:
        work.job.cancel()


@transaction.atomic
def remove_study(study: Study) -> None:
    if Study.objects.select_for_update().filter(pk=study.pk).exclude(revision=None).exists():
        raise Refused(f"{study} is kept, because a revision of the boat rests on it.")
    cancel(study)
    study.delete()


@transaction.atomic
def remove_hull(hull: HullFile) -> None:
    for study in hull.studies.defer("result_json"):
        remove_study(study)
    cancel(hull)
    hull.delete()
    transaction.on_commit(lambda: hull.file.delete(save=False), robust=True)


def _lock_user(user: User) -> None:
    """Lock the user's row, so that two requests at once do not both find room."""
    User.objects.select_for_update().get(pk=user.pk)


def _start(kind: str, user: User) -> Job:
    _check_queue(user)
    return start(kind, user=user, payload={})


def _check_queue(user: User) -> None:
    if user.jobs.filter(kind__in=tasks.SECONDS, finished_at=None).count() >= MOST_JOBS:
        raise Refused(
            f"You have {MOST_JOBS} hull calculations in hand. Wait for one to finish, or cancel it."
        )


def _check_store(user: User, size: int) -> None:
    files = HullFile.objects.filter(created_by=user)
    held = files.aggregate(count=Count("pk"), size=Sum("size", default=0))
    if held["count"] >= MOST_HULLS or held["size"] + size > MOST_MEGABYTES * 2**20:
        raise Refused(
            f"You can keep {MOST_HULLS} hull files, of {MOST_MEGABYTES:,} MB in all. "
            "Remove one first."
        )
