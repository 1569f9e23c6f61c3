import pytest

from boats.models import Boat
from tests.boats.pages import visit
from tests.cast import PASSWORD

pytestmark = pytest.mark.django_db

TYPED = {"hull": "monohull", "ballast": "fixed", "ims.stability_index": "112,5"}
DOCUMENT = {"hull": "monohull", "ballast": "fixed", "ims": {"stability_index": 112.5}}
# Appendix D, D.2: Category 1 needs an index of 115, and Category 2 of 110.
HEADLINE = "Eligible for Categories 2, 3, 4, 5 and 6"
NEWCOMER = {"name": "Nell Newcomer", "email": "nell@example.org", "password1": PASSWORD}


def checked(client, typed=TYPED):
    return visit(client, "/check/").submit({"papers": ["orc"]}).save(typed)


def sign_in(page, owner):
    return page.submit({"login": owner.email, "password": PASSWORD})


def test_a_check_needs_no_account_or_name_and_makes_no_boat(client):
    assert HEADLINE in checked(client).text
    assert not Boat.objects.exists()


def test_a_result_is_the_visitors_alone(client, client_of):
    result = checked(client)
    assert visit(client_of(None), result.path).path == "/check/"


def test_the_figures_can_be_changed(client):
    page = checked(client).follow("Change the figures")
    assert page.value("ims.stability_index") == "112.5"
    assert "Eligible for Categories 1, 2" in page.save({"ims.stability_index": "115"}).text


def test_a_new_check_starts_empty_and_an_error_keeps_the_last_result(client):
    checked(client)
    page = checked(client, {"loa_m": "-1"})
    assert page.value("ims.stability_index") == ""
    assert HEADLINE in visit(client, "/check/").follow("Your last result").text


def test_a_doubtful_figure_is_queried_before_it_is_assessed(client):
    page = checked(client, TYPED | {"ims.stability_index": "211"})
    assert "Please check" in page.beside("ims.stability_index")
    assert "Eligible" not in page.text


def test_signing_up_keeps_the_result(client):
    page = checked(client).follow("Sign up to keep this").submit(NEWCOMER)
    boat = Boat.objects.get(owner__email="nell@example.org")
    assert boat.current.document == DOCUMENT | {"name": "My boat"}
    assert page.path == boat.get_absolute_url()
    assert HEADLINE in page.text


def test_a_mistake_in_signing_up_does_not_lose_it(client):
    page = checked(client).follow("Sign up").submit(NEWCOMER | {"password1": "short"})
    assert HEADLINE in page.submit({"password1": PASSWORD}).text


def test_signing_in_keeps_the_result(client, owner):
    page = checked(client, TYPED | {"sail_number": "AUS 7"})
    page = sign_in(visit(client, "/accounts/login/", next=page.path), owner)
    boat = owner.boats.get()
    assert boat.current.document == DOCUMENT | {"sail_number": "AUS 7"}
    assert page.path == boat.get_absolute_url()


def test_signing_in_from_the_menu_keeps_it_too(client, owner):
    page = sign_in(checked(client).follow("Sign in"), owner)
    assert "My boat is saved in your boats." in page.text
    assert owner.boats.count() == 1


def test_an_empty_check_makes_no_boat_on_signing_in(client, owner):
    assert "Not enough is known yet" in checked(client, {}).text
    sign_in(visit(client, "/accounts/login/"), owner)
    assert not Boat.objects.exists()


def test_someone_signed_in_keeps_a_result_only_by_asking(browser, owner):
    page = checked(browser)
    assert not Boat.objects.exists()
    first, second = page.press("Save to my boats"), page.press("Save to my boats")
    assert first.path == second.path == owner.boats.get().get_absolute_url()
