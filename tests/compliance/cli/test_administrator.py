from urllib.parse import urlsplit

import pytest

from compliance.api.tokens import create_token
from compliance.cli.administrator import _appoint, _password_link
from compliance.cli.errors import CommandError
from tests.boats.pages import visit
from tests.cast import PASSWORD, person

pytestmark = pytest.mark.django_db

NEW_PASSWORD = "a following sea"


def sign_in(client, password):
    typed = {"login": "ada@example.org", "password": password}
    return visit(client, "/accounts/login/").submit(typed)


def test_whoever_signed_up_with_the_address_loses_the_account_to_the_links_holder(client_of):
    squatter = client_of(held := person("Ada Owner"))
    create_token(held, "Mine")
    link = urlsplit(_password_link(_appoint("ada@example.org", ""))).path
    assert visit(squatter, "/account/").path == sign_in(squatter, PASSWORD).path != "/"
    assert not held.api_tokens.exists()

    ada = client_of(None)
    visit(ada, link).submit({"password1": NEW_PASSWORD, "password2": NEW_PASSWORD})
    assert sign_in(ada, NEW_PASSWORD).follow("Create a club").has_field("club_name")
    assert not visit(client_of(None), link).has_field("password1")


@pytest.mark.parametrize(
    ("email", "name", "cause"),
    [("ada@example.org", "", "with --name"), ("ada", "Ada", "valid email address")],
)
def test_a_new_account_needs_a_name_and_an_address(email, name, cause):
    with pytest.raises(CommandError, match=cause):
        _appoint(email, name)
