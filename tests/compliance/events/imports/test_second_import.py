"""A later entry list changes what it has itself changed, and undoes no one's correction."""

import pytest
from django.core.exceptions import PermissionDenied

from boats.importers.entries import entry_rows, guess_columns, read_entry_table
from compliance.events.actions import contacting, deciding, entering
from compliance.events.imports.entry_lists import import_entries
from compliance.events.models import Entry, Event
from tests.cast import fresh, orc_row
from tests.compliance.events.browser import url
from tests.compliance.events.samples import LIST, change, imported

KEELS = "Boat,Sail No,Design,Keel\nKestrel,AUS 101,Tern 40,{}\n"


def racing(auk, brant="Div 2"):
    return f"Boat,Sail No,Division\nAuk,1,{auk}\nBrant,2,{brant}\n"


@pytest.fixture
def preview(cast, official):
    def of(cells, **meanings):
        page = official.open(url("import", cast.event)).submit(cells=cells)
        chosen = {
            field.name: cast.event.divisions.get(name=name).pk
            for name, word in meanings.items()
            for field in page.context["form"].division_fields
            if f"“{word}”" in field.label
        }
        return page.submit(**chosen) if chosen else page

    return of


@pytest.fixture
def auk(cast, preview):
    cast.add_division("Inshore", "4")
    cast.add_division("Bay", "4")
    preview(racing("Div 1"), Offshore="Div 1", Inshore="Div 2").press("import")
    return cast.entry_named("Auk")


def move(cast, entry, name):
    deciding.move(entry, cast.event.divisions.get(name=name), by=cast.official)


def division_of(entry):
    return fresh(entry).division.name


def as_release_one_left_it(**listed_as):
    Event.objects.update(list_layout={})
    for entry in Entry.objects.all():
        kept = ("name", "sail_number", "design", "owner_name", "email", "division")
        entry.listed_as = {name: entry.listed_as[name] for name in kept} | listed_as
        entry.save()


def test_the_mapping_is_remembered_and_a_real_move_is_made(preview, auk):
    page = preview(racing("DIV 2"))
    assert "0 to create, 1 to change, 1 unchanged" in page
    assert "Division: Offshore → Inshore" in page
    page.press("import")
    assert division_of(auk) == "Inshore"


def test_a_move_to_a_word_that_no_one_has_explained_is_not_unchanged(preview, auk):
    page = preview(racing("Div 3"))
    assert "1 unchanged, 1 to skip" in page
    page.press("import")
    preview(racing("Div 3"), Bay="Div 3").press("import")
    assert division_of(auk) == "Bay"


def test_an_officials_move_outlasts_every_later_list(cast, preview, auk):
    move(cast, auk, "Bay")
    for cells in (racing("Div 1"), "Boat,Sail No\nAuk,1\n", racing("Div 1"), racing("Div 2")):
        page = preview(cells)
        page.press("import")
        assert division_of(auk) == "Bay"
    assert "Division: stays “Bay”, as it was set here, though the list has “Inshore”" in page
    assert "Kept as it is" in page


def test_an_official_can_take_the_lists_word_after_all(cast, preview, auk):
    move(cast, auk, "Bay")
    page = preview(racing("Div 1")).submit(overrule="2")
    assert "Division: Bay → Offshore" in page
    page.press("import")
    preview(racing("Div 2")).press("import")
    assert division_of(auk) == "Inshore"


def test_a_secretary_cannot_overrule_an_official(cast, auk):
    move(cast, auk, "Bay")
    table = read_entry_table(racing("Div 1").encode(), "entries.csv")
    rows, words = entry_rows(table, guess_columns(table.headings)), {"Div 1": cast.division}
    with pytest.raises(PermissionDenied):
        import_entries(cast.event, rows, words, by=cast.secretary, source="", overrule=[2])


def test_another_meaning_for_the_same_word_moves_boats_only_on_request(cast, preview, auk):
    preview(racing("Div 1"), Bay="Div 1", Offshore="Div 2").press("import")
    assert division_of(auk) == "Offshore"
    preview(racing("Div 1")).press("overrule_all").press("import")
    assert (division_of(auk), division_of(cast.entry_named("Brant"))) == ("Bay", "Offshore")


