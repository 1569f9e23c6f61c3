import pytest
from django.apps import apps

from compliance.accounts.models import User
from compliance.events.actions import certificate_batches, certifying
from compliance.events.audit import trail
from compliance.events.models import AuditRecord
from compliance.events.setup import clubs
from compliance.jobs.runner import run_job
from reports.certificates.verification import verify
from tests.cast import PASSWORD, PDF, fresh, person
from tests.compliance.api.caller import Caller
from tests.compliance.events.browser import Browser, url


@pytest.fixture
def close(committed):
    def through_the_page(user, password=PASSWORD):
        with committed():
            return Browser(user).post("/account/close/", password=password)

    return through_the_page


def tables_that_mention(word):
    return {
        model._meta.label
        for model in apps.get_models()
        if word in repr(list(model._base_manager.values_list())).lower()
    }


def test_someone_who_never_entered_leaves_no_trace(cast, close, stored, emails):
    cast.boat()
    Browser().post("/accounts/password/reset/", email="olive@example.org")
    assert len(emails()) == 1
    assert "Your account is closed." in close(cast.owner)
    assert (tables_that_mention("olive"), tables_that_mention("kestrel")) == (set(), set())
    assert not User.objects.filter(pk=cast.owner.pk).exists()
    assert stored() == set()


def test_it_takes_the_password(cast, close):
    assert "Your account is still open" in close(cast.owner, "wrong")
    assert User.objects.get(pk=cast.owner.pk).is_active


def test_an_entrant_is_forgotten_and_the_clubs_records_stay_sound(cast, close, official, emails):
    entry = cast.certified()
    close(cast.owner)
    assert tables_that_mention("olive") == set()
    assert verify(entry.certificate.read_pdf()).good
    assert trail.check().faults == []
    assert "Closed account" in official.open(url("log", cast.club))


def test_sessions_and_tokens_end_and_the_address_is_free_again(cast, close, owner):
    cast.entered()
    program = Caller(cast.owner)
    close(cast.owner)
    program.get("boats/", 401)
    assert owner.open("/account/").address.startswith("/accounts/login/")
    again = {"name": "Olive", "email": "olive@example.org", "password1": PASSWORD}
    assert "Add your boat" in Browser().post("/accounts/signup/", **again)


def test_an_officials_work_stands_under_their_name(cast, close):
    entry = cast.accepted()
    clubs.invite(cast.club, "friend@example.org", "official", by=cast.official)
    assert "Your name, on what you did" in Browser(cast.official).open("/account/close/")
    close(cast.official)
    assert tables_that_mention("oscar@") == set()
    assert (cast.club.memberships.count(), cast.club.invitations.count()) == (2, 0)
    assert "left as official" in AuditRecord.objects.first().text
    assert certifying.issue(entry, by=cast.secretary).content.accepted_by == "Oscar Official"


def test_a_secretarys_batches_go_and_the_certificates_stay(cast, close, stored):
    entry = cast.accepted()
    run_job(certificate_batches.start_batch(cast.event, [entry], by=cast.secretary).pk)
    assert len(stored()) == 4
    close(cast.secretary)
    assert stored() == {PDF, fresh(entry).certificate.read_pdf()}


def test_the_last_administrator_must_hand_over_first(cast, close):
    cast.boat(owner=cast.administrator)
    page = close(cast.administrator)
    assert "only administrator of Tern Bay" in page
    assert "site’s only administrator" in page
    assert cast.administrator.boats.exists()
    heir = person("Hal Heir", is_site_administrator=True)
    cast.club.memberships.create(user=heir, role="administrator")
    assert "Your account is closed." in close(cast.administrator)
