import pytest

from boats import evidence
from tests.cast import KESTREL, PDF
from tests.compliance.api.caller import ROOT, Caller, upload

LONGER = KESTREL | {"loa_m": 12.2}


@pytest.fixture
def boat(owner):
    return f"boats/{owner.post('boats/', {'document': KESTREL})['id']}/"


def test_a_boat_needs_a_name_or_a_sail_number(owner):
    error = owner.post("boats/", {"document": {"loa_m": 12}}, 400)

    assert list(error["errors"]) == ["document.name"]
    assert owner.listed("boats/") == []


def test_a_repeated_call_adds_no_second_boat(owner, boat):
    assert owner.post("boats/", {"document": KESTREL}, 200) == owner.get(boat)


def test_a_boat_cannot_be_given_to_another_owner(cast, owner):
    error = owner.post("boats/", {"document": KESTREL, "owner": cast.outsider.pk}, 400)

    assert list(error["errors"]) == ["owner"]


def test_a_revision_replaces_the_document_and_keeps_the_old_one(owner, boat):
    owner.post(f"{boat}revisions/", {"document": LONGER, "based_on": 1, "note": "Measured"})

    assert owner.get(boat)["revision"]["document"] == LONGER
    assert owner.get(f"{boat}revisions/1/")["document"] == KESTREL
    assert owner.listed(f"{boat}revisions/", "note") == ["Measured", ""]


def test_a_repeated_revision_adds_nothing(owner, boat):
    body = {"document": LONGER, "based_on": 1}
    owner.post(f"{boat}revisions/", body)

    assert owner.post(f"{boat}revisions/", body, 200)["number"] == 2


@pytest.mark.parametrize("based_on", [1, 3])
def test_a_revision_cannot_overwrite_figures_that_its_sender_has_not_read(owner, boat, based_on):
    owner.post(f"{boat}revisions/", {"document": LONGER, "based_on": 1})

    owner.post(f"{boat}revisions/", {"document": KESTREL, "based_on": based_on}, 409)

    assert owner.get(boat)["revision"]["document"] == LONGER


def test_a_file_attached_in_the_meantime_is_no_conflict_and_is_kept(owner, boat):
    file = owner.post(f"{boat}evidence/", {"kind": "orc", "file": upload()})

    revision = owner.post(f"{boat}revisions/", {"document": LONGER, "based_on": 1})

    assert (revision["number"], revision["evidence"]) == (3, [file])


def test_the_same_file_is_attached_once(owner, boat):
    first = owner.post(f"{boat}evidence/", {"kind": "orc", "file": upload()})

    assert owner.post(f"{boat}evidence/", {"kind": "orc", "file": upload()}, 200) == first


def test_a_removed_file_stays_with_its_revision(owner, boat):
    file = owner.post(f"{boat}evidence/", {"kind": "orc", "file": upload()})

    owner.delete(f"{boat}evidence/{file['id']}/", 204)

    assert owner.listed(f"{boat}evidence/") == []
    assert owner.get(f"{boat}revisions/2/")["evidence"] == [file]
    assert owner.get(f"{boat}evidence/{file['id']}/") == PDF


def test_an_uploaded_page_is_only_ever_a_download(owner, boat):
    page = upload(b"<html><script>alert(1)</script>", "../../page.html")
    file = owner.post(f"{boat}evidence/", {"kind": "other", "file": page})

    response = owner.send("get", f"{boat}evidence/{file['id']}/")

    assert response["Content-Type"] == "application/octet-stream"
    assert response["Content-Disposition"] == 'attachment; filename="page.html"'


def test_a_client_that_accepts_only_pdf_gets_its_file(owner, boat):
    file = owner.post(f"{boat}evidence/", {"kind": "orc", "file": upload()})

    address = f"{ROOT}{boat}evidence/{file['id']}/"
    assert owner.client.get(address, headers={"Accept": "application/pdf"}).getvalue() == PDF


def test_a_file_is_not_reached_through_another_boat_or_entry(cast, owner, boat):
    file = owner.post(f"{boat}evidence/", {"kind": "orc", "file": upload()})["id"]
    entry, outsider = cast.entered(owner=cast.outsider), Caller(cast.outsider)

    outsider.get(f"boats/{entry.boat_id}/evidence/{file}/", 404)
    outsider.delete(f"boats/{entry.boat_id}/evidence/{file}/", 404)
    outsider.get(f"entries/{entry.pk}/evidence/{file}/", 404)


def test_too_large_a_file_is_refused(owner, boat, monkeypatch):
    monkeypatch.setattr(evidence, "MAX_MB", 1)

    error = owner.post(f"{boat}evidence/", {"kind": "orc", "file": upload(b"x" * 2**21)}, 400)

    assert "limit of 1 MB" in error["errors"]["file"][0]


@pytest.mark.parametrize(("count", "words"), [(2, "file: Give this once"), (101, "too many")])
def test_a_second_file_in_one_call_is_refused_and_not_dropped(owner, boat, count, words):
    body = {"kind": "orc", "file": [upload() for _ in range(count)]}

    response = owner.client.post(f"{ROOT}{boat}evidence/", body)

    assert response.status_code == 400
    assert words in response.json()["detail"]
    assert owner.listed(f"{boat}evidence/") == []


def test_a_file_sent_as_json_is_told_the_right_content_type(owner, boat):
    error = owner.post(f"{boat}evidence/", {"kind": "orc", "file": "JVBERi0="}, 415)

    assert "multipart/form-data" in error["detail"]


def test_a_call_with_no_preview_does_not_go_ahead_when_asked_for_one(owner, boat):
    owner.post(f"{boat}revisions/?preview=true", {"document": LONGER, "based_on": 1}, 400)

    assert owner.listed(f"{boat}revisions/", "number") == [1]
