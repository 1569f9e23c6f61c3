"""Runs inside a site that was opened on a release's data."""

import hashlib
import json
from pathlib import Path

from django.apps import apps
from django.db.models import FileField
from django.test import Client

from boats.models import Boat, Revision
from compliance.accounts.models import User
from compliance.events.audit import trail
from compliance.events.models import Entry, Event
from compliance.hulls.models import Study
from compliance.mail.models import Letter
from reports import vault
from reports.certificates.verification import verify
from reports.models import Certificate, SigningKey
from rules import clean_document

# Django fills these itself.
REBUILT = ("auth", "contenttypes", "sessions")


def _digest(data):
    return hashlib.sha256(data).hexdigest()[:16]


def _contents():
    models = [model for model in apps.get_models() if model._meta.app_label not in REBUILT]
    files = {}
    for model in models:
        for field in (each for each in model._meta.fields if isinstance(each, FileField)):
            for row in model._base_manager.all():
                with getattr(row, field.name).open("rb") as file:
                    files[file.name] = _digest(file.read())
    return {
        "rows": {model._meta.label: model._base_manager.count() for model in models},
        "files": files,
        "documents": {
            str(revision.pk): _digest(json.dumps(revision.document, sort_keys=True).encode())
            for revision in Revision.objects.all()
        },
        "entries": {str(entry.pk): f"{entry}: {entry.status}" for entry in Entry.objects.all()},
    }


def describe(folder):
    certificate = Certificate.objects.earliest("pk")
    Path(folder, "certificate.pdf").write_bytes(certificate.read_pdf())
    Path(folder, "club.pem").write_text(SigningKey.objects.earliest("pk").certificate_pem)
    print(json.dumps(_contents()))


def _pages():
    administrator = User.objects.get(is_site_administrator=True)
    yield from ((administrator, event.get_absolute_url()) for event in Event.objects.all())
    yield from ((administrator, entry.review_url) for entry in Entry.objects.all())
    yield from ((boat.owner, boat.get_absolute_url()) for boat in Boat.objects.exclude(owner=None))
    yield from ((study.created_by, study.get_absolute_url()) for study in Study.objects.all())
    yield from ((administrator, f"/verify/{each.token}/") for each in Certificate.objects.all())


def use():
    contents = _contents()
    for revision in Revision.objects.all():
        clean_document(revision.document)
    for key in SigningKey.objects.all():
        assert vault.decrypt(key.encrypted_private_key)
    for certificate in Certificate.objects.all():
        assert verify(certificate.read_pdf(), []).good, certificate
    assert not trail.check().faults
    client = Client(SERVER_NAME="127.0.0.1")
    for user, path in _pages():
        client.force_login(user)
        assert client.get(path).status_code == 200, path
    print(json.dumps(contents))


def results():
    entries = {
        f"{entry} in {entry.event}": [
            entry.stage,
            entry.verdict,
            [issued.certificate.status for issued in entry.issued.all()],
        ]
        for entry in Entry.objects.all()
    }
    mail = list(Letter.objects.values_list("to", "body"))
    print(json.dumps({"entries": entries, "mail": mail, "audit_faults": len(trail.check().faults)}))
