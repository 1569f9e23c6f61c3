from urllib.parse import urlsplit

import pytest
from django.db import connection, models, transaction
from django.test.utils import isolate_apps

from boats.erasing import erase_dependants
from boats.errors import Refused
from boats.evidence import attach
from boats.models import Boat, Evidence, Revision
from boats.revisions import revise
from compliance.events.actions import deciding, entering
from compliance.events.audit import trail
from compliance.events.emails.links import owner_link
from compliance.events.models import Entry, Event
from compliance.mail.models import Letter
from compliance.personal_data.boat_removal import remove_boat
from tests.cast import KESTREL, PDF, days_from_now, fresh
from tests.compliance.events.browser import Browser, url

PRIVATE = PDF + b"never entered"


@pytest.fixture
def remove(owner, committed):
    def through_the_page(boat):
        with committed():
            return owner.open(f"/boats/{boat.pk}/remove/").submit()

    return through_the_page


def end_the_event():
    Event.objects.update(starts_on=days_from_now(-9), ends_on=days_from_now(-7))


def test_a_boat_that_never_entered_leaves_nothing(cast, remove, stored):
    boat, other = cast.boat(), cast.boat(KESTREL | {"name": "Tern"}, evidence=False)
    assert "Kestrel is removed." in remove(boat)
    assert list(Boat.objects.all()) == [other]
    assert (Revision.objects.count(), Evidence.objects.count(), stored()) == (1, 0, set())


def test_a_removal_that_rolls_back_loses_no_file(cast, stored, committed):
    boat = cast.boat()
    with committed(), transaction.atomic():
        remove_boat(boat, by=cast.owner)
        transaction.set_rollback(True)
    assert (Evidence.objects.count(), stored()) == (1, {PDF})


def test_a_live_entry_is_withdrawn_and_its_certificate_revoked_as_the_page_warns(
    cast, owner, remove
):
    entry = cast.certified()
    certificate = entry.certificate
    assert f"Certificate {certificate} is revoked" in owner.open(f"/boats/{entry.boat_id}/remove/")
    remove(entry.boat)
    assert fresh(entry).status == "withdrawn"
    assert "Revoked" in Browser().open(urlsplit(certificate.verify_url).path)
    assert owner.open(entry.get_absolute_url()).status == 404
    assert trail.check().faults == []


def test_a_past_event_keeps_what_it_decided_on_and_nothing_later(cast, official, remove, stored):
    entry = cast.certified()
    end_the_event()
    revise(entry.boat, by=cast.owner, document=KESTREL | {"loa_m": 12.0})
    attach(entry.boat, PRIVATE, "survey.pdf", kind="other", by=cast.owner)
    remove(entry.boat)
    kept = fresh(entry)
    assert (kept.status, kept.certificate.status) == ("accepted", "valid")
    assert list(Revision.objects.all()) == [entry.revision] == [kept.boat.current]
    assert stored() == {PDF, entry.certificate.read_pdf()}
    assert official.download(url("evidence", entry, Evidence.objects.get())) == PDF
    assert "Former owner" in official.review(entry)


def test_the_entry_forgets_its_owner_and_cannot_be_claimed_again(cast, official, remove, emails):
    cast.import_list("Boat,Sail No,Owner,Email\nPetrel,AUS 7,Olive Owner,olive@example.org\n")
    link = urlsplit(owner_link(cast.entry_named("Petrel"))).path
    entry = entering.claim(cast.entry_named("Petrel"), by=cast.owner)
    cast.decide(entry, "ask", "Send the certificate.")
    assert len(emails()) == 1
    remove(entry.boat)
    assert "olive" not in repr([*Entry.objects.values(), *Letter.objects.values()]).lower()
    assert Browser(cast.outsider).post(link).status == 404
    board = official.open(url("board", cast.event), q="petrel", stage="withdrawn")
    assert "Former owner" in board
    assert "invalid" not in official.review(entry)


def test_an_official_cannot_disown_a_boat_to_accept_it(cast):
    entry = cast.entered(owner=cast.official)
    remove_boat(entry.boat, by=cast.official)
    with pytest.raises(Refused, match="removed the boat"):
        deciding.reinstate(entry, by=cast.official)


def test_the_same_boat_can_be_added_and_entered_afresh(cast, remove):
    remove(cast.entered().boat)
    assert cast.accepted().status == "accepted"


def test_another_apps_rows_and_files_go_by_their_foreign_key(transactional_db, stored, tmp_path):
    with isolate_apps("boats"):

        class Hull(models.Model):  # noqa: DJ008
            class Meta:
                app_label = "boats"

        class Study(models.Model):  # noqa: DJ008
            hull = models.ForeignKey(Hull, models.CASCADE, related_name="+")
            mesh = models.FileField()

            class Meta:
                app_label = "boats"

    with connection.schema_editor() as editor:
        editor.create_model(Hull), editor.create_model(Study)
    try:
        for name in ("mine", "theirs"):
            (tmp_path / name).write_text(name)
            Study.objects.create(hull=Hull.objects.create(), mesh=name)
        erase_dependants(Hull.objects.earliest("pk"))
        assert (Hull.objects.count(), Study.objects.count(), stored()) == (2, 1, {b"theirs"})
    finally:
        with connection.schema_editor() as editor:
            editor.delete_model(Study), editor.delete_model(Hull)
