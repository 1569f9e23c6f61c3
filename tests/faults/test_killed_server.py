import pytest
import requests

from boats.models import Boat
from compliance.events.models import AuditRecord
from compliance.jobs.models import Job
from tests.cast import fresh
from tests.compliance.events.browser import Browser, upload, url
from tests.faults.batches import assert_printed_once

ENTRY_LIST = b"Boat,Sail No\nAuk,AUS 1\nBrant,AUS 2\nCurlew,AUS 3\n"


def test_a_killed_import_leaves_nothing_and_can_be_sent_again(site, cast, gates, meanwhile):
    earlier = cast.verify(cast.entered())
    server, official = site.serve(), site.browser(cast.official)
    assert "Kestrel is accepted" in official.review(earlier).press("accept")
    preview = official.open(url("import", cast.event)).submit(file=upload("list.csv", ENTRY_LIST))
    logged = AuditRecord.objects.count()

    gates.shut("Curlew")
    importing = meanwhile(preview.press, "import")
    gates.reached("Curlew")
    site.kill(server)
    with pytest.raises(requests.ConnectionError):
        importing.result()

    gates.open("Curlew")
    site.serve()
    assert fresh(earlier).status == "accepted"
    assert (Boat.objects.count(), AuditRecord.objects.count()) == (1, logged)
    assert "3 created, 0 changed" in preview.press("import")
    assert (Boat.objects.count(), cast.event.entries.count()) == (4, 4)


def test_a_batch_resumes_at_the_next_start(site, cast, fleet, gates):
    gates.shut("Brant")
    server = site.serve()
    page = site.browser(cast.secretary).open(url("board", cast.event)).press("print")
    gates.reached("Brant")
    site.kill(server)
    secretary, first = Browser(cast.secretary), fresh(fleet[0]).certificate
    assert "Signing: 1 of 3" in secretary.open(page.address)

    gates.open("Brant")
    site.serve()
    assert_printed_once(Job.objects.get(), fleet, secretary)
    assert fresh(fleet[0]).certificate == first
    # The second was signed before the kill. Its number is given to no other certificate.
    assert [fresh(entry).certificate.serial[-1] for entry in fleet] == ["1", "3", "4"]
