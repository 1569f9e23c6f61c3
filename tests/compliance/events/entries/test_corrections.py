"""A rule that a later release corrects reaches the verdicts that are already stored."""

import pytest
from django.core.management import call_command

from boats.revisions import revise
from compliance.events.actions import certifying, deciding, entering, verifying
from compliance.events.entries.corrections import reassess_older_entries
from compliance.events.models import AuditRecord, Entry, Event
from reports.models import Certificate
from tests.cast import KESTREL, days_from_now, fresh, person
from tests.compliance.events.browser import Browser
from tests.corrected import INDEX, NEXT, correct_the_index

pytestmark = pytest.mark.django_db

# The correction raises Category 1's index from 115 to 120. Kestrel has 118.2.
SOUND = KESTREL | {"name": "Tern", "sail_number": "AUS 7", "ims": {"stability_index": 124}}


@pytest.fixture
def upgrade(monkeypatch, emails):
    def run():
        emails()
        correct_the_index(monkeypatch)
        call_command("migrate", verbosity=0)
        return {email.to: email for email in emails()}

    return run


def test_a_boat_that_no_longer_qualifies_reopens_and_everyone_is_told_why(cast, upgrade):
    entry = cast.certified()
    mail = upgrade()
    after = fresh(entry)
    assert (after.status, after.verdict, after.certificate) == ("open", "ineligible", None)
    assert "Revoked" in Browser(None).open(f"/verify/{entry.certificate.token}/")
    staff = {cast.administrator.email, cast.official.email, cast.secretary.email}
    assert mail.keys() == {cast.owner.email, *staff}
    for email in mail.values():
        assert INDEX.effect in email.body
        assert "118.2, needs at least 120" in email.body
        assert "BLRI" not in email.body
        assert "SSS is lower" not in email.body


def test_a_sound_boat_is_left_alone(cast, upgrade):
    entry = cast.certified(SOUND)
    lines = AuditRecord.objects.count()
    assert upgrade() == {}
    after = fresh(entry)
    assert (after.stage, after.certificate.status) == ("certified", "valid")
    assert after.rules_revision == NEXT
    assert after.assessment["routes"][0]["checks"][0]["required"] == 120
    assert AuditRecord.objects.count() == lines


def test_a_second_start_does_nothing(cast, upgrade, emails):
    cast.certified()
    upgrade()
    lines = AuditRecord.objects.count()
    reassess_older_entries()
    assert (emails(), AuditRecord.objects.count()) == ([], lines)


def test_the_owner_of_a_revoked_certificate_reads_why(cast, upgrade, owner):
    entry = cast.certified()
    upgrade()
    answer = owner.open(entry.get_absolute_url()).text.partition("Evidence")[0]
    assert answer.count(INDEX.effect) == 1


def test_the_pages_say_why_until_a_person_decides(cast, upgrade, official, owner):
    entry = cast.accepted()
    upgrade()
    assert "A corrected rule has changed 1 result" in official.open(cast.event.get_absolute_url())
    assert INDEX.effect in official.open(entry.review_url)
    assert "when Keelmark was upgraded" in owner.open(entry.get_absolute_url())
    cast.decide(entry, "reject", "The index is too low.")
    assert "A corrected rule" not in official.open(cast.event.get_absolute_url())
    assert "when Keelmark was upgraded" not in owner.open(entry.get_absolute_url())


def test_an_entry_that_was_ready_can_no_longer_be_accepted(cast, upgrade):
    entry = cast.verify(cast.entered())
    assert entry.stage == "ready"
    assert INDEX.effect in upgrade()[cast.owner.email].body
    assert (fresh(entry).stage, fresh(entry).verdict) == ("chase", "ineligible")


def test_an_owner_who_never_heard_of_the_entry_gets_no_mail(cast, upgrade):
    cast.import_list("Boat,Sail No,Email\nKestrel,AUS 101,listed@example.org")
    entry = cast.entry_named("Kestrel")
    revise(entry.boat, by=cast.official, document=KESTREL)
    assert fresh(entry).verdict == "eligible"
    mail = upgrade()
    assert "listed@example.org" not in mail
    assert "Kestrel" in mail[cast.official.email].body


@pytest.mark.parametrize(("kind", "status"), [("ask", "waiting"), ("reject", "rejected")])
def test_a_question_or_a_rejection_stands(cast, upgrade, kind, status):
    entry = cast.decide(cast.entered(), kind, "Whose certificate is this?")
    upgrade()
    assert (fresh(entry).status, fresh(entry).verdict) == (status, "ineligible")


def test_a_boat_that_passes_by_another_verified_route_needs_a_new_certificate(cast, upgrade):
    entry = cast.entered(KESTREL | {"iso": {"category": "A", "stix": 40}})
    keys = ["iso.category", "iso.stix"]
    verifying.verify(entry, keys, by=cast.official, revision=entry.revision_id, note="Plate")
    verifying.verify(
        entry, ["ims.stability_index"], by=cast.official, revision=entry.revision_id, note="Seen"
    )
    certificate = certifying.issue(cast.decide(cast.verify(entry)), by=cast.secretary)
    assert certificate.content.deciding_route == "ims"
    assert INDEX.effect in upgrade()[cast.owner.email].body
    assert fresh(entry).stage == "accepted"
    assert Certificate.objects.get().status == "revoked"
    assert certifying.issue(entry, by=cast.secretary).content.deciding_route == "iso"


def test_a_finished_event_keeps_its_record(cast, upgrade):
    entry = cast.certified()
    Event.objects.update(starts_on=days_from_now(-3), ends_on=days_from_now(-1))
    assert upgrade() == {}
    assert fresh(entry).status == "accepted"
    assert fresh(entry).certificate == entry.certificate


def test_a_withdrawn_entry_is_reassessed_when_it_is_reinstated(cast, upgrade):
    entry = cast.entered()
    entering.withdraw(entry, by=cast.owner)
    assert upgrade() == {}
    deciding.reinstate(entry, by=cast.official)
    assert (fresh(entry).verdict, fresh(entry).rules_revision) == ("ineligible", NEXT)


def test_a_club_hears_of_its_own_entries_alone(cast, upgrade):
    cast.certified()
    cast.certified(SOUND, owner=person("Tess Tern"))
    rival = cast.rival
    mail = upgrade()
    assert rival.email not in mail
    assert "tess@example.org" not in mail
    assert "Tern," not in mail[cast.official.email].body
    assert not Entry.objects.filter(rules_revision__lt=NEXT).exists()


def test_no_one_is_told_of_a_boat_whose_rejection_an_earlier_release_cleared(cast, upgrade):
    entry = cast.decide(cast.entered(), "reject", "Whose certificate is this?")
    Entry.objects.update(status="open", stage="verify")
    assert upgrade() == {}
    assert (fresh(entry).status, fresh(entry).verdict) == ("rejected", "ineligible")
