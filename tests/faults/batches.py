from io import BytesIO
from zipfile import ZipFile

from compliance.events.models import AuditRecord
from compliance.jobs.models import Job
from reports.models import Certificate
from tests.cast import fresh
from tests.compliance.events.browser import url
from tests.reports.pdfs import text_of
from tests.services import eventually


def assert_printed_once(job, fleet, secretary):
    """The batch ends with one certificate for each boat, in order, in both of its files."""
    eventually(Job.objects.filter(pk=job.pk).exclude(finished_at=None).exists, "the batch")
    event, count = fleet[0].event, len(fleet)
    assert f"{count} of {count} ready" in secretary.open(url("batch", event, job))
    zipped, merged = (
        secretary.download(url("batch_file", event, job, f"island-race-{name}"))
        for name in ("certificates.zip", "print.pdf")
    )
    with ZipFile(BytesIO(zipped)) as archive:
        signed = [archive.read(name) for name in archive.namelist()]
    assert signed == [fresh(entry).certificate.read_pdf() for entry in fleet]
    text = text_of(merged)
    places = [text.index(entry.name) for entry in fleet]
    assert places == sorted(places)
    assert Certificate.objects.count() == count
    assert AuditRecord.objects.filter(action="issued").count() == count
