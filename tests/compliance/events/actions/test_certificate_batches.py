from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

import pytest

from compliance.events.actions import certifying
from compliance.jobs.models import Job
from compliance.jobs.runner import run_job
from reports.certificates import issuing
from reports.models import Certificate
from tests.cast import fresh
from tests.compliance.events.browser import url
from tests.compliance.events.samples import boat_named, change
from tests.reports.pdfs import text_of


@pytest.fixture
def fleet(cast):
    return [cast.accepted(boat_named(name, f"AUS {len(name)}")) for name in ("Auk", "Brant")]


@pytest.fixture
def batch(cast, secretary):
    def run(action="print", **fields):
        page = secretary.open(url("board", cast.event)).press(action, **fields)
        run_job(page.context["job"].pk)
        return secretary.open(page.address)

    return run


def files_of(page, browser):
    """The ZIP's files, and the text of the print file."""
    job, event = page.context["job"], page.context["event"]
    zipped, merged = (
        browser.download(url("batch_file", event, job, f"island-race-{name}"))
        for name in ("certificates.zip", "print.pdf")
    )
    with ZipFile(BytesIO(zipped)) as archive:
        return [archive.read(name) for name in archive.namelist()], text_of(merged)


@pytest.mark.laid_out
def test_a_batch_gives_the_signed_files_and_one_to_print(cast, fleet, batch, secretary):
    cast.entered()
    page = batch()
    assert "2 of 2 ready" in page
    signed, printed = files_of(page, secretary)
    assert signed == [fresh(entry).certificate.read_pdf() for entry in fleet]
    assert printed.index("Auk") < printed.index("Brant")
    assert "Kestrel" not in printed
    batch()
    assert Certificate.objects.count() == 2


def test_the_request_only_queues_the_work_and_shows_progress(cast, fleet, secretary):
    page = secretary.open(url("board", cast.event)).press("print")
    assert page.root.xpath("//progress/@max") == ["2"]
    assert not Certificate.objects.exists()


@pytest.mark.laid_out
def test_one_failure_does_not_lose_the_batch(fleet, batch, secretary, monkeypatch):
    prepare = issuing.prepare

    def failing_once(content, **options):
        if content.boat["name"] == "Auk":
            raise OSError("No fonts")
        return prepare(content, **options)

    monkeypatch.setattr(issuing, "prepare", failing_once)
    page = batch()
    assert "1 of 2 ready" in page
    assert "Auk Its certificate could not be made" in page
    assert files_of(page, secretary)[0] == [fresh(fleet[1]).certificate.read_pdf()]


@pytest.mark.parametrize("harm", [Path.unlink, lambda path: path.write_bytes(b"%PDF-cut")])
@pytest.mark.laid_out
def test_nor_does_one_lost_or_damaged_file(cast, fleet, batch, secretary, harm):
    harm(Path(certifying.issue(fleet[0], by=cast.secretary).pdf.path))
    page = batch()
    assert "1 of 2 ready" in page
    assert "Brant" in files_of(page, secretary)[1]


def test_ticked_entries_are_printed_if_they_are_accepted(cast, fleet, batch):
    boxes = [f"{entry.pk}:{entry.revision_id}" for entry in (fleet[1], cast.entered())]
    page = batch("print_ticked", entry=boxes)
    assert "Kestrel is not accepted" in page
    assert [fresh(entry).stage for entry in fleet] == ["accepted", "certified"]


def test_a_batch_does_not_bring_back_a_certificate_revoked_by_hand(cast, fleet, batch):
    serial = certifying.issue(fleet[0], by=cast.secretary).serial
    certifying.revoke(fleet[0], serial, by=cast.secretary, reason="Under protest")
    assert "Auk Its certificate was revoked" in batch()
    assert fresh(fleet[0]).certificate is None


@pytest.mark.laid_out
def test_a_certificate_revoked_while_the_batch_runs_is_left_out(
    fleet, batch, secretary, monkeypatch
):
    prepare = issuing.prepare

    def slowly(content, **options):
        if content.boat["name"] == "Brant":
            change(fleet[0], {"ims.stability_index": 100})
        return prepare(content, **options)

    monkeypatch.setattr(issuing, "prepare", slowly)
    assert "Auk" not in files_of(batch(), secretary)[1]


def test_an_old_batch_says_which_of_its_certificates_have_fallen(fleet, batch, secretary):
    page = batch()
    assert "no longer valid" not in page
    change(fleet[0], {"ims.stability_index": 100})
    page = secretary.open(page.address)
    assert f"Auk {fleet[0].issued.get()} Revoked" in page
    assert "Brant" not in page


def test_a_batch_stops_if_its_secretary_has_left_the_club(cast, fleet, secretary):
    job = secretary.open(url("board", cast.event)).press("print").context["job"]
    cast.secretary.memberships.all().delete()
    run_job(job.pk)
    assert (Job.objects.get().status, Certificate.objects.count()) == ("failed", 0)


def test_an_empty_batch_is_not_started(cast, secretary):
    assert "no accepted entry" in secretary.post(url("bulk", cast.event), action="print")
    assert not Job.objects.exists()
