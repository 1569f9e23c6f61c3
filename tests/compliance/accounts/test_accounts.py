import re

import pytest
from django.contrib.auth import get_user

from compliance.accounts.models import User
from compliance.jobs import broker
from compliance.mail.models import Letter
from tests.boats.pages import visit
from tests.cast import PASSWORD, person

pytestmark = pytest.mark.django_db

NELL = {"name": "Nell Newcomer", "email": "Nell@Example.org", "password1": PASSWORD}
NEW_PASSWORD = "a following sea"


@pytest.fixture(autouse=True)
def olive(db):
    person("Ada Administrator", is_site_administrator=True)
    return person("Olive Owner")


def sign_in(client, email="olive@example.org", password=PASSWORD):
    return visit(client, "/accounts/login/").submit({"login": email, "password": password})


def test_signing_up_makes_an_ordinary_user_who_is_signed_in(client, mailoutbox):
    page = visit(client, "/").follow("Create an account").submit(NELL)
    user = get_user(client)
    assert (user.name, user.email) == ("Nell Newcomer", "nell@example.org")
    assert not user.is_site_administrator
    assert "Add your boat" in page.text
    assert mailoutbox == []


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("name", " ", "required"),
        ("email", "nell", "valid email"),
        ("email", "OLIVE@example.org", "already registered"),
        ("password1", "keel", "too short"),
        ("password1", "password123", "too common"),
    ],
)
def test_a_mistake_in_signing_up_is_told_at_its_field(client, name, text, message):
    typed = NELL | {name: text}
    page = visit(client, "/accounts/signup/").submit(typed)
    assert message in page.beside(name)
    assert (page.value("name"), page.value("email")) == (typed["name"], typed["email"])
    assert User.objects.count() == 2


@pytest.mark.each_database
def test_signing_in_ignores_the_case_of_the_address(client, olive):
    assert sign_in(client, " Olive@EXAMPLE.org ").path == "/"
    assert get_user(client) == olive


@pytest.mark.parametrize("email", ["olive@example.org", "nobody@example.org"])
def test_a_failed_sign_in_does_not_say_which_part_was_wrong(client, email):
    page = sign_in(client, email, "wrong")
    assert "are not correct" in page.text
    assert page.value("login") == email
    assert not get_user(client).is_authenticated


def test_an_inactive_user_cannot_sign_in(client):
    User.objects.update(is_active=False)
    sign_in(client)
    assert not get_user(client).is_authenticated


def test_signing_in_or_up_leads_back_to_the_page_asked_for(client_of):
    known, new = (visit(client_of(None), "/boats/add/") for _ in range(2))
    assert known.submit({"login": "olive@example.org", "password": PASSWORD}).path == "/boats/add/"
    assert new.follow("Create an account").submit(NELL).path == "/boats/add/"


def test_the_account_page_changes_the_name(client_of, olive):
    page = visit(client_of(olive), "/account/")
    assert page.value("name") == "Olive Owner"
    assert "required" in page.submit({"name": ""}).beside("name")
    assert "Your name is saved." in page.submit({"name": "Olive Oyl"}).text
    olive.refresh_from_db()
    assert olive.name == "Olive Oyl"


def test_changing_the_password_ends_other_sessions(client_of, olive):
    here, elsewhere = client_of(olive), client_of(olive)
    page = visit(here, "/account/").follow("Change your password")
    page.submit({"oldpassword": PASSWORD, "password1": NEW_PASSWORD, "password2": NEW_PASSWORD})
    assert visit(here, "/account/").path == "/account/"
    assert visit(elsewhere, "/account/").path == "/accounts/login/"
    assert sign_in(elsewhere, password=NEW_PASSWORD).path == "/"


def test_signing_out(client_of, olive):
    client = client_of(olive)
    visit(client, "/account/").press("Sign out")
    assert not get_user(client).is_authenticated


def test_a_forgotten_password_is_reset_by_a_link_that_works_once(client, client_of, mailoutbox):
    page = visit(client, "/accounts/login/").follow("Forgot")
    assert "sends no mail" in page.text
    page.submit({"email": "olive@example.org"})
    link = re.search(r"/accounts/password/reset/key/\S+", mailoutbox[0].body)[0]
    visit(client, link).submit({"password1": NEW_PASSWORD, "password2": NEW_PASSWORD})
    assert sign_in(client, password=NEW_PASSWORD).path == "/"
    assert not visit(client_of(None), link).has_field("password1")


def test_with_a_mail_server_the_link_waits_in_the_outbox(client, settings, monkeypatch, mailoutbox):
    settings.MAIL_CONFIGURED = True
    monkeypatch.setattr(broker, "notify", lambda *message: None)
    for email in ("nobody@example.org", "olive@example.org"):
        asked = client.post("/accounts/password/reset/", {"email": email}, HTTP_HOST="localhost:81")
        assert asked.url == "/accounts/password/reset/done/"
    letter = Letter.objects.get()
    assert (letter.to, letter.status, mailoutbox) == ("olive@example.org", "queued", [])
    link = letter.body.split()[-1]
    assert link.startswith(f"{settings.BASE_URL}/accounts/")
    assert visit(client, link.removeprefix(settings.BASE_URL)).has_field("password1")


def test_no_one_can_change_or_add_to_their_address(client_of, olive):
    added = {"email": "other@example.org", "action_add": ""}
    assert client_of(olive).post("/accounts/email/", added).status_code == 404
    client_of(olive).post("/account/", added | {"name": "Olive"})
    olive.refresh_from_db()
    assert (olive.email, olive.emailaddress_set.count()) == ("olive@example.org", 0)
