"""These run their calculations in a real process."""

import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import Storage

from compliance.hulls import actions, tasks
from compliance.hulls.models import HullFile, Study
from compliance.jobs.models import Job
from tests.boats.pages import visit
from tests.compliance.hulls.samples import SIMPLE, in_this_process, read_hull, run_jobs, studied


class FarStorage(Storage):
    """As a store on another machine, whose files have no path here."""

    def __init__(self):
        self.held = {}

    def _save(self, name, content):
        self.held[name] = b"".join(content.chunks())
        return name

    def _open(self, name, mode="rb"):
        return ContentFile(self.held[name])

    def exists(self, name):
        return name in self.held


def test_a_study_runs_from_a_store_with_no_paths(boat, monkeypatch):
    monkeypatch.setattr(HullFile._meta.get_field("file"), "storage", FarStorage())

    study = studied(read_hull(boat))

    upright = study.result["conditions"]["minimum_operating"]["upright"]
    assert upright["draft_m"] == pytest.approx(1)
    assert study.job.done == study.job.total > 1


def test_an_input_at_fault_is_named_across_the_process(boat):
    high = {"conditions": {"sailing": {"mass_kg": 9000, "vcg_m": 90}}}

    assert list(studied(read_hull(boat), high).problems) == ["conditions.sailing.vcg_m"]


def test_a_limit_ends_the_job_with_its_reason(boat, monkeypatch):
    monkeypatch.setitem(tasks.SECONDS, tasks.READ, 0)

    hull = read_hull(boat)

    assert (hull.status, hull.job.status) == ("failed", "failed")
    assert "stopped at its limit" in hull.error


def test_the_page_follows_the_progress_until_the_job_ends(cast, owner, hull):
    study = actions.start_study(hull, SIMPLE, by=cast.owner)
    address = f"{study.get_absolute_url()}?progress"
    Job.objects.filter(pk=study.job_id).update(status="running", done=3, total=7)
    assert "Step 3 of 7" in owner.get(address).text

    page = visit(owner, study.get_absolute_url()).press("Cancel")

    assert f"Study {study.pk} was cancelled" in page.text
    assert owner.get(address)["HX-Refresh"] == "true"
    page.press("Calculate")
    run_jobs()
    assert [each.status for each in Study.objects.all()] == ["done", "cancelled"]


def test_a_result_that_comes_after_cancel_is_not_stored(hull, monkeypatch):
    def cancelled_at_the_end(job, work, **limits):
        fields = in_this_process(job, work)
        actions.cancel(Study.objects.get())
        return fields

    monkeypatch.setattr(tasks, "run_isolated", cancelled_at_the_end)

    study = studied(hull)

    assert (study.status, study.result) == ("cancelled", {})


def test_a_job_that_resumes_after_storing_its_result_leaves_it_alone(hull):
    study = studied(hull)
    Job.objects.filter(pk=study.job_id).update(status="queued", finished_at=None)

    run_jobs()

    assert Study.objects.get().finished_at == study.finished_at
    assert Job.objects.get(pk=study.job_id).status == "done"


def test_a_study_keeps_the_reading_that_it_began_with(cast, hull):
    study = actions.start_study(hull, SIMPLE, by=cast.owner)
    actions.read_again(hull, hull.reading | {"scale": 2}, by=cast.owner)

    run_jobs()

    assert Study.objects.get(pk=study.pk).result["hull"]["length_m"] == 10
    assert HullFile.objects.get().result["preview"]["length_m"] == 20
