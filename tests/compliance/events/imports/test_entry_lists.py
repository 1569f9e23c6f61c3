import pytest

from boats.models import Boat, Revision
from compliance.events.imports import entry_lists
from compliance.events.models import AuditRecord, Entry, bulk
from tests.boats.importers.files import SAVINGS
from tests.cast import fresh
from tests.compliance.events.browser import upload, url
from tests.compliance.events.samples import LIST, change, imported, let_event_pass
from tests.shared import real_file

ROWS = [
    ["Boat", "Sail No", "Design", "Owner", "Email"],
    ["Auk", "0038", "Tern 40", "Zoë Møller", "zoe@example.org"],
    ["Auk", "38", "Skua 25", "Kit Keeper", "kit@example.org"],
]


@pytest.fixture
def preview(cast, secretary):
    def of(source, name="entries.csv"):
        given = {"cells": source} if isinstance(source, str) else {"file": upload(name, source)}
        return secretary.open(url("import", cast.event)).submit(**given)

    return of


def entered():
    columns = ("name", "sail_number", "design", "contact_name", "contact_email")
    return [list(row) for row in Entry.objects.order_by("pk").values_list(*columns)]


def row_counts():
    return [model.objects.count() for model in (Entry, Boat, Revision, AuditRecord)]


@pytest.mark.parametrize("saving", SAVINGS)
def test_a_list_imports_the_same_however_it_is_saved_and_keeps_its_zeros(preview, saving):
    page = preview(SAVINGS[saving](ROWS))
    assert "2 to create, 0 to change" in page
    assert entered() == []
    page.press("import")
    assert entered() == ROWS[1:]


def test_pasted_cells_import(preview):
    preview("\r\n".join(map("\t".join, ROWS))).press("import")
    assert entered() == ROWS[1:]


def test_the_real_sailwave_file_gives_29_entries_once(preview):
    data = real_file("entries/sailwave.blw").read_bytes()
    assert "29 created" in preview(data, "series.blw").press("import")
    before = row_counts()
    assert "0 created, 0 changed, 29 unchanged" in preview(data, "series.blw").press("import")
    assert row_counts() == before


def test_columns_can_be_corrected_but_are_previewed_again_first(preview):
    page = preview("Name,Sail No,Craft\nKit Keeper,101,Kestrel\n")
    page = page.press("import", name="2", owner_name="0")
    assert "not quite what the last preview showed" in page
    assert entered() == []
    page.press("import")
    assert entered() == [["Kestrel", "101", "", "Kit Keeper", ""]]


def test_divisions_are_taken_by_name_or_chosen_and_never_guessed(cast, preview):
    inshore = cast.add_division("Inshore", "4")
    page = preview("Boat,Sail No,Division\nAuk,1,offshore\nBrant,2,Cruisers\nCoot,3,Dinghies\n")
    assert "1 to create, 0 to change, 0 unchanged, 2 to skip" in page
    (cruisers,) = (f.name for f in page.context["form"].division_fields if "Cruisers" in f.label)
    page.submit(**{cruisers: inshore.pk}).press("import")
    divisions = dict(Entry.objects.values_list("name", "division__name"))
    assert divisions == {"Auk": "Offshore", "Brant": "Inshore"}


def test_a_boat_in_two_fleets_is_entered_from_the_one_that_is_wanted(cast):
    cast.import_list("Boat,Sail No,Division\nAuk,1,Twilight\nAuk,1,Offshore\n")
    assert cast.entry_named("Auk").division == cast.division


def test_the_preview_says_why_each_row_is_skipped(preview):
    page = preview(f"{LIST}KESTREL,aus101,,,\n,,Tern 40,No One,\nAuk,3,,,not an address\n")
    assert "2 to create, 0 to change, 0 unchanged, 2 to skip" in page
    for note in ("same boat as row 2", "neither a boat name nor", "is not an email address"):
        assert note in page


def test_an_import_that_fails_halfway_leaves_nothing(preview, monkeypatch):
    page, before = preview(f"{LIST}Auk,3,,,\n"), row_counts()
    refresh_each = entry_lists.refresh_each

    def failing(entries, by):
        if entries[0].revision.label == "Auk":
            raise OSError("The disk is full")
        return refresh_each(entries, by)

    monkeypatch.setattr(bulk, "BATCH_SIZE", 1)
    monkeypatch.setattr(entry_lists, "refresh_each", failing)
    with pytest.raises(OSError, match="disk is full"):
        page.press("import")
    assert row_counts() == before


def test_an_import_is_refused_if_the_entries_have_changed_since_its_preview(cast, preview):
    page = preview(LIST)
    cast.entered()
    assert "not quite what the last preview showed" in page.press("import")
    assert Entry.objects.count() == 1


def test_a_second_import_does_not_undo_corrections(cast, preview, official):
    entry = change(imported(cast), {"name": "Kestrel II", "design": "Tern 41"})
    official.review(entry).press("contact", email="new@example.org")
    before = row_counts()
    assert "1 unchanged" in preview(LIST).press("import")
    assert row_counts() == before


def test_a_changed_list_changes_the_entry(cast, preview):
    imported(cast)
    page = preview(LIST.replace("kit@", "keeper@"))
    assert "Email: kit@example.org → keeper@example.org" in page
    page.press("import")
    assert [row[4] for row in entered()] == ["keeper@example.org"]


def test_a_renamed_boat_is_the_same_entry_only_if_a_person_says_so(cast, preview):
    entry = imported(cast)
    page = preview(LIST.replace("Kestrel", "Osprey"))
    assert "1 to create" in page
    page.submit(same_boat="2").press("import")
    assert (Entry.objects.count(), fresh(entry).name) == (1, "Osprey")


def test_a_list_does_not_change_an_owners_boat_or_a_division_that_it_does_not_name(cast, preview):
    inshore = cast.add_division("Inshore", "4")
    entry = cast.accepted()
    page = preview(LIST.replace("Tern 40", "Skua 25"))
    (unnamed,) = page.context["form"].division_fields
    assert "1 unchanged" in page.submit(**{unnamed.name: inshore.pk}).press("import")
    assert (fresh(entry).status, fresh(entry).design) == ("accepted", "Tern 40")


def test_the_preview_warns_of_a_certificate_that_it_will_revoke(cast, preview):
    cast.add_division("Inshore", "4")
    entry = cast.certified()
    page = preview("Boat,Sail No,Division\nKestrel,AUS 101,Inshore\n")
    assert f"revokes certificate {entry.certificate}" in page
    page.press("import")
    assert (fresh(entry).division.name, fresh(entry).certificate) == ("Inshore", None)


def test_a_list_does_not_bring_back_a_boat_that_has_withdrawn(cast, preview, official):
    official.review(imported(cast)).press("withdraw")
    assert "1 skipped" in preview(LIST).press("import")
    assert Entry.objects.get().status == "withdrawn"


def test_nothing_is_imported_after_the_event(cast, preview):
    page = preview(LIST)
    let_event_pass(cast)
    assert "is over" in page.press("import")
    assert entered() == []


def test_an_unreadable_list_gets_a_message_and_pasted_cells_are_kept(preview):
    assert "This is JSON" in preview(b'[{"name": "Auk"}]')
    page = preview("Boat,Sail No\n")
    assert "no entries in it" in page
    assert "Boat,Sail No" in page
