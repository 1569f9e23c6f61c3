"""A box 10 m by 4 m by 2 m, whose figures have closed forms, and the steps of a study."""

from functools import cache

from django.core.files.base import ContentFile

from compliance.demo import hull as demo
from compliance.hulls import actions, calculations
from compliance.hulls.actions import adopt
from compliance.jobs.models import Job
from compliance.jobs.runner import run_job

BOX_BOAT = {"name": "Brick", "hull": "monohull", "ballast": "fixed", "loa_m": 10}
# It floats at 1 m, where KB is 0.5 m and BM is 4² / 12 m.
HALF_DEEP = {"mass_kg": 41_000, "vcg_m": 0.7}
SIMPLE = {"step_deg": 5, "conditions": {"minimum_operating": HALF_DEEP}}
_FACES = ("1 3 7 5", "2 6 8 4", "1 5 6 2", "3 4 8 7", "1 2 4 3", "5 7 8 6")


def box_file(per_metre=1, deck=True):
    corners = [(x, y, z) for x in (0, 10) for y in (-2, 2) for z in (0, 2)]
    lines = ["v " + " ".join(str(per_metre * each) for each in corner) for corner in corners]
    lines += [f"f {face}" for face in _FACES if deck or face != _FACES[1]]
    return "\n".join(lines).encode()


def run_jobs():
    for job in Job.objects.filter(status="queued"):
        run_job(job.pk)


def in_this_process(job, work, **limits):
    """Stands in for `run_isolated` where a test is not about the job, since a process is slow."""
    return work(job.report)


def read_hull(boat, data=None, name="box.obj"):
    hull = actions.upload(boat, ContentFile(data or box_file(), name=name), by=boat.owner)
    run_jobs()
    return actions.hulls_of(boat.owner).get(pk=hull.pk)


def studied(hull, inputs=SIMPLE):
    study = actions.start_study(hull, inputs, by=hull.boat.owner)
    run_jobs()
    return actions.studies_of(hull.boat.owner).get(pk=study.pk)


def adopted(hull, inputs=SIMPLE):
    study = studied(hull, inputs)
    adopt(study, by=hull.boat.owner, based_on=study.hull.boat.current.number)
    return study.hull.boat


def yacht(cast, **changes):
    """The demo's hull, of a boat that it makes eligible for every numbered category."""
    return read_hull(
        cast.boat(demo.BOAT | changes, evidence=False), demo.hull_file(), demo.FILENAME
    )


@cache
def _box_outcomes():
    def ignore(done, total):
        pass

    read = calculations.read(box_file, "box.obj", {}, None, ignore)
    return read, calculations.calculate(box_file, "box.obj", read["reading"], SIMPLE, ignore)


def finished_study(boat):
    """Made with no job, for tests of access."""
    (read, found), made = (
        _box_outcomes(),
        {"created_by": boat.owner, "finished_at": boat.created_at},
    )
    file = {"file": ContentFile(box_file(), name="upload"), "filename": "box.obj", "size": 1}
    hull = boat.hulls.create(**file, sha256="0" * 64, **read, **made)
    return hull.studies.create(inputs=SIMPLE, reading=hull.reading, **found, **made)
