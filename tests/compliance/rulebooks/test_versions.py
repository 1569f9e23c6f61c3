import json

import pytest

from compliance.events.actions import entering
from compliance.events.models import Event, RulesVersion
from tests.cast import KESTREL, days_from_now, fresh
from tests.compliance.rulebooks.conftest import LIGHTHOUSE
from tests.reports.pdfs import reader_of, text_of

INDEX = "limit-stability_index-1"
PETREL = KESTREL | {"name": "Petrel", "sail_number": "AUS 7", "ims": {"stability_index": 125}}


@pytest.fixture
def in_use(office):
    """Version 1 asks for an index of 116. Kestrel has 118.2."""
    page = office.upload()
    office.use()
    return page


def second_version(office, changes):
    return office.editor().fill(changes).press("Save as version 2")


def limits_by_version():
    return {each.number: each.book.limits[0].value for each in RulesVersion.objects.all()}


def test_an_unused_version_changes_in_place(office):
    office.upload().follow("Edit").fill({INDEX: "120"}).press("Save")
    assert limits_by_version() == {1: 120}


def test_a_change_to_a_used_version_makes_the_next_and_leaves_entries_alone(office, cast, in_use):
    entry = cast.accepted()
    page = second_version(office, {INDEX: "120"})
    assert "No entry changes until you apply it." in page.text
    assert (limits_by_version(), office.book.version) == ({1: 116, 2: 120}, 2)
    assert (fresh(entry).verdict, fresh(entry).status) == ("eligible", "accepted")


def test_saving_a_used_version_unchanged_makes_no_other(office, in_use):
    assert "Nothing was changed." in second_version(office, {}).text
    assert limits_by_version() == {1: 116}


def test_a_version_that_came_into_use_while_it_was_open_stays_frozen(office):
    editor = office.upload().follow("Edit")
    office.use()
    editor.fill({INDEX: "120"}).press("Save")
    assert limits_by_version() == {1: 116, 2: 120}


def test_a_version_once_used_cannot_be_deleted(office):
    deleting = office.upload().follow("Delete")
    office.use()
    settings = office.division_settings()
    settings.fill({"rules": settings.options("rules")[-1]}).press("Save")
    assert not office.version.divisions.exists()
    assert "kept for good" in deleting.press("Delete").text
    assert limits_by_version() == {1: 116}


def test_deleting_an_unused_version_keeps_the_one_before(office, in_use):
    second_version(office, {INDEX: "120"}).follow("Delete").press("Delete")
    assert limits_by_version() == {1: 116}


def test_a_stale_edit_is_refused_until_it_is_chosen_over_the_other(office, colleague):
    mine = office.upload().follow("Edit").fill({INDEX: "121"})
    colleague.editor().fill({INDEX: "119"}).press("Save")
    # Neither another button nor a second try may hide the clash.
    page = mine.press("Add a route").press("Remove route").press("Save").press("Save").press("")
    assert "Ada Administrator saved this rulebook after you opened it." in page.text
    assert "“Stability Index” is 119" in page.text
    assert (page.value(INDEX), limits_by_version()) == ("121", {1: 119})

    colleague.editor().fill({INDEX: "118"}).press("Save")
    page = page.press("Save mine over theirs")
    assert limits_by_version() == {1: 118}
    page.press("Save mine over theirs")
    assert limits_by_version() == {1: 121}


def test_a_second_click_on_save_is_no_clash(office, in_use):
    editor = office.editor().fill({INDEX: "120"})
    editor.press("Save as version 2")
    assert editor.press("Save as version 2").text.startswith("Saved.")
    assert limits_by_version() == {1: 116, 2: 120}


def test_the_preview_names_the_entries_that_change_and_changes_none(office, cast, in_use):
    kestrel, _ = cast.certified(), cast.entered(PETREL)
    page = second_version(office, {INDEX: "120"})
    records = cast.club.audit.count()
    preview = page.press("Preview version 2")
    effects = preview.part("effects")
    assert "1 entry would change" in effects
    assert "Kestrel" in effects and "Petrel" not in effects
    assert "Eligible → Ineligible" in effects
    assert "its certificate is revoked" in effects
    assert fresh(kestrel).stage == "certified"
    assert (office.version.frozen_at, cast.club.audit.count()) == (None, records)

    assert "1 entry changed" in preview.press("Apply version 2").text
    kestrel = fresh(kestrel)
    assert (kestrel.verdict, kestrel.status, kestrel.certificate) == ("ineligible", "open", None)
    assert kestrel.division.own_rules == office.version
    assert office.version.frozen_at
    assert "Applied Lighthouse Race, version 2, to Offshore of Island Race." in office.log


