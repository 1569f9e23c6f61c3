import hashlib
import re
from datetime import timedelta

import pytest
from allauth.account.forms import default_token_generator
from allauth.account.utils import user_pk_to_url_str
from django.contrib.sessions.models import Session
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from compliance.api.models import Token
from tests.compliance.api.caller import ROOT

PAGE = reverse("api:tokens")
SECRET = re.compile(r"keelmark_[\w-]{43}")


def status_with(authorization):
    return Client().get(f"{ROOT}boats/", headers={"Authorization": authorization}).status_code


def test_a_secret_is_shown_once_and_only_its_hash_is_kept(cast, client_of):
    browser = client_of(cast.owner)

    shown = browser.post(PAGE, {"name": "Club website"})

    (secret,) = SECRET.findall(shown.text)
    assert "no-store" in shown["Cache-Control"]
    assert status_with(f"Bearer {secret}") == 200
    (row,) = Token.objects.values()
    assert row["secret_hash"] == hashlib.sha256(secret.encode()).hexdigest()
    sessions = [session.get_decoded() for session in Session.objects.all()]
    assert not SECRET.search(f"{row} {sessions} {browser.cookies} {browser.get(PAGE).text}")
    assert status_with(f"Bearer {row['secret_hash']}") == 401


def test_reloading_the_page_makes_no_second_token(cast, client_of):
    browser = client_of(cast.owner)
    browser.post(PAGE, {"name": "Club website"})

    assert "You have a token of this name" in browser.post(PAGE, {"name": "Club website"}).text
    assert Token.objects.count() == 1


def test_a_revoked_token_stops_at_once_and_others_go_on(cast, client_of, owner):
    browser, revoked = client_of(cast.owner), Token.objects.get()
    (kept,) = SECRET.findall(browser.post(PAGE, {"name": "Other"}).text)
    owner.get("boats/")

    browser.post(PAGE, {"revoke": revoked.pk})

    assert "revoked" in owner.get("boats/", 401)["detail"]
    assert status_with(f"Bearer {kept}") == 200


def test_no_one_sees_or_revokes_anothers_token(cast, client_of, owner):
    browser = client_of(cast.administrator)

    assert "Tests" not in browser.get(PAGE).text
    assert browser.post(PAGE, {"revoke": Token.objects.get().pk}).status_code == 404
    owner.get("boats/")


def test_the_page_needs_its_csrf_token(cast):
    browser = Client(enforce_csrf_checks=True)
    browser.force_login(cast.owner)

    assert browser.post(PAGE, {"name": "Forged"}).status_code == 403


def test_a_token_does_not_open_pages_and_a_session_does_not_open_the_api(cast, client_of, owner):
    assert owner.client.get(PAGE).status_code == 302

    response = client_of(cast.owner).get(f"{ROOT}boats/")
    assert (response.status_code, response["WWW-Authenticate"]) == (401, "Bearer")


@pytest.mark.parametrize(
    "header", ["Bearer", "Bearer ", "Bearer {}x", "Token {}", "{}", "Bearer é"]
)
def test_a_garbled_header_gives_401(owner, header):
    assert status_with(header.format(owner.secret)) == 401


def test_a_closed_accounts_token_stops(cast, owner):
    cast.owner.is_active = False
    cast.owner.save()

    owner.get("boats/", 401)


def test_a_token_loses_a_role_with_its_user(cast, official):
    address = f"entries/{cast.entered().pk}/"
    official.get(address)

    cast.official.memberships.all().delete()

    official.get(address, 404)


def test_resetting_a_password_revokes_that_accounts_tokens(cast, client, owner, official):
    key = default_token_generator.make_token(cast.owner)
    link = reverse("account_reset_password_from_key", args=[user_pk_to_url_str(cast.owner), key])
    password = "a following sea"

    client.post(client.get(link)["Location"], {"password1": password, "password2": password})

    owner.get("boats/", 401)
    official.get("boats/")


def test_use_is_noted_at_most_once_a_minute(owner):
    owner.get("boats/")
    noted = Token.objects.get().last_used_at
    owner.get("boats/")
    assert Token.objects.get().last_used_at == noted

    Token.objects.update(last_used_at=timezone.now() - timedelta(minutes=2))
    owner.get("boats/")
    assert Token.objects.get().last_used_at > noted
