"""Imports and settings, from a page that was opened before someone else changed things."""

import pytest

from boats.models import Listing
from compliance.events.actions import signing_keys
from compliance.events.models import Club, Event
from compliance.events.setup import clubs, events
from tests.cast import days_from_now, fresh, orc_listing, orc_row
from tests.compliance.events.browser import Browser, upload, url
from tests.compliance.events.samples import (
    LIST,
    imported,
)
from tests.compliance.events.views.stale import (
    JUNE,
    TYPED,
    accept,
    entered,
    keeps_typing,
    listed,
    ready,
    recategorise,
    refused,
    set_contact,
)


def test_a_listing_cancels_no_acceptance_that_its_preview_did_not_show(cast, administrator):
    entry, file = listed(cast), upload("june.json", orc_listing(orc_row(index=108, **JUNE)))
    page = administrator.open(url("listings", cast.club)).submit(file=file)
    accept(cast, entry)
    again = refused(lambda: page.submit(open_to_owners=None), "changed since that preview")
    assert "No longer accepted" in again
    again.submit()
    assert (fresh(entry).status, Listing.objects.first().open_to_owners) == ("open", False)
    refused(page.submit, "That file has already been imported")


def test_a_listing_that_a_colleague_has_imported(cast, administrator):
    page = administrator.open(url("listings", cast.club))
    page = page.submit(file=upload("orc.json", orc_listing(orc_row())))
    cast.upload(orc_row())
    refused(page.submit, "the club already has this ORC listing")


def test_removing_a_listing(cast, administrator):
    entry = listed(cast)
    page = administrator.open(url("remove_listing", cast.club, Listing.objects.get()))
    accept(cast, entry)
    refused(page.submit, "changed since that preview").submit()
    refused(page.submit, "already been removed")


def test_an_entry_list_undoes_no_correction_made_since_its_preview(cast, administrator):
    entry = imported(cast)
    page = administrator.open(url("import", cast.event)).submit(cells=LIST.replace("kit@", "k@"))
    set_contact(cast, entry)
    refused(lambda: page.press("import"), "would now create 0, change 0").press("import")
    refused(lambda: page.press("import"), "already been imported")
    assert fresh(entry).contact_email == "kim@example.org"


def test_event_settings_keep_both_colleagues_changes(cast, administrator):
    page = administrator.open(url("settings", cast.event))
    later = {"ends_on": days_from_now(40), "publishes_accepted": True}
    events.save_event(cast.club, later, by=cast.official, event=cast.event)
    refused(lambda: page.submit(name=TYPED), "Its last day is now").submit()
    event = Event.objects.get()
    assert (event.name, event.ends_on, event.publishes_accepted) == (TYPED, *later.values())


def test_a_form_with_a_mistake_in_it_is_still_as_old_as_it_was(cast, administrator):
    page = administrator.open(url("settings", cast.event))
    events.save_event(cast.club, {"name": "Cup"}, by=cast.official, event=cast.event)
    page = page.submit(closes_on="soon")
    refused(lambda: page.submit(closes_on=""), "Its name is now “Cup”")


def test_a_division_keeps_both_colleagues_changes(cast, administrator):
    page = administrator.open(url("division", cast.event, cast.division))
    recategorise(cast, None)
    refused(lambda: page.submit(name=TYPED), "It is now under Category 2").submit()
    assert list(cast.event.divisions.values_list("name", "category")) == [(TYPED, "2")]


def test_a_division_that_has_been_removed(cast, administrator):
    entry, inshore = entered(cast), cast.add_division("Inshore", "4")
    editing = administrator.open(url("division", cast.event, inshore))
    moving, removal = administrator.review(entry), url("remove_division", cast.event, inshore)
    pk = inshore.pk
    events.remove_division(inshore, by=cast.official)
    assert keeps_typing(refused(lambda: editing.submit(name=TYPED), "division has been removed"))
    refused(lambda: moving.press("move", division=pk), "division has been removed")
    refused(lambda: administrator.post(removal), "division has been removed")


@pytest.mark.parametrize(
    ("meanwhile", "words"),
    [(recategorise, "now under Category 2"), (lambda cast, _: cast.entered(), "has entries")],
)
def test_removing_a_division(cast, administrator, meanwhile, words):
    address = url("remove_division", cast.event, cast.division)
    page = administrator.open(url("settings", cast.event))
    (opened,) = page.root.xpath("//form[@action=$to]/input[@name='opened']/@value", to=address)
    meanwhile(cast, None)
    refused(lambda: administrator.post(address, opened=opened), words)


def test_adding_a_division_that_a_colleague_has_added(cast, administrator):
    page = administrator.open(url("add_division", cast.event))
    cast.add_division(TYPED, "4")
    fields = {"name": TYPED, "rules": "ya-2005/3"}
    assert keeps_typing(refused(lambda: page.submit(**fields), "already has a division named"))


def test_the_people_page(cast, administrator):
    link, _ = clubs.invite(cast.club, cast.outsider.email, "official", by=cast.official)
    page = administrator.open(url("people", cast.club))
    cancel = url("cancel_invitation", cast.club, cast.club.invitations.get())
    secretary = cast.club.memberships.get(user=cast.secretary)
    remove = url("remove_member", cast.club, secretary)
    Browser(cast.outsider).post(link)
    clubs.remove_member(secretary, by=cast.administrator)
    refused(lambda: administrator.post(cancel), "invitation has been used")
    refused(lambda: administrator.post(remove), "already left that role")
    page = refused(lambda: page.submit(email=cast.outsider.email), "has already joined as official")
    assert page.values("email") == [cast.outsider.email]


def test_someone_who_has_left_the_committee_gets_their_words_back(cast, official):
    page = official.review(ready(cast))
    clubs.remove_member(cast.club.memberships.get(user=cast.official), by=cast.administrator)
    page = refused(lambda: page.press("reject", reason=TYPED), "no longer have access")
    assert (page.status, keeps_typing(page), "Kestrel" in page) == (404, True, False)


def test_the_clubs_details_and_key(cast, administrator):
    page = administrator.open(url("club_settings", cast.club))
    clubs.change_details(cast.club, cast.club.name, "office@example.org", by=cast.administrator)
    signing_keys.replace_key(cast.club, by=cast.administrator)
    refused(lambda: page.press("generate"), "signing key has been replaced")
    again = refused(lambda: page.press("details", club_name=TYPED), "is now office@example.org")
    again.press("details")
    assert list(Club.objects.values_list("name", "contact_email")) == [
        (TYPED, "office@example.org")
    ]
