"""A club's keys: the file of them all, a leak, and the reissue that follows."""

from dataclasses import replace
from importlib import import_module

import pytest
from django.db import connection
from django.db.migrations.loader import MigrationLoader
from django.urls import reverse

from boats.errors import Refused
from compliance.cli.main import main
from compliance.events.actions import certifying, signing_keys
from compliance.events.models import Club
from compliance.events.setup import events
from compliance.jobs.models import Job
from compliance.jobs.runner import run_job
from reports.certificates import issuing
from reports.certificates.layout import render_certificate
from reports.certificates.record import Record
from reports.certificates.verification import verify
from reports.models import Certificate, Outdated, SigningKey
from reports.signatures.signing import sign
from tests.cast import days_from_now, fresh
from tests.compliance.events.browser import Browser, upload, url
from tests.compliance.events.samples import boat_named, let_event_pass
from tests.reports.authorities import Holder


def replace_key(cast, holder=None, club=None, by=None):
    """Gives the new key."""
    club = Club.objects.get(pk=(club or cast.club).pk)
    file = {"pkcs12": holder.pkcs12(), "password": "secret"} if holder else {}
    signing_keys.replace_key(club, by=by or cast.administrator, **file)
    return club.signing_key


def key_page(browser, cast, key):
    return browser.open(url("signing_key", cast.club, key.fingerprint))


def checked(pdf):
    return Browser().post(reverse("reports:upload"), pdf=upload("certificate.pdf", pdf))


def run_batches():
    for job in Job.objects.filter(status="queued"):
        run_job(job.pk)


@pytest.fixture
def passes_offline(cast, secretary, tmp_path):
    """Runs `keelmark verify` with the file that the club offers now."""

    def run(entry):
        (tmp_path / "club.pem").write_bytes(secretary.download(url("public_key", cast.club)))
        (tmp_path / "held.pdf").write_bytes(entry.certificate.read_pdf())
        arguments = ["verify", str(tmp_path / "held.pdf"), "--trust", str(tmp_path / "club.pem")]
        return main(arguments) == 0

    return run


@pytest.fixture
def fleet(cast):
    """Signed in turn by two generated keys of one name, and by one from an authority."""
    first = cast.certified(boat_named("Auk", "AUS 1"))
    replace_key(cast)
    second = cast.certified(boat_named("Brant", "AUS 2"))
    replace_key(cast, Holder("Tern Bay", issuer=Holder("Authority", usage="key_cert_sign")))
    return [first, second, cast.certified(boat_named("Coot", "AUS 3"))]


def test_one_file_vouches_for_every_key_and_the_page_lists_them(
    cast, fleet, administrator, passes_offline
):
    assert [passes_offline(entry) for entry in fleet] == [True, True, True]
    page = administrator.open(url("club_settings", cast.club))
    assert all(entry.certificate.key.fingerprint in page for entry in fleet)
    assert (page.text.count("In use"), page.text.count("Replaced")) == (1, 2)


@pytest.mark.parametrize("leaked", range(3))
def test_a_leaked_key_alone_leaves_the_file(cast, fleet, administrator, passes_offline, leaked):
    key_page(administrator, cast, fleet[leaked].certificate.key).press("leak")
    sound = [number != leaked for number in range(3)]
    assert [passes_offline(entry) for entry in fleet] == sound
    assert [fresh(entry).certificate.is_valid for entry in fleet] == sound


def test_a_stale_page_loses_no_key(cast):
    stale = Club.objects.get()
    second = replace_key(cast)
    signing_keys.replace_key(stale, by=cast.administrator)
    assert signing_keys.keys_of(Club.objects.get()) == [
        stale.signing_key,
        second,
        cast.club.signing_key,
    ]


def test_a_leak_of_the_key_in_use_brings_a_new_key_and_is_logged_once(cast, administrator):
    entry, key = cast.certified(), cast.club.signing_key
    page = key_page(administrator, cast, key)
    assert "a new key is generated" in page
    assert "reissue 1 certificate" in page.press("leak")
    assert "already marked as leaked" in page.press("leak")
    assert SigningKey.objects.count() == 2
    assert Club.objects.get().signing_key.leaked_at is None
    record = cast.club.audit.get(action="key_leaked")
    assert (record.by, key.fingerprint in record.text) == (cast.administrator, True)
    assert "signed with a leaked key: reissue it" in fresh(entry).summary


def test_the_public_page_and_the_upload_check_say_that_the_key_leaked(cast):
    held = cast.certified().certificate
    signing_keys.mark_leaked(cast.club, held.key, by=cast.administrator)
    for page in (Browser().open(held.verify_url), checked(held.read_pdf())):
        assert "Signed with a leaked key" in page
        assert "The key that signed it has leaked" in page
        assert "Valid" not in page


@pytest.mark.parametrize("keeps_its_token", [True, False])
def test_another_pdf_signed_with_the_leaked_key_is_not_called_genuine(cast, keeps_its_token):
    held = cast.certified().certificate
    record = Record(**held.record)
    record = record.model_copy(update={"content": replace(record.content, event_name="Other")})
    pdf = sign(render_certificate(record, held.token if keeps_its_token else "x" * 22), held.key)
    assert verify(pdf).good
    assert "leaked" not in checked(pdf)
    signing_keys.mark_leaked(cast.club, held.key, by=cast.administrator)
    page = checked(pdf)
    assert "This file bears a key that has leaked" in page
    assert "it is unchanged" not in page
    assert "leaked" not in checked(b"%PDF-1.4 another file")


