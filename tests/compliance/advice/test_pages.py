import json
import subprocess

import pytest
from django.urls import reverse

from boats.models import Revision
from compliance.cli.main import main
from compliance.events.setup import events
from compliance.rulebooks import versions
from rules.club import parse_rulebook
from rules.document.keys import nest
from tests.cast import KESTREL
from tests.compliance.api.caller import Caller
from tests.rules.advice.boats import TRAILER, yacht
from tests.rules.boats import RMI_RIG
from tests.shared import program

SMALL = nest(TRAILER | {"name": "Dabchick"})
TRAILABLE = {"rules": "ya-2005:trailable"}


@pytest.fixture
def owner(cast, client_of):
    return client_of(cast.owner)


def page(client, name, pk=None, **query):
    response = client.get(reverse(f"advice:{name}", args=[pk] if pk else []), query)
    assert response.status_code == 200
    return response.content.decode()


def test_the_command_and_the_api_give_the_same_advice(cast, tmp_path, capsys):
    (file := tmp_path / "boat.json").write_text(json.dumps(SMALL))
    command = ["check", str(file), "--rulebook", "ya-2005", "--category", "trailable"]
    assert main([*command, "--advise", "--json"]) == 1
    (printed,) = json.loads(capsys.readouterr().out)
    assert printed["advice"][0]["changes"] == {"hsf.mast_buoyant": True}

    asked = {"boat": SMALL, "rulebook": "ya-2005", "category": "trailable"}
    assert Caller().post("assess/", asked | {"advise": True}, 200) == printed
    entry, owner = cast.entered(SMALL, cast.add_division("Small", "trailable")), Caller(cast.owner)
    assert owner.get(f"entries/{entry.pk}/advice/") == printed
    assert (
        owner.get(f"boats/{entry.boat_id}/advice/?rulebook=ya-2005&category=trailable") == printed
    )

    assert "advice" not in Caller().post("assess/", asked, 200)
    main([*command, "--json"])
    assert "advice" not in json.loads(capsys.readouterr().out)[0]
    main([*command, "--advise"])
    assert "1. Seal the mast" in capsys.readouterr().out


def test_a_boat_page_leads_to_the_category_just_out_of_reach(cast, owner):
    boat = cast.boat(KESTREL | {"ims": {"stability_index": 105}})
    link = reverse("advice:boat_ways", args=[boat.pk])
    assert f"{link}?rules=ya-2005:1" in owner.get(boat.get_absolute_url()).content.decode()
    assert "Not eligible: Category 2" in page(owner, "boat_ways", boat.pk)
    assert owner.get(link, {"rules": "ya-2005:9"}).status_code == 404


def test_a_quick_check_is_advised_without_an_account(db, client):
    assert client.get(reverse("advice:check_ways")).url == reverse("boats:check")
    session = client.session
    session["quick_check"] = SMALL
    session.save()
    assert "Seal the mast" in page(client, "check_ways", **TRAILABLE)


def test_an_entry_is_advised_under_its_division_s_own_rules(cast, owner):
    notice = """title = "Notice"\nversion = 1\nbase = "ya-2005"
[[limits]]\nname = "hsf"\ncategory = "trailable"\nvalue = 1.1"""
    version = versions.create(cast.club, parse_rulebook(notice), by=cast.official, origin="a file")
    fields = {"name": "Small", "built_in": "", "own_rules": version, "category": "trailable"}
    entry = cast.entered(SMALL, events.save_division(cast.event, fields, by=cast.official))
    assert "holds 59.4 kg" in page(owner, "entry_ways", entry.pk)
    assert "59.4 kg" in page(owner, "entry_test_sheet", entry.pk)


def test_an_official_sees_at_once_that_a_narrow_pass_could_flip(cast, client_of):
    entry = cast.entered(KESTREL | {"ims": {"stability_index": 115.4}})
    official = client_of(cast.official)
    assert "Could flip" in official.get(entry.review_url).content.decode()
    assert "The verdict is firm" in page(official, "entry_firmness", entry.pk, index_points="0,3")
    assert "needs correcting" in page(official, "entry_firmness", entry.pk, index_points="nan")


def test_a_what_if_changes_the_verdict_and_nothing_that_is_stored(cast, owner):
    entry = cast.entered(nest(yacht(0.45) | {"name": "Tender"}))
    before = list(Revision.objects.values())
    assert "As the boat is · Not eligible" in page(owner, "entry_what_if", entry.pk)
    changed = page(owner, "entry_what_if", entry.pk, lower_m=0.35)
    assert "With this change · Eligible" in changed
    assert "Inversion recovery (FIR)" in changed
    assert "taken as no change" in page(owner, "entry_what_if", entry.pk, lower_m=9)
    entry.refresh_from_db()
    assert (entry.verdict, list(Revision.objects.values())) == ("ineligible", before)


def test_the_sheet_prints_the_masses_for_measurements_that_are_only_typed(cast, owner):
    boat = cast.boat(SMALL)
    address = reverse("advice:boat_test_pdf", args=[boat.pk])
    pdf = owner.get(address, RMI_RIG).content
    text = subprocess.check_output([program("pdftotext"), "-", "-"], input=pdf).decode()
    # 0.812 and 0.625 of 55.12 kg, and then D.6 with and without its mast term.
    assert all(f"{mass} kg" in text for mass in ("44.8", "34.5", "54.0", "34.0"))
    assert "Page 2 of 2" in text
    assert "Check the unit" in page(owner, "boat_test_pdf", boat.pk, beam_m=2500)


def test_a_multihull_has_no_test_sheet(cast, owner):
    boat = cast.boat({"name": "Pair", "hull": "catamaran"})
    assert "No pull-down test is open" in page(owner, "boat_test_sheet", boat.pk)
    assert owner.get(reverse("advice:boat_test_pdf", args=[boat.pk])).status_code == 404
