import pytest


@pytest.fixture
def owner(db):
    from tests.cast import person

    return person("Olive Owner")


@pytest.fixture
def browser(owner, client_of):
    return client_of(owner)


@pytest.fixture
def new_form(browser):
    """The empty form for these papers."""
    from tests.boats.pages import visit

    return lambda *papers: visit(browser, "/boats/add/figures/", papers=papers)


@pytest.fixture
def edit_form(browser):
    from tests.boats.pages import visit

    return lambda boat: visit(browser, f"/boats/{boat.pk}/figures/")


@pytest.fixture
def own(owner):
    """Gives the owner a boat with this document."""
    from boats.revisions import create_boat

    return lambda document: create_boat(document, owner=owner, by=owner)


@pytest.fixture
def saved(owner):
    """The facts of the owner's one boat as they now stand, or None if there is no boat."""
    return lambda: owner.boats.get().current.facts if owner.boats.exists() else None
