import asyncio
from copy import deepcopy
from datetime import timedelta
from hashlib import sha256

import pytest
from django.utils import timezone

from reports.certificates import issuing
from reports.certificates.issuing import IssueError, revoke
from reports.errors import ImmutableError
from reports.models import Certificate, Revocation
from reports.signatures.signing import sign
from tests.reports.samples import ORC_BOAT, content_for, dispensed_content

pytestmark = pytest.mark.usefixtures("no_layout")


def test_a_certificate_keeps_a_copy_of_what_it_was_given(issued):
    boat = deepcopy(ORC_BOAT)
    certificate = issued(content_for(boat))
    boat["ims"]["stability_index"] = 90
    assert certificate.content == Certificate.objects.get().content == content_for()
    assert certificate.sha256 == sha256(certificate.read_pdf()).hexdigest()
    assert certificate.filename == "DOYC-0001-southern-petrel.pdf"
    assert certificate.verify_url.endswith(f"/verify/{certificate.token}/")


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"boat": ORC_BOAT | {"ims": {"stability_index": 114.9}}}, "ineligible"),
        ({"boat": ORC_BOAT | {"ballast": None}}, "incomplete"),
        ({"boat": ORC_BOAT | {"hull": "catamaran"}}, "out of scope"),
        ({"boat": ORC_BOAT | {"ims": {"stability_index": 116}}}, "recorded figures"),
        ({"boat": ORC_BOAT | {"loa_m": -1}}, "cannot be assessed"),
        ({"rulebook": "ya-1900"}, "no rulebook"),
        ({"deciding_route": "iso"}, "does not pass by"),
        ({"category": "4"}, "recorded figures"),
        ({"category_label": "Category 0"}, "assessed for Category 1"),
        ({"assessment": {}}, "recorded figures"),
    ],
)
def test_a_stored_eligible_verdict_is_not_taken_on_trust(issued, changes, cause):
    content = content_for()
    with pytest.raises(IssueError, match=cause):
        issued(type(content)(**vars(content) | changes))
    assert not Certificate.objects.exists()


def test_a_dispensation_cannot_be_used_without_being_shown(issued):
    with pytest.raises(IssueError, match="dispensation"):
        issued(dispensed_content(dispensation=None))


def test_an_expired_key_does_not_sign(issued, key):
    key.not_after = timezone.now() - timedelta(seconds=1)
    with pytest.raises(IssueError, match="key expired"):
        issued()


@pytest.mark.parametrize("serial", ["", " ", "9" * 81, "DOYC-0001"])
def test_a_serial_must_be_new_and_fit(issued, serial):
    issued()
    with pytest.raises(IssueError):
        issued(serial=serial)


def test_losing_a_race_to_reissue_leaves_no_file(issued, monkeypatch, settings):
    first = issued()

    def sign_after_a_rival(pdf, key):
        monkeypatch.setattr(issuing, "sign", sign)
        issued(serial="RIVAL", supersedes=Certificate.objects.get())
        return sign(pdf, key)

    monkeypatch.setattr(issuing, "sign", sign_after_a_rival)
    with pytest.raises(IssueError, match="already been replaced"):
        issued(supersedes=first)
    assert first.superseded_by.serial == "RIVAL"
    assert len(list(settings.MEDIA_ROOT.rglob("*.pdf"))) == 2


def test_a_certificate_is_valid_through_its_last_day(issued):
    today = timezone.localdate()
    assert issued(content_for(valid_until=today)).status == "valid"
    assert issued(content_for(valid_until=today - timedelta(days=1))).status == "expired"


def test_revoked_outranks_superseded(issued):
    first = issued()
    assert first.status == "valid"
    second = issued(supersedes=first)
    assert (first.status, second.status) == ("superseded", "valid")
    revoke(first, reason="Wrong keel", revoked_by="Sam")
    assert first.status == Certificate.objects.get(pk=first.pk).status == "revoked"


def test_revoking_needs_a_reason_and_happens_once(issued):
    certificate = issued()
    with pytest.raises(IssueError, match="reason"):
        revoke(certificate, reason=" ", revoked_by="Sam")
    revoke(certificate, reason="Wrong keel", revoked_by="Sam")
    with pytest.raises(IssueError, match="already revoked"):
        revoke(certificate, reason="Again", revoked_by="Sam")


@pytest.mark.parametrize("model", [Certificate, Revocation])
def test_records_are_never_edited_or_deleted(issued, model):
    revoke(issued(), reason="Wrong keel", revoked_by="Sam")
    row, rows = model.objects.get(), model.objects.all()
    for change in (row.save, row.delete, rows.delete, lambda: rows.update(id=9)):
        with pytest.raises(ImmutableError):
            change()


def test_signing_works_inside_a_running_event_loop(issued, monkeypatch):
    async def sign_in_loop(pdf, key):
        return sign(pdf, key)

    monkeypatch.setattr(issuing, "sign", lambda *given: asyncio.run(sign_in_loop(*given)))
    assert issued().status == "valid"
