import pytest

from boats.errors import Refused
from boats.evidence import attach
from boats.models import Boat, Revision
from boats.revisions import create_unclaimed_boats, describe_changes, revise, revise_unclaimed_boats
from reports.errors import ImmutableError
from rules import DocumentError
from rules.document.keys import flatten
from tests.boats.pages import visit
from tests.cast import KESTREL, PDF

INDEX = "ims.stability_index"


def test_an_edit_adds_a_revision_and_leaves_the_old_one(own, edit_form, browser):
    boat = own(KESTREL)
    assert "Saved as revision 2." in edit_form(boat).save({INDEX: "112"}).text
    first, second = (browser.get(f"/boats/{boat.pk}/revisions/{n}.json") for n in (1, 2))
    assert first.json() == KESTREL
    assert second.json() == KESTREL | {"ims": {"stability_index": 112}}
    assert first["Content-Disposition"] == 'attachment; filename="kestrel-1.json"'


@pytest.mark.parametrize("count", [1, 50])
def test_many_boats_take_the_same_queries_as_one(owner, django_assert_num_queries, count):
    with django_assert_num_queries(3):
        boats = create_unclaimed_boats([KESTREL] * count, by=owner, note="From a list")
    file = attach(boats[-1], PDF, "orc.pdf", kind="orc", by=owner)
    documents = {boat.pk: KESTREL | {"design": f"Petrel {boat.pk}"} for boat in boats}
    with django_assert_num_queries(5):
        revise_unclaimed_boats(documents, by=owner, note="From a listing")
    assert {boat.pk: boat.current.document for boat in Boat.objects.all()} == documents
    assert [revision.number for revision in file.revisions.all()] == [3, 2]
    assert revise_unclaimed_boats(documents, by=owner, note="Again") == []


def test_the_history_says_who_changed_what(own, edit_form, owner):
    boat = own(KESTREL)
    attach(boat, PDF, "orc.pdf", kind="orc", by=owner)
    page = edit_form(boat).save({INDEX: "112", "design": "", "loa_m": "12"}).follow("Revision 3")
    for words in (
        "Stability Index: 118.2 → 112",
        "Design or class: Tern 40 → unknown",
        "Length overall (LOA): 12 m",
        "Attached orc.pdf",
        "Olive Owner",
    ):
        assert words in page.text


def test_a_change_names_its_paper_where_two_share_a_label():
    key = "iso.conditions.loaded_arrival.gz"
    before = {"hsf.test_mass_kg": 40, key: [[0, 0], [90, 1], [180, 0]]}
    after = {"hsf.test_mass_kg": 45, key: [[0, 0], [90, 2], [180, 0]]}
    assert describe_changes(before, after) == [
        "Test mass (TM), Horizontal Stability Factor: 40 kg → 45 kg",
        "GZ curve, loaded arrival condition: other points",
    ]


@pytest.mark.parametrize(
    "change",
    [
        lambda revision: revision.save(),
        lambda revision: revision.delete(),
        lambda revision: revision.boat.revisions.update(note="Changed"),
        lambda revision: Revision.objects.all().delete(),
        lambda revision: Revision.objects.bulk_create([revision], update_conflicts=True),
    ],
)
def test_a_revision_is_never_edited_or_deleted(own, change):
    with pytest.raises(TypeError, match="never edited") as refusal:
        change(own(KESTREL).current)
    assert refusal.type is ImmutableError


@pytest.mark.parametrize(
    ("document", "error"), [({"loa_m": 12}, Refused), (KESTREL | {"loa_m": -1}, DocumentError)]
)
def test_a_bad_document_leaves_no_trace(own, owner, document, error):
    with pytest.raises(error):
        own(document)
    assert not Boat.objects.exists()
    boat = own(KESTREL)
    with pytest.raises(error):
        revise(boat, by=owner, document=document)
    assert boat.revisions.count() == 1


def test_a_change_based_on_an_old_revision_is_refused(own, owner):
    boat = own(KESTREL)
    revise(boat, by=owner, document=KESTREL | {"loa_m": 12})
    with pytest.raises(Refused, match="changed this boat"):
        revise(boat, by=owner, document=KESTREL | {"loa_m": 13}, based_on=1)


@pytest.fixture
def stale(own, edit_form, owner):
    """A form that was opened before the index was lowered and an SSS added in another tab."""
    boat = own(KESTREL)
    page = edit_form(boat)
    newer = {"ims": {"stability_index": 109}, "irc": {"sss": 30}}
    revise(boat, by=owner, document=KESTREL | newer)
    return page


def test_a_stale_form_comes_back_with_both_sets_of_changes(stale, saved):
    page = stale.save({"name": "Hawk"})
    assert "changed since you opened the form. Stability Index: 118.2 → 109" in page.text
    assert saved()["name"] == "Kestrel"
    assert [page.value(key) for key in ("name", INDEX, "irc.sss")] == ["Hawk", "109", "30"]
    page.save()
    assert saved() == flatten(KESTREL) | {"name": "Hawk", INDEX: 109, "irc.sss": 30}


def test_where_both_changed_a_figure_the_typed_one_stays_in_the_form(stale, saved):
    stale.save({INDEX: "111,5"}).save()
    assert saved()[INDEX] == 111.5


@pytest.mark.parametrize("detour", [{"age_date": "old"}, {"add_paper": "rmi"}])
def test_a_stale_form_is_still_stale_after_coming_back_for_another_reason(stale, saved, detour):
    page = stale.save(detour).save({"age_date": "2003"})
    assert "changed since you opened" in page.text
    assert saved()[INDEX] == 109


def test_a_stale_form_in_feet_takes_the_newer_figures_without_drift(own, edit_form, owner, saved):
    boat = own({"name": "Tern", "loa_m": 12})
    page = edit_form(boat)
    revise(boat, by=owner, document={"name": "Tern", "loa_m": 12.345})
    page = page.save({"units": "imperial", "beam_m": "12.5"})
    assert page.value("loa_m") == "40.502"
    page.save()
    assert saved() == {"name": "Tern", "loa_m": 12.345, "beam_m": 3.81}


def test_a_second_tap_on_save_is_no_conflict(own, edit_form):
    boat = own(KESTREL)
    page = edit_form(boat)
    assert page.save({INDEX: "112"}).path == page.save({INDEX: "112"}).path
    assert boat.revisions.count() == 2


def test_evidence_attached_meanwhile_is_no_conflict(own, edit_form, owner):
    boat = own(KESTREL)
    page = edit_form(boat)
    attach(boat, PDF, "orc.pdf", kind="orc", by=owner)
    page = page.save({INDEX: "112"})
    assert "Saved as revision 3." in page.text
    assert "orc.pdf" in page.text


@pytest.mark.parametrize(("asked", "reached"), [("/account/", "/account/"), ("//example.org/", "")])
def test_saving_returns_only_to_a_page_of_this_site(own, browser, asked, reached):
    boat = own(KESTREL)
    page = visit(browser, f"/boats/{boat.pk}/figures/", next=asked).save()
    assert page.path == (reached or boat.get_absolute_url())
