import pytest
from django.contrib.auth import get_user

from tests.boats.pages import visit
from tests.cast import person

pytestmark = pytest.mark.django_db


def test_a_real_site_has_no_demo_login(client):
    person("Owner Of A Boat")
    assert client.post("/demo/sign-in/", {"role": "owner"}).status_code == 404
    assert "demo" not in visit(client, "/accounts/login/").text.lower()
    assert not get_user(client).is_authenticated


def test_the_demo_login_knows_only_its_own_roles_and_site(client, settings):
    settings.DEMO = True
    person("Owner Of A Boat"), person("Nell Newcomer")
    assert client.post("/demo/sign-in/", {"role": "nell"}).status_code == 404
    assert client.post("/demo/sign-in/", {"role": "owner", "next": "//example.org/"}).url == "/"
