import pytest

from boats.export import files_of
from boats.forms.kit.text import text_of
from boats.models import IsoDraft
from boats.revisions import revise
from compliance.demo.iso_boats import CATAMARAN, DAYBOAT, ISO_BOATS
from compliance.personal_data.account_closure import close_account
from rules.document.keys import FACTS, cells_of, flatten, spec_of
from tests.boats.iso_steps import answer, on_iso_steps
from tests.boats.pages import visit
from tests.cast import KESTREL

OPEN_BOAT = {"name": "Tern", "hull": "monohull", "iso": {"fully_enclosed": False}}
ONLY_FOR_RACES = {"iso.category", "iso.fkr_windward", "iso.fkr_leeward"}


@pytest.fixture
def step(browser):
    return lambda boat, id: visit(browser, f"/boats/{boat.pk}/iso/{id}/")


def send(page, typed=None):
    return page.submit({"based_on": page.value("based_on"), **(typed or {})})


def titles(page):
    return page.main.xpath(".//nav//button/text()")


def filled(page, document):
    facts, typed = flatten(document), {}
    for key in filter(page.has_field, FACTS):
        if FACTS[key].kind == "rows" and key in facts:
            while int(page.value(key)) < len(facts[key]):
                page = send(page, {"add_row": key})
            typed |= {n: text_of(spec_of(n), v) for n, v in cells_of(key, facts[key]).items()}
            typed |= {} if facts[key] else {f"{key}.none": "on"}
        elif text := answer(document, key):
            typed[key] = text
    return send(page, typed)


def test_every_iso_fact_is_on_some_step():
    assert {key for key in FACTS if key.startswith("iso.")} - ONLY_FOR_RACES <= on_iso_steps()


@pytest.mark.parametrize("example", ISO_BOATS, ids=lambda each: each.document["name"])
def test_the_steps_take_each_example_from_nothing_to_its_category(own, browser, example):
    boat = own({"name": "Tern"})
    page = visit(browser, boat.get_absolute_url()).follow("Start the ISO steps")
    for _ in range(16):
        if page.path.endswith("/option/"):
            page = send(page, {"aim": f"{example.option} {example.category}"})
        elif not page.path.endswith("/finish/"):
            page = filled(page, example.document)
    assert f"ISO design category {example.category}" in page.text
    assert boat.revisions.count() == 1
    assert f"ISO design category {example.category}" in page.press("Finish").text
    assert (boat.revisions.count(), IsoDraft.objects.count()) == (2, 0)


def test_only_the_open_options_and_their_own_steps_are_shown(own, step):
    page = step(own(OPEN_BOAT), "option")
    assert {aim[:8] for aim in page.main.xpath(".//input[@name='aim']/@value")} == {
        f"option-{number}" for number in range(3, 8)
    }
    assert "Choose one" in send(page).text
    shown = titles(send(page, {"aim": "option-7 C"}))
    assert "Capsize recovery" in shown
    assert not {"Wind stiffness", "Knockdown recovery", "Downflooding height"} & set(shown)


def test_a_draft_survives_signing_out_and_resumes_where_it_stopped(own, owner, step, client_of):
    boat = own(OPEN_BOAT)
    page = send(step(boat, "boat"), {"units": "imperial", "iso.hull_length_m": "20,5"})
    send(page, {"aim": "option-7 C", "go": "out"}).client.logout()
    page = visit(client_of(owner), boat.get_absolute_url()).follow("Continue the ISO steps")
    assert page.path.endswith("/masses/")
    page = send(page, {"go": "boat"})
    assert (page.value("iso.hull_length_m"), page.value("units")) == ("20.5", "imperial")
    send(page, {"go": "finish"}).press("Finish")
    assert owner.boats.get().current.facts["iso.hull_length_m"] == pytest.approx(20.5 * 0.3048)


def test_a_draft_reopens_no_entry_until_it_is_finished(cast, client_of):
    entry = cast.certified()
    page = visit(client_of(cast.owner), f"/boats/{entry.boat_id}/iso/")
    page = send(page, {"iso.fully_enclosed": "yes", "go": "finish"})
    entry.refresh_from_db()
    assert entry.status == "accepted"
    assert "revokes its certificate" in page.text
    page.press("Finish")
    entry.refresh_from_db()
    assert entry.status != "accepted"


def test_an_overtaken_draft_keeps_both_sets_of_changes(own, owner, step, saved):
    boat = own(OPEN_BOAT)
    send(step(boat, "boat"), {"iso.hull_length_m": "6.5"})
    opened_before = step(boat, "boat")
    newer = {"fully_enclosed": False, "hull_length_m": 7, "hull_beam_m": 2.2}
    revise(boat, by=owner, document=OPEN_BOAT | {"design": "Yawl", "iso": newer})
    page = send(opened_before, {"iso.sail_area_m2": "18", "go": "finish"})
    assert "also changed on the boat" in page.text
    assert "7 m → 6.5 m" in page.text
    page.press("Finish")
    sizes = [saved()[f"iso.{name}"] for name in ("hull_length_m", "hull_beam_m", "sail_area_m2")]
    assert (saved()["design"], sizes) == ("Yawl", [6.5, 2.2, 18])


