import pytest

from compliance.hulls import tasks
from tests.compliance.api.caller import upload
from tests.compliance.hulls.samples import BOX_BOAT, SIMPLE, box_file, in_this_process, run_jobs


@pytest.fixture
def hull(cast, owner, monkeypatch):
    monkeypatch.setattr(tasks, "run_isolated", in_this_process)
    file = upload(box_file(per_metre=1000), "box.obj")
    return owner.post(f"boats/{cast.boat(BOX_BOAT).pk}/hulls/", {"file": file}, 202)


def test_from_a_file_to_a_calculated_revision(owner, hull):
    address = f"hulls/{hull['id']}/"
    assert (hull["status"], hull["result"]) == ("queued", None)
    assert "not been read" in owner.post(f"{address}studies/", {"inputs": SIMPLE}, 409)["detail"]
    run_jobs()
    assert owner.get(address)["reading"] == {"units": "mm", "axes": "x,z", "scale": 1}
    owner.post(f"{address}reading/", {"units": "mm", "axes": "+x,z"}, 202)
    run_jobs()
    assert owner.get(address)["result"]["preview"]["bow"] == "+x"

    study = f"studies/{owner.post(f'{address}studies/', {'inputs': SIMPLE}, 202)['id']}/"
    owner.get(f"{study}result/", 409)
    run_jobs()
    found = owner.get(f"{study}result/")
    upright = found["result"]["conditions"]["minimum_operating"]["upright"]
    assert upright["draft_m"] == pytest.approx(1)
    assert owner.get(f"{study}files/{found['files'][0]}").startswith(b"Heel (deg)")

    seen = {"based_on": found["based_on"]}
    revision = owner.post(f"{study}adopt/", seen)
    assert revision["document"] == found["document"]
    assert revision["document"]["calculated"]["hull_sha256"] == hull["sha256"]
    assert "calculation" in [each["kind"] for each in revision["evidence"]]
    assert owner.post(f"{study}adopt/", seen, 200) == revision
    assert owner.get(study)["revision"] == revision["number"]
    owner.delete(address, 409)


def test_a_cancelled_study_has_no_result(owner, hull):
    run_jobs()
    id = owner.post(f"hulls/{hull['id']}/studies/", {"inputs": SIMPLE}, 202)["id"]

    assert owner.post(f"studies/{id}/cancel/", status=200)["status"] == "cancelled"
    run_jobs()
    owner.post(f"studies/{id}/adopt/", {"based_on": 2}, 409)


def test_a_bad_input_is_named_by_its_key(owner, hull):
    inputs = {"conditions": {"sailing": {"mass_kg": -1, "vcg_m": 0}}}

    errors = owner.post(f"hulls/{hull['id']}/studies/", {"inputs": inputs}, 400)["errors"]

    assert errors == {"inputs.conditions.sailing.mass_kg": ["Must be more than 0 kg."]}


def test_an_owner_cannot_pass_a_file_off_as_a_calculation_sheet(owner, hull):
    body = {"kind": "calculation", "file": upload()}

    assert "kind" in owner.post(f"boats/{hull['boat']}/evidence/", body, 400)["errors"]