def test_a_certified_boat_that_still_qualifies_needs_a_new_certificate(office, cast, in_use):
    entry = cast.certified()
    preview = second_version(office, {INDEX: "117"}).press("Preview version 2")
    assert "Its certificate will need reissuing, and is not valid until then." in preview.part(
        "effects"
    )
    preview.press("Apply version 2")
    assert fresh(entry).stage == "accepted"


def test_the_preview_shows_a_boat_that_becomes_eligible(office, cast, in_use):
    cast.entered(KESTREL | {"ims": {"stability_index": 112}})
    preview = second_version(office, {INDEX: "110"}).press("Preview version 2")
    assert "Ineligible → Eligible" in preview.part("effects")


def test_first_choosing_a_rulebook_for_a_division_is_previewed_too(office, cast):
    entry = cast.entered()
    office.upload(LIGHTHOUSE.replace("116", "120"))
    page = office.division_settings().fill({"rules": f"Category 1 · {office.version}"})
    assert "Eligible → Ineligible" in page.press("Save").part("effects")
    assert (fresh(entry).verdict, office.version.frozen_at) == ("eligible", None)


@pytest.mark.parametrize("meanwhile", ["an entry", "an edit"])
def test_an_outdated_preview_is_shown_again_and_not_applied(office, cast, in_use, meanwhile):
    preview = second_version(office, {INDEX: "120"}).press("Preview version 2")
    if meanwhile == "an entry":
        cast.entered()
    else:
        office.editor().fill({INDEX: "100"}).press("Save")
    page = preview.press("Apply version 2")
    assert "nothing was applied" in page.text
    assert not office.version.divisions.exists()
    page.press("Apply version 2")
    assert office.version.divisions.exists()


def test_only_the_ticked_divisions_move(office, cast, in_use):
    coastal = cast.add_division("Coastal", "2")
    office.use("Category 2", coastal)
    page = second_version(office, {INDEX: "120"})
    page = page.fill({"division": []}).press("Preview version 2")
    assert "Tick at least one division." in page.text
    page.fill({"division": ["Island Race: Coastal"]})
    page.press("Preview version 2").press("Apply version 2")
    assert list(office.version.divisions.all()) == [coastal]


def test_an_event_that_is_over_keeps_its_version(office, in_use):
    preview = second_version(office, {INDEX: "120"}).press("Preview version 2")
    Event.objects.update(starts_on=days_from_now(-3), ends_on=days_from_now(-1))
    page = preview.press("Apply version 2")
    assert "its event is over" in page.text
    assert "Preview version 2" not in page.buttons
    assert not office.version.divisions.exists()


def test_a_division_whose_category_is_gone_is_not_moved(office, cast):
    office.upload('title = "Bay"\ncategories = [{ id = "bay", title = "Bay race" }]')
    office.use("Bay race")
    page = office.editor().press("Remove category Bay race").press("Save as version 2")
    assert "is in Bay race, which no longer exists" in page.text
    assert "Preview version 2" not in page.buttons


def test_a_reworded_declaration_must_be_made_again(office, cast):
    rows = '[{ id = "keel", text = "Keel seen" }, { id = "mast", text = "Mast seen" }]'
    office.upload(f"{LIGHTHOUSE}declarations = {rows}")
    office.use()
    kestrel, petrel = cast.entered(), cast.entered(PETREL)
    for entry in (kestrel, petrel):
        entering.declare(entry, ["keel", "mast"], by=cast.owner)
    cast.decide(cast.verify(kestrel))
    entering.withdraw(petrel, by=cast.owner)

    page = second_version(office, {"declarations-0-text": "Keel surveyed"})
    preview = page.press("Preview version 2")
    assert "No longer accepted" in preview.part("effects")
    assert "Petrel" not in preview.part("effects")
    preview.press("Apply version 2")
    entering.enter(petrel.boat, fresh(kestrel).division, by=cast.owner)
    for entry in (kestrel, petrel):
        assert "The owner must declare: Keel surveyed." in fresh(entry).summary
        assert "Mast seen" not in fresh(entry).summary


@pytest.mark.laid_out
def test_the_certificate_names_the_version_and_carries_its_limit_and_file(office, cast, in_use):
    file = office.download(in_use.href("Export"))
    pdf = cast.certified().certificate.read_pdf()
    text = text_of(pdf)
    assert "Lighthouse Race (version 1, based on Yachting Australia" in text
    assert "“Stability Index” at 116, in place of 115" in text
    ((record,),) = reader_of(pdf).attachments.values()
    assert json.dumps(file.decode()) in record.decode()