def test_a_leaked_key_cannot_return_even_under_a_renewed_certificate(cast):
    holder = Holder("Tern Bay")
    renewed = Holder("Tern Bay", key=holder.key, days=(-1, 400))
    first = replace_key(cast, holder)
    replace_key(cast, holder)
    entry = cast.certified()
    replace_key(cast, renewed)
    assert len(signing_keys.keys_of(Club.objects.get())) == 3
    signing_keys.mark_leaked(cast.club, first, by=cast.administrator)
    assert fresh(entry).certificate.status == "key_leaked"
    bundle = signing_keys.trust_bundle(Club.objects.get())
    assert (holder.pem in bundle, renewed.pem in bundle) == (False, False)
    for again in (holder, Holder("Tern Bay again", key=holder.key)):
        with pytest.raises(Refused, match="marked as leaked"):
            replace_key(cast, again)


def test_a_key_that_leaks_while_a_pdf_is_made_issues_nothing(cast, monkeypatch):
    entry, prepare = cast.accepted(), issuing.prepare

    def slowly(*args, **options):
        draft = prepare(*args, **options)
        signing_keys.mark_leaked(cast.club, cast.club.signing_key, by=cast.administrator)
        return draft

    monkeypatch.setattr(issuing, "prepare", slowly)
    with pytest.raises(Refused, match="marked as leaked"):
        certifying.issue(entry, by=cast.secretary)
    assert not Certificate.objects.exists()


def test_what_the_key_signed_is_reissued_in_every_event_and_owners_are_told(
    cast, administrator, emails, passes_offline
):
    later = events.copy_event(
        cast.event,
        {"name": "Winter Race", "starts_on": days_from_now(90), "ends_on": days_from_now(91)},
        by=cast.official,
    )
    signed = [cast.certified(), cast.certified(division=later.divisions.get())]
    revoked = cast.certified(boat_named("Auk", "AUS 1"))
    certifying.revoke(revoked, revoked.certificate.serial, by=cast.secretary, reason="In error")
    replace_key(cast)
    sound = cast.certified(boat_named("Brant", "AUS 2"))
    emails()
    page = key_page(administrator, cast, cast.club.signing_key).press("leak")
    assert "Batches have started for 2 events" in page.press("reissue")
    page.press("reissue")
    run_batches()
    assert Certificate.objects.count() == 6
    assert (fresh(revoked).certificate, fresh(sound).certificate) == (None, sound.certificate)
    bodies = [email.body for email in emails()]
    assert len(bodies) == 2
    for entry in signed:
        (body,) = (body for body in bodies if f"{entry.certificate} is superseded" in body)
        assert "key that signed it has leaked" in body
        assert (fresh(entry).stage, passes_offline(fresh(entry))) == ("certified", True)
        public = Browser().open(entry.certificate.verify_url)
        assert "Superseded" in public
        assert "has leaked" in public
    assert "No certificate of that key is left" in page.press("reissue")
    assert cast.club.audit.filter(action="key_reissue").exists()


def test_a_finished_events_certificate_is_kept_and_the_page_says_so(cast, administrator):
    entry = cast.certified()
    let_event_pass(cast)
    page = key_page(administrator, cast, cast.club.signing_key).press("leak")
    assert "1 certificate of finished events cannot be reissued" in page
    assert not page.offers("reissue")
    assert fresh(entry).certificate == entry.certificate
    assert "The key that signed it has leaked" in checked(entry.certificate.read_pdf())


def test_a_sound_key_or_another_clubs_is_left_alone(cast, administrator):
    cast.certified()
    address = url("signing_key", cast.club, cast.club.signing_key.fingerprint)
    assert "not marked as leaked" in administrator.post(address, action="reissue")
    theirs = cast.rival.memberships.get().club.signing_key
    assert key_page(administrator, cast, theirs).status == 404
    with pytest.raises(Refused, match="not a key of"):
        signing_keys.mark_leaked(cast.club, theirs, by=cast.administrator)


def migrate_data():
    """Take away what release 0.1.0 did not store, and run the migration that works it out."""
    Club.earlier_keys.through.objects.all().delete()
    Outdated.objects.all().delete()
    name = "0006_keys_and_outdated_certificates"
    apps = MigrationLoader(connection).project_state(("events", name)).apps
    for operation in import_module(f"compliance.events.migrations.{name}").Migration.operations:
        operation.code(apps, None)


def test_an_upgrade_gives_each_club_its_own_earlier_keys(cast):
    rival, shared = cast.rival.memberships.get().club, Holder("Association")
    ours, theirs = [cast.club.signing_key], [rival.signing_key]
    for holder in (None, shared, None, None):
        ours.append(replace_key(cast, holder))
        theirs.append(replace_key(cast, holder, rival, cast.rival))
        if len(ours) == 2:
            cast.certified()
    migrate_data()
    assert signing_keys.keys_of(Club.objects.get(pk=cast.club.pk)) == ours[::-1]
    assert signing_keys.keys_of(Club.objects.get(pk=rival.pk)) == theirs[::-1]


def test_an_upgrade_marks_the_certificates_that_were_already_out_of_date(cast):
    stale = cast.certified()
    events.save_event(cast.club, {"name": "Renamed"}, by=cast.official, event=cast.event)
    sound = cast.certified(boat_named("Auk", "AUS 1"))
    migrate_data()
    assert [fresh(entry).certificate.status for entry in (stale, sound)] == ["outdated", "valid"]
