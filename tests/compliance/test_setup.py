import stat

import pytest
from django.contrib.auth import get_user
from django.core.management import call_command
from django.db import OperationalError
from django.test import Client

from compliance import views
from compliance.accounts.models import User
from compliance.events.models import Club
from compliance.site import paths
from tests.boats.pages import visit
from tests.cast import PASSWORD, person

pytestmark = pytest.mark.django_db

CLUB = {"club_name": "Tern Bay Yacht Club", "code": "tbyc"}
FIRST = {"name": "Ada Administrator", "email": "Ada@Example.org", "password": PASSWORD} | CLUB


def test_the_first_visitor_is_guided_to_create_a_club(client, client_of):
    page = visit(client, "/").submit(FIRST)
    club, user = Club.objects.get(), get_user(client)
    assert page.path == club.get_absolute_url()
    assert (club.code, user.email, user.is_site_administrator) == ("TBYC", "ada@example.org", True)
    assert club.memberships.get(user=user).role == "administrator"
    again = visit(client_of(None), "/accounts/login/")
    assert again.submit({"login": "ada@example.org", "password": PASSWORD}).path == "/"


def test_setup_happens_once(client, client_of):
    visit(client, "/").submit(FIRST)
    second = FIRST | {"email": "ned@example.org", "code": "RSC"}
    for browser in (client, client_of(None)):
        assert browser.post("/setup/", second).status_code == 404
        assert visit(browser, "/").path == "/"
    assert (User.objects.count(), Club.objects.count()) == (1, 1)


@pytest.mark.parametrize("address", ["192.0.2.7", "2001:db8::7", ""])
def test_setup_is_closed_to_other_computers(address):
    client = Client(REMOTE_ADDR=address, headers={"X-Forwarded-For": "127.0.0.1"})
    assert visit(client, "/").path == "/"
    assert client.post("/setup/", FIRST).status_code == 404
    assert not User.objects.exists()


def test_setup_is_closed_behind_a_proxy(client, settings):
    settings.BASE_URL = "https://entries.example.org"
    assert visit(client, "/").path == "/"
    assert client.post("/setup/", FIRST).status_code == 404


def test_mistakes_are_told_together_and_nothing_is_lost(client):
    typed = FIRST | {"password": "keel", "code": "T B"}
    page = visit(client, "/").submit(typed)
    assert "too short" in page.beside("password")
    assert "no spaces" in page.beside("code")
    assert {name: page.value(name) for name in typed} == typed
    assert not User.objects.exists()


def test_setup_does_not_take_over_an_account(client):
    person("Ada Owner")
    assert "already has this address" in visit(client, "/").submit(FIRST).beside("email")


def test_someone_who_signed_up_first_can_still_create_the_club(client_of):
    client = client_of(person("Ada Administrator"))
    page = visit(client, "/").follow("Create your club")
    assert not page.has_field("password")
    page.submit(CLUB)
    assert User.objects.get().is_site_administrator
    assert "no club yet" not in visit(client, "/").text


def test_a_failure_in_setup_leaves_it_open(client, monkeypatch):
    def fail(*args, **kwargs):
        raise OSError("No space left on device")

    monkeypatch.setattr(views, "found_club", fail)
    with pytest.raises(OSError, match="No space"):
        client.post("/setup/", FIRST)
    assert visit(client, "/").path == "/setup/"


def test_a_public_site_gets_its_administrator_from_the_command_line(client, monkeypatch):
    monkeypatch.setenv("DJANGO_SUPERUSER_PASSWORD", PASSWORD)
    call_command("createsuperuser", interactive=False, email="Ada@example.org", name="Ada")
    page = visit(client, "/accounts/login/")
    page.submit({"login": "ada@example.org", "password": PASSWORD}).follow("Create a club").submit(
        CLUB
    )
    assert Club.objects.get().code == "TBYC"


def test_health_tells_whether_the_database_answers(client, monkeypatch):
    def fail():
        raise OperationalError

    assert client.get("/healthz/").json()["status"] == "ok"
    monkeypatch.setattr(User.objects, "exists", fail)
    assert client.get("/healthz/").status_code == 503


def mode(path):
    return stat.S_IMODE(path.stat().st_mode)


def test_the_demo_and_the_real_data_have_a_private_folder_and_secret_each(tmp_path, monkeypatch):
    monkeypatch.setenv("KEELMARK_DATA_DIR", str(tmp_path / "new" / "data"))
    monkeypatch.setenv("KEELMARK_DEMO", "1")
    demo = paths.data_dir()
    monkeypatch.setenv("KEELMARK_DEMO", "")
    real = paths.data_dir()
    assert (real, demo) == (tmp_path / "new/data", tmp_path / "new/data/demo")
    assert paths.secret_keys(real) == paths.secret_keys(real) != paths.secret_keys(demo)
    assert len(paths.secret_keys(real)[0]) >= 50
    assert (mode(real), mode(demo), mode(real / "secret-key")) == (0o700, 0o700, 0o600)
