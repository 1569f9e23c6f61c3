import time
from pathlib import Path
from tempfile import gettempdir

import pytest
from django.core.files.base import ContentFile
from django.utils import timezone

from compliance.hulls import actions
from compliance.hulls.models import Study
from compliance.jobs import sweep
from compliance.jobs.models import Job
from tests.compliance.hulls.samples import HALF_DEEP, box_file
from tests.compliance.jobs.test_redis import launch, store  # noqa: F401
from tests.compliance.jobs.waiting import wait_for

pytestmark = [pytest.mark.django_db(transaction=True), pytest.mark.services]

# Dozens of curves, so that there is a midway at which to be killed.
LONG = {
    "conditions": dict.fromkeys(("minimum_operating", "loaded_arrival", "sailing"), HALF_DEEP),
    "canting_keel": {"mass_kg": 4000, "pivot_z_m": 0, "centre_z_m": -1, "cant_deg": 20},
    "ballast_tanks": [
        {"name": f"Tank {x}", "capacity_l": 100, "x_m": x, "offset_m": 1.5, "z_m": 1}
        for x in (3, 5, 7)
    ],
}


def wait_until_midway(job):
    deadline = time.monotonic() + 60
    while not job.done and time.monotonic() < deadline:
        time.sleep(0.01)
        job.refresh_from_db()


def test_a_worker_killed_midway_through_a_study_leaves_exactly_one_result(launch, cast, boat):  # noqa: F811
    first = launch()
    hull = actions.upload(boat, ContentFile(box_file(), name="box.obj"), by=cast.owner)
    wait_for(hull.job, status="done")
    job = actions.start_study(hull, LONG, by=cast.owner).job
    wait_until_midway(job)
    first.kill()
    first.wait()
    job.refresh_from_db()
    assert job.status == "running" and 0 < job.done < job.total
    assert Study.objects.get().result == {}

    Job.objects.update(heartbeat_at=timezone.now() - sweep.SILENCE_LIMIT)
    launch(), launch()
    wait_for(job, status="done")

    assert job.attempts == 2
    (study,) = Study.objects.all()
    centred = study.result["conditions"]["minimum_operating"]["curves"]["centred"]
    # On its side, the box has B at half its depth.
    assert centred["gz90_m"] == pytest.approx(1 - HALF_DEEP["vcg_m"], abs=1e-6)
    assert not list(Path(gettempdir()).glob(f"keelmark-hull-{job.pk}*"))
