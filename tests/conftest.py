import pytest


@pytest.fixture
def cast(db):
    from tests.cast import Cast

    return Cast()


@pytest.fixture
def client_of():
    """A browser signed in as this user, or as no one."""
    from django.test import Client

    def sign_in(user):
        client = Client()
        if user:
            client.force_login(user)
        return client

    return sign_in
