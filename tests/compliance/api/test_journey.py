"""From a new boat to its signed certificate, by token alone."""

import hashlib
from io import BytesIO
from zipfile import ZipFile

import pytest
from pypdf import PdfReader

from compliance.jobs.runner import run_job
from tests.cast import KESTREL, PDF, days_from_now
from tests.compliance.api.caller import upload
from tests.compliance.api.samples import named


@pytest.mark.laid_out
def test_a_boat_is_entered_verified_accepted_and_certified(anyone, owner, official, secretary):
    (club,) = official.listed("clubs/")
    dates = {"starts_on": str(days_from_now(40)), "ends_on": str(days_from_now(42))}
    event = official.post("events/", {"club": club, "name": "Lighthouse Race", **dates})
    rules = {"name": "Ocean", "rulebook": "ya-2005", "category": "1"}
    official.post(f"events/{event['id']}/divisions/", rules)

    boat = owner.post("boats/", {"document": KESTREL})
    owner.post(f"boats/{boat['id']}/evidence/", {"kind": "orc", "file": upload()})
    (division,) = anyone.listed(f"events/{event['id']}/divisions/")
    entered = owner.post("entries/", {"boat": boat["id"], "division": division})
    assert (entered["verdict"], entered["status"]) == ("eligible", "open")

    (pk,) = official.listed(f"entries/?event={event['id']}&stage=verify")
    entry = official.get(f"entries/{pk}/")
    (file,) = entry["revision"]["evidence"]
    assert official.get(f"entries/{pk}/evidence/{file['id']}/") == PDF
    seen = {"revision": entry["revision_id"]}
    accept = {"kind": "accept", **seen}
    assert "To verify" in official.post(f"entries/{pk}/decisions/", accept, 409)["detail"]
    assert "not accepted" in secretary.post("certificates/", {"entry": pk}, 409)["detail"]
    keys = entry["committee"]["to_verify"]
    assert "ims.stability_index" in keys
    verified = official.post(
        f"entries/{pk}/verifications/", {"keys": keys, "note": "Seen"} | seen, 200
    )
    assert verified["committee"]["blockers"] == []
    assert official.post(f"entries/{pk}/decisions/", accept)["by"] == "Oscar Official"

    issued = secretary.post("certificates/", {"entry": pk})
    assert (issued["status"], issued["valid_until"]) == ("valid", dates["ends_on"])
    serial = owner.get(f"entries/{pk}/")["certificate"]
    pdf = owner.get(f"certificates/{serial}/pdf/")
    assert hashlib.sha256(pdf).hexdigest() == issued["sha256"]
    text = PdfReader(BytesIO(pdf)).pages[0].extract_text()
    assert all(words in text for words in ("Kestrel", "Lighthouse Race", serial, "118.2"))
    assert serial in anyone.client.get(issued["verify_url"]).text

    tender = KESTREL | {"ims": {"stability_index": 114.9}}
    owner.post(f"boats/{boat['id']}/revisions/", {"document": tender, "based_on": 2})
    reopened = owner.get(f"entries/{pk}/")
    assert (reopened["status"], reopened["verdict"]) == ("open", "ineligible")
    assert owner.get(f"certificates/{serial}/")["status"] == "revoked"


def test_a_certificate_is_issued_once_then_superseded_then_revoked(cast, secretary):
    entry = cast.certified()
    first = entry.certificate.serial
    assert secretary.post("certificates/", {"entry": entry.pk}, 200)["serial"] == first

    second = secretary.post(f"certificates/{first}/reissue/")["serial"]
    secretary.post(f"certificates/{first}/reissue/", status=409)
    secretary.post(f"certificates/{first}/revoke/", {"reason": "Stale"}, 409)
    secretary.post(f"certificates/{second}/revoke/", {"reason": "Wrong boat"}, 200)
    secretary.post(f"certificates/{second}/reissue/", status=409)

    newer, older = secretary.get(f"certificates/?entry={entry.pk}")["results"]
    assert (older["status"], older["superseded_by"]) == ("superseded", second)
    assert (newer["status"], newer["supersedes"]) == ("revoked", first)
    assert newer["revocation"]["reason"] == "Wrong boat"
    assert secretary.listed(f"certificates/?entry={entry.pk + 1}", "serial") == []
    assert secretary.listed(f"certificates/?event={cast.event.pk + 1}", "serial") == []


def test_a_batch_reports_its_failures_and_gives_its_files(cast, secretary):
    good, waiting = cast.accepted(), cast.entered(named("Skua"))

    job = secretary.post("jobs/", {"event": cast.event.pk, "entries": [good.pk, waiting.pk]}, 202)
    assert (job["status"], job["total"], job["failures"], job["files"]) == ("queued", 2, [], [])
    run_job(job["id"])

    job = secretary.get(f"jobs/{job['id']}/")
    assert (job["status"], job["done"], job["printed"]) == ("done", 2, 1)
    assert [failure["entry"] for failure in job["failures"]] == [waiting.pk]
    assert job["files"] == ["island-race-certificates.zip", "island-race-print.pdf"]
    archive = ZipFile(BytesIO(secretary.get(f"jobs/{job['id']}/files/{job['files'][0]}")))
    (serial,) = secretary.listed("certificates/", "serial")
    assert [archive.read(name) for name in archive.namelist()] == [
        secretary.get(f"certificates/{serial}/pdf/")
    ]
    assert secretary.listed(f"jobs/?event={cast.event.pk}") == [job["id"]]
    assert secretary.listed(f"jobs/?event={cast.event.pk + 1}") == []

    assert job["outdated"] == []
    secretary.post(f"certificates/{serial}/revoke/", {"reason": "Wrong boat"}, 200)
    assert secretary.get(f"jobs/{job['id']}/")["outdated"] == [good.pk]


def test_a_batch_needs_entries_of_its_own_event(cast, secretary):
    cast.entered()
    body = {"event": cast.event.pk}

    assert "no accepted entry" in secretary.post("jobs/", body, 409)["detail"]
    assert "no entry 999" in secretary.post("jobs/", body | {"entries": [999]}, 400)["detail"]
