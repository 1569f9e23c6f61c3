import re

import pytest
from allauth.mfa.models import Authenticator
from django.contrib.auth import get_user
from django.contrib.sessions.models import Session
from django.core.cache import cache

from compliance.cli.administrator import _appoint
from compliance.operations.backup.restoring import restore
from compliance.operations.secret_rotation import reencrypt_all
from reports import vault
from tests.boats.pages import visit
from tests.cast import PASSWORD
from tests.compliance.accounts.phone import code_of, set_up_second_factor
from tests.compliance.operations.backup.sites import backed_up, lose_everything


@pytest.fixture
def secrets(cast, client_of):
    cache.clear()
    return set_up_second_factor(client_of(cast.official))


@pytest.fixture
def asked(client_of):
    """The page that follows the right password, in a new browser."""

    def sign_in(password=PASSWORD, at="/account/"):
        page = visit(client_of(None), at)
        return page.submit({"login": "oscar@example.org", "password": password})

    return sign_in


def is_in(page):
    return get_user(page.client).is_authenticated


def test_the_password_alone_no_longer_signs_in(secrets, asked, mailoutbox):
    page = asked()
    assert visit(page.client, "/account/").has_field("code")
    assert not is_in(page)
    page = asked().submit({"code": code_of(secrets[0])})
    assert (page.path, is_in(page)) == ("/account/", True)
    assert "Second factor On" in page.text
    assert mailoutbox == []


def test_an_old_or_used_code_is_refused(secrets, asked):
    code = code_of(secrets[0])
    assert is_in(asked().submit({"code": code}))
    for stale in (code, code_of(secrets[0], seconds_ago=120)):
        page = asked().submit({"code": stale})
        assert "wrong, too old or already used" in page.beside("code")
        assert not is_in(page)


def test_a_form_with_no_code_asks_again(secrets, asked):
    page = asked()
    assert page.client.post(page.path, {"credential": "{}"}).url == page.path
    assert not is_in(page)


def test_each_recovery_code_works_once(secrets, asked):
    first, second, *others = secrets[1]
    assert len(others) == 8
    tried = [is_in(asked().submit({"code": code})) for code in (first, first, second)]
    assert tried == [True, False, True]


def test_new_recovery_codes_replace_the_old(secrets, asked):
    page = asked().submit({"code": secrets[1][0]}).follow("Second factor")
    assert "9 left" in page.text
    page = page.follow("Make new").submit({"password": PASSWORD}).press("Make new codes")
    new = page.client.get("/accounts/2fa/recovery-codes/download/").content.decode().split()
    assert not is_in(asked().submit({"code": secrets[1][1]}))
    assert is_in(asked().submit({"code": new[0]}))


def test_guessing_stops_even_the_right_code(secrets, asked, rate_limits):
    page = asked()
    for _ in range(10):
        page = page.submit({"code": "0"})
    page = asked().submit({"code": code_of(secrets[0])})
    assert "Too many" in page.text
    assert not is_in(page)


def test_the_database_holds_the_secrets_only_encrypted(secrets):
    key, codes = secrets
    held = {row.type: row.data for row in Authenticator.objects.all()}
    stored = repr([held, [session.get_decoded() for session in Session.objects.all()]])
    seed = vault.decrypt(held["recovery_codes"]["seed"]).decode()
    assert vault.decrypt(held["totp"]["secret"]).decode() == key
    assert [secret for secret in (key, seed, *codes) if secret in stored] == []


def test_with_the_sites_secret_lost_the_page_says_whom_to_ask(secrets, asked, settings):
    settings.SECRET_KEY = "another secret"
    page = asked().submit({"code": code_of(secrets[0])})
    assert "secret key has changed" in page.text
    assert not is_in(page)


def test_resetting_the_password_does_not_get_round_it(secrets, asked, client, mailoutbox):
    visit(client, "/accounts/password/reset/").submit({"email": "oscar@example.org"})
    link = re.search(r"/accounts/password/reset/key/\S+", mailoutbox[0].body)[0]
    page = visit(client, link).submit(dict.fromkeys(("password1", "password2"), "a following sea"))
    assert not is_in(page)
    assert asked("a following sea").has_field("code")


def test_turning_it_off_needs_more_than_an_open_browser(cast, secrets, asked, client_of):
    page = visit(client_of(cast.official), "/accounts/2fa/").follow("Turn it off")
    assert page.path == "/accounts/reauthenticate/"
    page = page.follow("authenticator").submit({"code": code_of(secrets[0])})
    assert "Your second factor is off." in page.press("Turn it off").text
    assert is_in(asked())


def test_someone_with_no_role_cannot_lock_an_address_with_one(cast, client_of):
    client = client_of(cast.owner)
    assert "Second factor" not in visit(client, "/account/").text
    assert client.post("/accounts/2fa/totp/activate/", {"code": "0"}).status_code == 403


def test_it_outlasts_a_change_of_the_sites_secret(secrets, asked, settings):
    settings.SECRET_KEY_FALLBACKS, settings.SECRET_KEY = [settings.SECRET_KEY], "a new secret"
    reencrypt_all()
    settings.SECRET_KEY_FALLBACKS = []
    assert is_in(asked().submit({"code": code_of(secrets[0])}))
    assert is_in(asked().submit({"code": secrets[1][0]}))


def test_it_outlasts_a_restore_on_another_site(
    transactional_db, own_data_folder, secrets, asked, settings
):
    backup = backed_up()
    lose_everything(settings)
    restore(backup)
    assert is_in(asked().submit({"code": code_of(secrets[0])}))


def test_the_operator_can_turn_it_off_and_the_club_is_told(
    transactional_db, cast, secrets, asked, run_here
):
    assert run_here("second-factor-off", "Oscar@example.org")[0] == 0
    assert is_in(asked())
    assert "turned off the second factor of Oscar Official" in cast.club.audit.first().text
    for email, cause in (("oscar@example.org", "has no second"), ("a@example.org", "No account")):
        status, said = run_here("second-factor-off", email)
        assert (status, cause in said) == (2, True)


def test_whoever_held_a_new_administrators_address_loses_their_second_factor(secrets):
    _appoint("oscar@example.org", "")
    assert not Authenticator.objects.exists()