def test_a_new_division_takes_the_word_that_is_its_name(cast, preview, auk):
    preview(racing("Div 3")).press("import")
    cast.add_division("Div 3", "4")
    preview(racing("Div 3")).press("import")
    assert division_of(auk) == "Div 3"


def test_columns_that_were_chosen_are_remembered(cast, preview):
    cells = "Name,Sail No,Craft,Type\nKit Keeper,101,Kestrel,Member\n"
    preview(cells).submit(name="2", owner_name="0", design="").press("import")
    page = preview("Type,Craft,Name,Sail No\nMember,Kestrel,Kit Keeper,101\n")
    assert "0 to create, 0 to change, 1 unchanged" in page


@pytest.mark.parametrize("forgotten", [{}, {"division": ""}], ids=["kept", "forgotten"])
def test_entries_from_the_first_release_move_unless_someone_moved_them(
    cast, preview, auk, forgotten
):
    move(cast, auk, "Bay")
    as_release_one_left_it(**forgotten)
    assert "0 unchanged, 2 to skip" in preview(racing("Div 1", "Div 1"))
    preview(racing("Div 1", "Div 1"), Offshore="Div 1").press("import")
    assert (division_of(auk), division_of(cast.entry_named("Brant"))) == ("Bay", "Offshore")


@pytest.mark.parametrize(
    "lists",
    [
        ["Boat,Sail No\nKestrel,AUS 101\n", LIST],
        [LIST.replace("kit@", "other@").replace("Kit", "Kim").replace("Tern 40", "Tern 42")],
    ],
    ids=["after a shorter list", "changed in the list too"],
)
def test_other_corrections_stand_too(cast, preview, lists):
    entry = change(imported(cast), {"design": "Tern 41"})
    contacting.set_contact(entry, "Kit K. Keeper", "new@example.org", by=cast.official)
    for cells in lists:
        page = preview(cells)
        page.press("import")
    assert "Email: stays “new@example.org”" in page
    entry = fresh(entry)
    held = (entry.design, entry.contact_name, entry.contact_email)
    assert held == ("Tern 41", "Kit K. Keeper", "new@example.org")


def test_a_design_from_a_listing_is_no_ones_correction(cast, official):
    cast.upload(orc_row())
    entry = imported(cast, "Boat,Sail No\nKestrel,AUS 101\n")
    page = official.open(url("matches", cast.event))
    page.submit(agreed=page.values("agreed"))
    assert fresh(entry).design == "Tern 40"
    cast.import_list(LIST.replace("Tern 40", "Tern 40 Mk2"))
    assert fresh(entry).design == "Tern 40 Mk2"


def test_a_new_name_does_not_quietly_bring_back_a_withdrawn_boat(cast, preview):
    entering.withdraw(imported(cast), by=cast.official)
    assert "Kestrel, which it resembles, has withdrawn" in preview(LIST.replace("Kestrel", "Kes"))


def test_a_keel_column_gives_the_ballast_but_does_not_verify_it(cast, preview):
    cast.upload(orc_row())
    preview(KEELS.format("Fin")).press("import")
    entry = cast.entry_named("Kestrel")
    assert (entry.ballast, entry.summary) == ("fixed", "To verify: Ballast.")
    page = preview(KEELS.format("Canting"))
    assert "Ballast: Fixed keel → Canting keel" in page
    page.press("import")
    assert fresh(entry).ballast == "moveable"


def test_a_keel_column_shows_where_it_contradicts_the_committee_or_the_owner(cast, preview):
    entry = imported(cast)
    page = preview(KEELS.format("Canting"))
    assert "Ballast: stays “Fixed keel”" in page
    page.press("import")
    entering.claim(entry, by=cast.owner)
    assert "The list gives its keel as “Canting”" in preview(KEELS.format("Canting"))
    assert fresh(entry).ballast == "fixed"
