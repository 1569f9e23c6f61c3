import pytest
from django.http import QueryDict

from boats.forms.boat import BoatForm
from boats.importers.listings import read_listing
from boats.ratings.listings import MAX_FOUND, open_to_owners, search, store_listing
from tests.boats.pages import visit
from tests.cast import orc_listing, orc_row
from tests.shared import real_file

pytestmark = pytest.mark.each_database


@pytest.fixture
def store(owner):
    def stored(data, name="orc.json", is_open=True):
        read = read_listing(data, name)
        return store_listing(read, name, "0" * 64, by=owner, open_to_owners=is_open)

    return stored


@pytest.fixture
def find(browser):
    return lambda words: visit(browser, "/boats/add/").submit({"q": words})


def names(words):
    return [boat.name for boat in search(open_to_owners(), words)]


def test_without_a_listing_there_is_no_search(browser):
    assert not visit(browser, "/boats/add/").has_field("q")


@pytest.mark.parametrize("words", ["mowe", "MÖWE", " öw ", "aus320", "AUS-320", "320", "ref-möwe"])
def test_a_boat_is_found_however_it_is_spelt(store, words):
    store(orc_listing(orc_row("Möwe", "AUS 320", RefNo="ref-möwe"), orc_row()))
    assert names(words) == ["Möwe"]


@pytest.mark.parametrize("words", ["", " ", "%", "_", "Albatross"])
def test_other_words_find_nothing(store, words):
    store(orc_listing(orc_row()))
    assert names(words) == []


def test_the_exact_boat_leads_a_long_list(store):
    others = (orc_row(f"Tern {number}", f"AUS 1{number}") for number in range(520))
    store(orc_listing(orc_row("Tern", "AUS 1", IssueDate="2020-01-01T00:00:00"), *others))
    assert names("aus1")[0] == names("tern")[0] == "Tern"
    assert len(names("tern")) == MAX_FOUND


def test_a_certificate_in_two_listings_is_offered_once(store):
    store(orc_listing(orc_row()))
    store(orc_listing(orc_row()))
    assert names("Kestrel") == ["Kestrel"]


def test_no_match_gives_the_next_step(store, find):
    store(orc_listing(orc_row()))
    assert "add the boat by hand" in find("Albatross").text


def test_a_listed_boat_needs_only_its_ballast(store, find, owner, saved):
    store(orc_listing(orc_row()))
    page = find("kestrel").follow("This is my boat")
    assert (page.value("ims.stability_index"), page.value("ballast")) == ("118.2", "")
    assert "Eligible for Categories 1, 2" in page.save({"ballast": "fixed"}).text
    assert saved() == open_to_owners().get().facts | {"ballast": "fixed"}
    assert owner.boats.get().current.note == "From ORC certificate REF-KESTREL"


def test_the_history_tells_a_changed_figure_from_the_certificates(store, find):
    store(orc_listing(orc_row()))
    page = find("kestrel").follow("This is my boat").save({"ims.stability_index": "125"})
    assert "except Stability Index: 118.2 → 125" in page.follow("Revision 1").text


def test_the_way_back_to_an_event_survives_the_search(store, browser):
    store(orc_listing(orc_row()))
    page = visit(browser, "/boats/add/", next="/account/").submit({"q": "kestrel"})
    assert page.follow("This is my boat").save().path == "/account/"


def test_a_clubs_private_listing_is_not_offered(store, browser):
    listed = store(orc_listing(orc_row()), is_open=False).boats.get()
    assert names("Kestrel") == []
    assert browser.get(f"/boats/add/listed/{listed.pk}/").status_code == 404


def test_an_irc_listing_is_never_open_to_owners(store):
    listing = store(real_file("irc/club_listing_invented.csv").read_bytes(), "irc.csv")
    assert (listing.boats.count(), open_to_owners().count()) == (3, 0)


def test_every_boat_of_a_real_listing_is_found_and_passes_through_the_form_unchanged(store):
    listing = store(real_file("orc/AUS_2026.json").read_bytes())
    assert listing.boats.count() == 251
    for listed in listing.boats.all():
        assert listed in search(open_to_owners(), listed.name)
        data = QueryDict(mutable=True)
        data.update({field.name: field.value() or "" for field in form_of(listed)})
        form = form_of(listed, data)
        assert (form.errors, form.document) == ({}, listed.document)


def form_of(listed, data=None):
    return BoatForm(data, papers=[], document=listed.document)
