import json
from io import BytesIO
from zipfile import ZipFile

import pytest
from django.apps import apps
from django.db import models

from boats.evidence import attach, detach
from boats.importers.documents import read_boats
from boats.models import Boat, Evidence, Revision
from boats.revisions import revise
from compliance.accounts.models import User
from compliance.api.tokens import create_token
from compliance.events.models import Entry
from reports.certificates.verification import verify
from tests.cast import KESTREL, PDF

# Each model that points at a user, a boat or a revision must be in one of these.
# docs/running/personal-data.md says how an app joins the export and the removal.
EXPORTED = {
    *("boats.Boat", "boats.Revision", "boats.Evidence", "api.Token", "mfa.Authenticator"),
    *("events.Membership", "events.Entry", "events.Decision", "events.Dispensation"),
    *("events.AuditRecord", "account.EmailAddress", "hulls.HullFile", "hulls.Study"),
    *("boats.IsoDraft", "events.InspectionRecord"),
}
THE_CLUBS_OWN = {
    *("boats.Listing", "events.Invitation", "events.Upload", "events.RulesVersion"),
    *("events.Verification", "jobs.Job"),
}


@pytest.fixture
def exported(owner):
    def download():
        archive = ZipFile(BytesIO(owner.download("/account/export/")))
        assert len(set(archive.namelist())) == len(archive.namelist())
        return {name: archive.read(name) for name in archive.namelist()}

    return download


def test_no_model_about_a_user_or_a_boat_is_overlooked():
    about_them = {
        model._meta.label
        for model in apps.get_models()
        for field in model._meta.fields
        if isinstance(field, models.ForeignKey)
        and field.related_model in (User, Boat, Revision, Evidence)
    }
    assert about_them == EXPORTED | THE_CLUBS_OWN


def test_it_holds_the_boat_its_evidence_its_entry_and_a_certificate_that_verifies(cast, exported):
    entry = cast.certified()
    files, folder = exported(), f"boats/{entry.boat_id}-kestrel"
    of_entry = f"{folder}/entries/{entry.pk}-island-race"
    assert read_boats(files[f"{folder}/boat.json"], "boat.json").boats[0].document == KESTREL
    assert files[f"{folder}/evidence/{Evidence.objects.get().pk}-certificate.pdf"] == PDF
    assert verify(files[f"{of_entry}/{entry.certificate.filename}"]).good
    told = json.loads(files[f"{of_entry}/entry.json"])
    assert (told["status"], told["assessment"]["verdict"]) == ("accepted", "eligible")
    assert [held["serial"] for held in told["certificates"]] == [entry.certificate.serial]
    assert json.loads(files["account.json"])["email"] == "olive@example.org"


def test_it_holds_old_revisions_and_files_since_removed(cast, exported):
    boat = cast.boat()
    detach(boat.evidence.get(), by=cast.owner)
    revise(boat, by=cast.owner, document=KESTREL | {"loa_m": 12.0})
    files, folder = exported(), f"boats/{boat.pk}-kestrel"
    history = json.loads(files[f"{folder}/history.json"])
    assert [len(revision["evidence"]) for revision in history] == [0, 1, 0, 0]
    assert files[f"{folder}/{history[1]['evidence'][0]['file']}"] == PDF
    assert json.loads(files[f"{folder}/revisions/1.json"]) == KESTREL


def test_it_holds_no_secret_no_committee_note_and_no_one_elses_boat(cast, exported):
    cast.verify(cast.entered(), note="Between ourselves")
    cast.entered(KESTREL | {"name": "Shearwater"}, owner=cast.outsider)
    create_token(cast.owner, "Club website")
    everything = b"".join(exported().values()).decode()
    assert "Club website" in everything
    hidden = (cast.owner.password, cast.owner.api_tokens.get().secret_hash, "ourselves", "Shear")
    claim_keys = Entry.objects.values_list("claim_key", flat=True)
    assert [text for text in (*hidden, *claim_keys) if text in everything] == []


def test_no_name_leads_out_of_its_folder_or_onto_another_file(cast, exported):
    boat = cast.boat({"name": "../../Ærø\\CON"}, evidence=False)
    for number, name in enumerate(("../../x.pdf", "C:\\x.pdf", "x.pdf", "x.pdf", "..", "a.b/c")):
        attach(boat, PDF + bytes([number]), name, kind="other", by=cast.owner)
    files = exported()
    assert [name for name in files if ".." in name or set(name) & set("\\:")] == []
    assert [name.count("/") for name, data in files.items() if data.startswith(PDF)] == [3] * 6


def test_a_file_that_the_store_has_lost_is_named_and_the_rest_come(cast, exported):
    held = cast.boat().evidence.get()
    held.file.storage.delete(held.file.name)
    files = exported()
    assert f"{held.pk}-certificate.pdf" in files["README.txt"].decode()
    assert f"boats/{held.boat_id}-kestrel/boat.json" in files