def test_finishing_over_an_unseen_revision_asks_again(own, owner, step, saved):
    boat = own(OPEN_BOAT)
    page = send(step(boat, "boat"), {"iso.hull_length_m": "6.5", "go": "finish"})
    revise(boat, by=owner, document=OPEN_BOAT | {"design": "Yawl"})
    page = page.press("Finish")
    assert "Your draft is kept" in page.text
    page.press("Finish")
    assert (saved()["design"], saved()["iso.hull_length_m"]) == ("Yawl", 6.5)


def test_a_draft_that_a_revision_contradicts_is_kept_until_one_is_corrected(own, owner, step):
    boat = own(OPEN_BOAT)
    send(step(boat, "boat"), {"iso.hull_length_m": "23"})
    revise(boat, by=owner, document=OPEN_BOAT | {"displacement_kg": 500})
    assert "cannot both be right" in step(boat, "finish").press("Finish").text
    page = step(boat, "boat")
    assert page.value("iso.hull_length_m") == "23"
    page = send(page, {"iso.hull_length_m": "6.2", "go": "finish"})
    assert "Saved as revision 3" in page.press("Finish").text


def test_a_figure_that_an_answer_makes_impossible_joins_the_page(own, step):
    boat = own(OPEN_BOAT | {"displacement_kg": 12})
    page = send(step(boat, "boat"), {"iso.hull_length_m": "15"})
    assert "Is it in tonnes?" in page.beside("displacement_kg")
    assert send(page, {"displacement_kg": "12000"}).path.endswith("/option/")


def test_a_step_with_an_error_keeps_what_was_typed(own, step):
    page = send(step(own(DAYBOAT), "masses"), {"iso.masses.2.mass_kg": "1,250", "go": "water"})
    assert "could mean 1250 or 1.250" in page.beside("iso.masses.2.mass_kg")
    assert page.value("iso.masses.1.mass_kg") == "560"


def test_a_step_that_has_gone_meanwhile_is_still_saved(own, step, saved):
    boat = own(DAYBOAT)
    page = step(boat, "stiffness")
    send(step(boat, "option"), {"aim": "option-7 C"})
    send(page, {"iso.standard_sail_area_m2": "16"}).press("Finish")
    assert saved()["iso.standard_sail_area_m2"] == 16


def test_a_figure_that_no_step_asks_for_can_still_be_emptied(own, step, saved):
    send(step(own(DAYBOAT), "other"), {"iso.downflooding_height_m": ""}).press("Finish")
    assert "iso.downflooding_height_m" not in saved()


def test_a_failing_answer_shows_at_once_and_can_be_discarded(own, step):
    boat = own(DAYBOAT)
    page = send(step(boat, "water"), {"iso.declarations.6.11.2": "no", "go": "finish"})
    assert "1 failed" in page.text
    assert "ISO design category C" in page.press("Discard").text
    assert (boat.revisions.count(), IsoDraft.objects.count()) == (1, 0)


def test_the_boat_page_says_what_stops_the_next_category(own, browser):
    text = visit(browser, own(DAYBOAT).get_absolute_url()).text
    assert "What stops category B Fully enclosed: no" in text


@pytest.mark.parametrize(
    ("document", "lead"),
    [
        (CATAMARAN, "ISO design category A"),
        (KESTREL | {"hull": "catamaran"}, "Work out an ISO design category"),
    ],
)
def test_a_multihulls_page_leads_with_iso(own, browser, document, lead):
    assert visit(browser, own(document).get_absolute_url()).main.findtext(".//h2") == lead


def test_an_official_goes_through_the_steps_for_an_unclaimed_boat(cast, client_of):
    cast.import_list("Boat,Sail No\nPetrel,AUS 7\n")
    entry = cast.entry_named("Petrel")
    page = visit(client_of(cast.official), entry.review_url).follow("ISO steps")
    page = send(page, {"iso.hull_length_m": "9", "go": "finish"}).press("Finish")
    entry.refresh_from_db()
    assert (page.path, entry.revision.facts["iso.hull_length_m"]) == (entry.review_url, 9)


def test_a_draft_is_exported_and_goes_with_a_closed_account(own, owner, step):
    boat = own(OPEN_BOAT)
    send(step(boat, "boat"), {"iso.hull_length_m": "6.5"})
    exported = dict(files_of(owner))[f"boats/{boat.pk}-tern/iso-draft.json"]
    assert exported["iso"]["hull_length_m"] == 6.5
    close_account(owner)
    assert not IsoDraft.objects.exists()
