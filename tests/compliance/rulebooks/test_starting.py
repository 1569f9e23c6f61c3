import pytest

from compliance.events.models import ClubRules, RulesVersion


def offered_to_divisions(office, title):
    return any(title in option for option in office.division_settings().options("rules"))


@pytest.mark.parametrize(
    ("title", "base", "field", "standard"),
    [
        ("Yachting Australia", "ya-2005", "limit-stability_index-1", "115"),
        ("IMS", "ims-2004", "limit-stability_index-0", "120"),
        ("ISO", "iso-12217-2-2015", "limit-stix-A", "32"),
    ],
)
def test_a_built_in_rulebook_opens_with_its_limits_under_the_clubs_title(
    office, title, base, field, standard
):
    editor = office.start(title)
    assert (editor.value("title"), editor.value(field)) == ("TBYC stability rules", standard)
    assert (office.book.base, office.book.limits) == (base, ())
    assert f"Created TBYC stability rules, version 1, from {title}" in office.log


def test_a_blank_rulebook_has_no_base(office):
    editor = office.start("A blank")
    assert office.book.base is None
    assert "Add a category" in editor.buttons
    assert "Close a route" not in editor.text


def test_starting_needs_a_choice(office):
    assert office.shelf().press("Start").errors == {"start": "Choose where to start."}
    assert not ClubRules.objects.exists()


def test_two_rulebooks_never_share_a_title(office):
    office.start()
    editor = office.start()
    assert editor.value("title") == "TBYC stability rules (2)"
    page = editor.fill({"title": "tbyc STABILITY rules"}).press("Save")
    assert page.errors == {"title": "Another of the club’s rulebooks has this title."}


def test_the_list_shows_each_rulebooks_state(office):
    assert "Does your notice of race set its own limits?" in office.shelf().text
    office.start("World Sailing")
    office.upload()
    office.use()
    text = office.shelf().text
    assert "used by 1 division Frozen" in text
    assert "Not confirmed" in text
    office.editor().fill({"require_measured": True}).press("Save as version 2")
    assert "1 division on an older version" in office.shelf().text


def test_the_template_serves_no_division_until_an_organiser_confirms_it(office):
    page = office.start("World Sailing")
    assert "second-hand" in page.text
    assert not offered_to_divisions(office, "World Sailing")

    page = page.press("Confirm")
    assert page.errors == {"compared": "Tick this once you have compared them."}
    assert not office.book.confirmed

    page.fill({"compared": True}).press("Confirm")
    assert offered_to_divisions(office, "World Sailing")
    assert "Oscar Official compared World Sailing Offshore" in office.log


def test_editing_copying_and_exporting_do_not_confirm(office):
    page = office.start("World Sailing").follow("Edit").fill({"title": "Ours"}).press("Save")
    file = office.download(page.href("Export"))
    page.press("Copy")
    office.upload(file.replace(b"Ours", b"Theirs"))
    assert [version.book.confirmed for version in RulesVersion.objects.all()] == [False] * 3


def test_limits_that_changed_after_they_were_compared_are_not_confirmed(office, colleague):
    page = office.start("World Sailing")
    colleague.editor().fill({"routes-2-needs-0-minimum": "100"}).press("Save")
    page = page.fill({"compared": True}).press("Confirm")
    assert "Ada Administrator saved this rulebook after you opened it." in page.text
    assert not office.book.confirmed


def test_a_copy_is_a_separate_rulebook_with_the_same_limits(office):
    page = office.upload()
    original = office.version
    assert page.press("Copy").value("title") == "Lighthouse Race (2)"
    assert office.version.rules_id != original.rules_id
    assert office.book.limits == original.book.limits


def test_an_unused_rulebook_can_be_deleted(office):
    page = office.upload().follow("Delete")
    assert ClubRules.objects.exists()
    page.press("Delete")
    assert not ClubRules.objects.exists()
    assert "Deleted Lighthouse Race, version 1" in office.log
