"""What the lead and its helpers do in turn, without processes."""

from datetime import timedelta

import pytest

from compliance.events.actions.certificate_batches import start_batch
from compliance.jobs import parts, sweep
from compliance.jobs.runner import run_job
from reports.certificates import issuing
from reports.models import Certificate


@pytest.fixture
def job(cast, fleet):
    return start_batch(cast.event, fleet, by=cast.secretary)


@pytest.fixture
def before(monkeypatch):
    """Have something happen each time that this boat's certificate is about to be made."""
    prepare = issuing.prepare

    def arrange(name, happen):
        def preparing(content, **options):
            if content.boat["name"] == name:
                happen()
            return prepare(content, **options)

        monkeypatch.setattr(issuing, "prepare", preparing)

    return arrange


def test_a_boat_that_kills_its_worker_is_given_up_and_the_rest_are_printed(job, before):
    def die():
        raise SystemExit

    before("Brant", die)
    for _ in range(2):
        with pytest.raises(SystemExit):
            run_job(job.pk)
        sweep.release_silent_jobs(timedelta(0))
    run_job(job.pk)
    job.refresh_from_db()
    assert (job.status, job.result["printed"], job.files.count()) == ("done", 2, 2)
    assert [failure["boat"] for failure in job.result["failures"]] == ["Brant"]


def test_no_one_helps_with_a_cancelled_batch(job, before):
    def cancel():
        job.cancel()
        parts.help_with(job.pk)

    before("Auk", cancel)
    run_job(job.pk)
    assert (job.status, Certificate.objects.count(), job.files.count()) == ("cancelled", 1, 0)


def test_a_helper_hands_back_a_failure_that_ends_the_batch(cast, job, before):
    def leave():
        cast.secretary.memberships.all().delete()
        parts.help_with(job.pk)
        assert not job.parts.exclude(lent_at=None).exists()

    before("Auk", leave)
    run_job(job.pk)
    job.refresh_from_db()
    assert (job.status, job.done, job.result["printed"]) == ("failed", 1, 1)
    assert "no longer issue" in job.error
