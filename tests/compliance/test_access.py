"""Every URL against every role."""

import pytest
from django.db import transaction
from django.urls import reverse

from tests.cast import Cast
from tests.site import ANYONE, BEFORE_SIGNING_IN, OF_ONES_OWN_ACCOUNT, build_site, url_names

pytestmark = [pytest.mark.django_db, pytest.mark.each_database]


@pytest.fixture(scope="module")
def cast(module_db):
    cast = Cast()
    # The rival is made when first asked for, which must not be in a test that is rolled back.
    assert cast.rival
    return cast


@pytest.fixture(scope="module", autouse=True)
def site(cast):
    return build_site(cast)


def lets_in(client, method, path):
    with transaction.atomic():
        response = getattr(client, method)(path)
        transaction.set_rollback(True)
    assert response.status_code in (200, 302, 403, 404, 405), (method, path)
    if response.status_code == 302:
        return not response.url.startswith(reverse("account_login"))
    return response.status_code == 200


def test_every_url_is_covered(site):
    pages = {name for name in url_names() if not name.startswith("api:")}
    assert pages == set(site) | set(OF_ONES_OWN_ACCOUNT)


@pytest.mark.parametrize("name", sorted(set(OF_ONES_OWN_ACCOUNT) - set(BEFORE_SIGNING_IN)))
def test_an_accounts_own_pages_need_a_login(client, name):
    assert not any(lets_in(client, method, reverse(name)) for method in ("get", "post"))


@pytest.mark.parametrize("role", sorted(ANYONE))
def test_a_role_reaches_its_own_addresses_and_no_others(cast, site, client_of, role):
    client = client_of(None if role == "anonymous" else getattr(cast, role))
    reached = {
        name
        for name, address in site.items()
        if lets_in(client, "post" if address.kind == "action" else "get", address.path)
    }
    allowed = {name for name, address in site.items() if role in address.allowed}
    assert reached == allowed
    for name in site.keys() - allowed:
        for method in ("get", "post"):
            assert not lets_in(client, method, site[name].path), (method, name)
