from io import BytesIO

import pytest
from django.contrib.auth import get_user
from django.test import override_settings
from pypdf import PdfReader

from boats.models import Boat
from compliance.accounts.demo_logins import LOGINS, PASSWORD
from compliance.demo.seed import seed_once
from compliance.events.models import Club, Entry, Role, Stage
from rules.standards.iso_12217_2_2015.report import best_category
from tests.boats.pages import visit

pytestmark = [pytest.mark.django_db, pytest.mark.each_database]


@pytest.fixture(scope="module")
def seeded(module_db):
    with override_settings(DEMO=True):
        seed_once()


@pytest.fixture
def demo(seeded, settings):
    settings.DEMO = True


def test_the_fleet_covers_every_route_verdict_and_stage(demo):
    seed_once()
    entries = list(Entry.objects.filter(division__built_in="ya-2005"))
    assert Club.objects.count() == 1
    assert 22 <= len(entries) <= 28
    verdicts = {entry.verdict for entry in entries}
    assert verdicts == {"eligible", "ineligible", "incomplete", "out_of_scope"}
    outcomes = {
        (route["id"], route["status"]) for entry in entries for route in entry.assessment["routes"]
    }
    routes = ("ims", "iso", "sss", "rmi", "hsf")
    assert outcomes >= {(route, status) for route in routes for status in ("pass", "fail")}
    assert {entry.stage for entry in entries} == set(Stage.values)
    assert [entry.name for entry in entries if entry.assessment["warnings"]] == []
    graded = (best_category(boat.current.document) for boat in Boat.objects.filter(entries=None))
    assert {each.route for each in graded if each} >= {f"option-{n}" for n in range(1, 9)}
    flagged = {
        entry.name: [flag["kind"] for flag in entry.flags] for entry in entries if entry.risk
    }
    assert flagged == {
        "Salt Cellar": ["shared"],
        "Flat Out": ["shared"],
        "Gale Warning": ["listing", "sisters"],
        "Paper Moon": ["age"],
    }


def test_each_particular_rulebook_has_a_boat_that_passes_and_one_that_fails(demo):
    outcomes = set(Entry.objects.values_list("division__built_in", "verdict"))
    books = ("usl-sailing", "a-class-2016", "imoca-60-2004", "volvo-70-2004", "mca-sailing")
    assert outcomes >= {(book, verdict) for book in books for verdict in ("eligible", "ineligible")}
    measured, inspected = Entry.objects.filter(name="Pond Heron").order_by("pk")
    assert (measured.certificate.status, inspected.stage) == ("valid", "ready")


def test_each_role_signs_in_and_the_certificates_are_specimens(demo, client_of):
    roles = {}
    for login in LOGINS:
        by_button, by_password = client_of(None), client_of(None)
        visit(by_button, "/").press(login.role.capitalize())
        visit(by_password, "/accounts/login/").submit({"login": login.email, "password": PASSWORD})
        user = get_user(by_button)
        assert user == get_user(by_password)
        roles[login.role] = [each.role for each in Club.objects.get().memberships.filter(user=user)]
    assert roles == {"owner": []} | {role: [role] for role in Role.values}

    owner = client_of(None)
    entry = visit(owner, "/").press("Owner").follow("Southerly Buster")
    address = entry.main.xpath(".//a[contains(., 'Download')]/@href")[0]
    for page in PdfReader(BytesIO(owner.get(address).getvalue())).pages:
        assert "specimen" in page.extract_text().lower()


def test_the_owner_has_a_finished_study_to_use(demo, client):
    study = visit(client, "/").press("Owner").follow("Plumb Line").follow("Study")

    assert "Eligible for Categories 1" in study.press("Use these figures").text
