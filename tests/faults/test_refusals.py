"""A mail server and a file store that say no."""

import pytest
from django.utils import timezone

from compliance.api.tokens import create_token
from compliance.jobs.models import Job
from compliance.jobs.runner import run_job
from compliance.mail import delivery
from compliance.mail.config import mail_settings
from compliance.mail.models import Letter
from reports.models import Certificate
from tests.cast import PDF, fresh
from tests.compliance.events.browser import Browser, upload, url
from tests.compliance.mail.smtp_server import SmtpServer
from tests.faults.batches import assert_printed_once
from tests.services import eventually

REFUSED = "The site could not store the file"


def test_a_refused_letter_leaves_the_decision_and_is_shown_to_the_committee(site, cast, settings):
    entry = cast.verify(cast.entered())
    with SmtpServer() as smtp:
        mail = {"KEELMARK_SMTP_URL": smtp.url, "KEELMARK_MAIL_FROM": "office@example.org"}
        site.variables |= mail
        site.serve()
        official = site.browser(cast.official)

        smtp.refuse_next["RCPT"] = "451 Try later"
        assert "Kestrel is accepted" in official.review(entry).press("accept")
        delayed = eventually(Letter.objects.filter(last_error__contains="451").first, "a refusal")
        page = official.review(entry)
        assert "has not reached olive@example.org yet" in page
        assert "Try later" in page
        assert (fresh(entry).status, smtp.messages) == ("accepted", [])

        for name, value in mail_settings(mail).items():
            setattr(settings, name, value)
        Letter.objects.update(next_attempt_at=timezone.now())
        delivery.deliver(delayed.pk)
        eventually(Letter.objects.filter(status="sent").exists, "the second try")
        assert "has not reached" not in official.review(entry)

        smtp.refuse_next["RCPT"] = "550 No such user"
        official.review(entry).press("reject", reason="Under protest")
        eventually(Letter.objects.filter(status="failed").exists, "a refusal for good")
        assert "did not reach olive@example.org" in official.review(entry)
        assert (fresh(entry).status, len(smtp.messages)) == ("rejected", 1)


@pytest.fixture
def block(transactional_db, settings, tmp_path):
    """Puts a file where the store needs a folder, which stops even root from writing."""
    settings.MEDIA_ROOT = tmp_path

    def blocked(folder):
        (tmp_path / folder).touch()
        return tmp_path / folder

    return blocked


def test_evidence_that_cannot_be_stored_changes_nothing(block, cast, client):
    entry, obstacle = cast.entered(evidence=False), block("evidence")
    page = Browser(cast.owner).open(entry.boat.get_absolute_url())
    assert REFUSED in page.submit(file=upload("orc.pdf", PDF), kind="orc")
    answer = client.post(
        f"/api/v1/boats/{entry.boat_id}/evidence/",
        {"file": upload("orc.pdf", PDF), "kind": "orc"},
        headers={"Authorization": f"Bearer {create_token(cast.owner, 'Tests')}"},
    )
    assert (answer.status_code, REFUSED in answer.json()["detail"]) == (503, True)
    assert (entry.boat.evidence.count(), entry.boat.revisions.count()) == (0, 1)

    obstacle.unlink()
    page.submit(file=upload("orc.pdf", PDF), kind="orc")
    assert entry.boat.evidence.get().file.read() == PDF


def test_a_certificate_that_cannot_be_stored_is_not_issued(block, cast):
    entry, obstacle, secretary = cast.accepted(), block("certificates"), Browser(cast.secretary)
    assert REFUSED in secretary.review(entry).press("issue")
    batch = secretary.open(url("board", cast.event)).press("print")
    run_job(batch.context["job"].pk)
    assert f"Kestrel {REFUSED}" in secretary.open(batch.address)
    assert (fresh(entry).stage, Certificate.objects.count()) == ("accepted", 0)

    obstacle.unlink()
    assert "is issued" in secretary.review(entry).press("issue")


def test_a_batch_whose_files_cannot_be_stored_keeps_its_certificates(block, cast):
    entry, obstacle, secretary = cast.accepted(), block("jobs"), Browser(cast.secretary)
    batch = secretary.open(url("board", cast.event)).press("print")
    run_job(batch.context["job"].pk)
    assert REFUSED in secretary.open(batch.address)
    assert (Job.objects.get().status, fresh(entry).stage) == ("failed", "certified")

    obstacle.unlink()
    job = secretary.open(url("board", cast.event)).press("print").context["job"]
    run_job(job.pk)
    assert_printed_once(job, [entry], secretary)
