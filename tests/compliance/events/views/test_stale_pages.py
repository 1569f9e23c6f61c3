"""Every action, from a page that was opened before someone else changed things."""

import pytest

from boats.errors import Refused
from boats.models import Listing
from compliance.events.actions import certifying, deciding, entering
from compliance.events.emails.links import owner_link
from compliance.events.entries import matching
from compliance.events.fleet.listing_index import listed_boats
from compliance.events.imports.listings import delete_listing
from compliance.events.models import AuditRecord, Club, Event
from compliance.events.setup import clubs, organising
from compliance.events.views.review import _Page
from compliance.jobs.runner import run_job
from reports import issuing
from tests.cast import PDF, days_from_now, fresh, orc_listing, orc_row
from tests.compliance.events.browser import Browser, upload, url
from tests.compliance.events.samples import (
    CANTING,
    LIST,
    asking,
    change,
    imported,
    notice,
    verify,
)

TYPED = "Words that took a while to type"
JUNE = {"RefNo": "JUNE", "IssueDate": "2026-06-01T00:00:00"}
TWINS = (orc_row(RefNo="ONE"), orc_row(RefNo="TWO", index=108))


def refused(send, words):
    """Nothing is logged, so nothing was done, and the page says what changed."""
    before = AuditRecord.objects.count()
    page = send()
    assert words in page
    assert AuditRecord.objects.count() == before
    return page


def keeps_typing(page):
    return TYPED in page or TYPED in page.root.xpath("//input/@value")


# How the entry stands when the page is opened.


def entered(cast):
    return cast.entered()


def ready(cast):
    return cast.verify(cast.entered())


def asked(cast):
    return cast.decide(ready(cast), "ask", "Which keel?")


def accepted(cast):
    return cast.accepted()


def certified(cast):
    return cast.certified()


def canting(cast):
    return cast.entered(CANTING)


def dispensed(cast):
    return dispense(cast, canting(cast))


def withdrawn(cast):
    entry = cast.entered()
    entering.withdraw(entry, by=cast.official)
    return entry


def listed(cast):
    cast.upload(orc_row())
    return imported(cast)


def unlike_its_listing(cast):
    return change(listed(cast), {"ims.stability_index": 130})


def claimed_unlike_its_listing(cast):
    return entering.claim(unlike_its_listing(cast), by=cast.owner)


def undeclared(cast):
    reword(cast, None, "Keel inspected")
    return imported(cast)


def claimed_undeclared(cast):
    return entering.claim(undeclared(cast), by=cast.owner)


# What someone does meanwhile.


def revise(cast, entry):
    change(entry, {"age_date": "2011"})


def accept(cast, entry):
    cast.decide(entry)


def reject(cast, entry):
    cast.decide(entry, "reject", "No")


def ask(cast, entry):
    cast.decide(entry, "ask", "And the rudder?")


def answer(cast, entry):
    entering.answer(entry, "The original.", by=cast.owner)


def ask_and_answer(cast, entry):
    ask(cast, entry)
    answer(cast, entry)


def withdraw(cast, entry):
    entering.withdraw(entry, by=cast.official)


def issue(cast, entry):
    certifying.issue(entry, by=cast.secretary)


def revoke(cast, entry):
    certifying.revoke(entry, fresh(entry).certificate.serial, by=cast.secretary, reason="Protest")


def issue_and_revoke(cast, entry):
    issue(cast, entry)
    revoke(cast, entry)


def reissue(cast, entry):
    certifying.issue(entry, by=cast.secretary, replacing=fresh(entry).certificate.serial)


def move(cast, entry):
    deciding.move(entry, cast.add_division("Inshore", "4"), by=cast.official)


def recategorise(cast, entry):
    fields = {"category": "2"}
    organising.save_division(cast.event, fields, by=cast.official, division=cast.division)


def reword(cast, entry, text="Keel X-rayed"):
    fields = {"own_rules": notice(cast, asking(text), text)}
    organising.save_division(cast.event, fields, by=cast.official, division=cast.division)


def verify_hull(cast, entry):
    verify(cast, entry, "hull")


def relist(cast, entry):
    cast.upload(orc_row(index=108, **JUNE))


def dispense(cast, entry):
    letter = {"letter": PDF, "letter_name": "a.pdf", "revision": entry.revision_id}
    deciding.dispense(entry, authority="Island Sailing", reference="1", by=cast.official, **letter)
    return fresh(entry)


def replace_dispensation(cast, entry):
    deciding.cancel_dispensation(entry, by=cast.official, revision=entry.revision_id)
    dispense(cast, entry)


def claim(cast, entry):
    entering.claim(entry, by=cast.owner)


def set_contact(cast, entry):
    deciding.set_contact(entry, "Kim Keeper", "kim@example.org", by=cast.official)


def remind(cast, entry):
    deciding.remind(entry, by=cast.official)


def leave_again(cast, entry):
    deciding.reinstate(entry, by=cast.official)
    entering.withdraw(entry, by=cast.owner)


FIELDS = {
    "verify": {"key": "hull", "note": TYPED},
    "unverify": {"key": "hull"},
    "accept": {"reason": TYPED},
    "ask": {"reason": TYPED},
    "reject": {"reason": TYPED},
    "revoke": {"why": TYPED},
    "dispense": {"authority": TYPED, "reference": "2"},
    "contact": {"name": TYPED},
    "declare": {"clause": "keel"},
    "ballast": {"ballast": "centreboard"},
    "answer": {"text": TYPED},
}
FILES = {"dispense": "letter", "attach": "file"}

ON_REVIEW_PAGE = [
    ("verify", entered, revise, "now at revision 3"),
    ("verify", entered, verify_hull, "Oscar Official has verified “Hull"),
    ("verify", entered, relist, "now matched to ORC certificate JUNE"),
    ("verify", entered, withdraw, "has withdrawn"),
    ("unverify", ready, accept, "It is now accepted"),
    ("unverify", ready, verify_hull, "changed which figures are verified"),
    ("accept", ready, ask, "Oscar Official has decided"),
    ("accept", ready, recategorise, "under Category 2"),
    ("accept", ready, withdraw, "has withdrawn"),
    ("ask", accepted, issue, "0001 has been issued"),
    ("reject", asked, answer, "Olive Owner has written to the committee"),
    ("reject", ready, move, "now in Inshore"),
    ("dispense", canting, dispense, "already recorded"),
    ("dispense", canting, move, "now in Inshore"),
    ("cancel_dispensation", dispensed, replace_dispensation, "changed its dispensation"),
    ("issue", certified, revoke, "0001 has been revoked"),
    ("issue", certified, reissue, "0002 has been issued"),
    ("issue", accepted, issue_and_revoke, "0001 has been revoked"),
    ("issue", accepted, reject, "is not accepted"),
    ("revoke", certified, revoke, "already revoked or replaced, and Kestrel now holds none"),
    ("revoke", certified, reissue, "already revoked or replaced, and Kestrel now holds TBYC"),
    ("contact", imported, set_contact, "contact is now Kim Keeper"),
    ("contact", imported, claim, "Olive Owner has claimed it"),
    ("remind", imported, remind, "just reminded its owner"),
    ("remind", asked, answer, "has written to the committee"),
    ("attach", imported, claim, "has claimed this boat"),
    ("attach", imported, reject, "It is now rejected"),
    ("declare", undeclared, reword, "Keel X-rayed (version 1"),
    ("take_figures", unlike_its_listing, revise, "now at revision 4"),
    ("ballast", listed, accept, "It is now accepted"),
    ("move", ready, move, "now in Inshore"),
    ("move", accepted, issue, "has been issued"),
    ("withdraw", ready, accept, "Oscar Official has accepted it"),
    ("reinstate", withdrawn, leave_again, "Olive Owner has withdrawn it"),
]
ON_OWNERS_PAGE = [
    ("answer", asked, ask, "Oscar Official has asked a question"),
    ("answer", asked, accept, "It is now accepted"),
    ("answer", asked, withdraw, "has withdrawn"),
    ("attach", ready, ask, "has asked a question"),
    ("declare", claimed_undeclared, reword, "Keel X-rayed (version 1"),
    ("take_figures", claimed_unlike_its_listing, relist, "matched to ORC certificate JUNE"),
    ("withdraw", ready, accept, "It is now accepted"),
]


def named(value):
    return getattr(value, "__name__", None) or value.split()[0]


def press_stale(page, action, words):
    fields = FIELDS.get(action, {})
    files = {FILES[action]: upload("paper.pdf", PDF + b"new")} if action in FILES else {}
    page = refused(lambda: page.press(action, **fields, **files), words)
    assert keeps_typing(page) == (TYPED in fields.values())


@pytest.mark.parametrize(("action", "state", "meanwhile", "words"), ON_REVIEW_PAGE, ids=named)
def test_the_review_page(cast, administrator, emails, action, state, meanwhile, words):
    entry = state(cast)
    page = administrator.review(entry)
    meanwhile(cast, entry)
    press_stale(page, action, words)


def test_every_button_of_the_review_page_is_tried():
    buttons = {name.removeprefix("do_") for name in vars(_Page) if name.startswith("do_")}
    tried = {action for action, *_ in ON_REVIEW_PAGE}
    assert tried == buttons - {"decide"} | {"accept", "ask", "reject"}


@pytest.mark.parametrize(("action", "state", "meanwhile", "words"), ON_OWNERS_PAGE, ids=named)
def test_the_owners_page(cast, owner, action, state, meanwhile, words):
    entry = state(cast)
    page = owner.open(url("entry", entry))
    meanwhile(cast, entry)
    press_stale(page, action, words)


def test_a_second_look_is_enough(cast, administrator):
    entry = asked(cast)
    page = administrator.review(entry)
    answer(cast, entry)
    page.press("reject", reason=TYPED).press("reject")
    assert (fresh(entry).status, entry.decisions.first().reason.strip()) == ("rejected", TYPED)


def test_colleagues_verify_different_figures_at_once(cast, administrator):
    entry = entered(cast)
    page = administrator.review(entry)
    verify_hull(cast, entry)
    page.press("verify", key="ballast", note="Seen")
    assert entry.verifications.count() == 2


def test_claiming_with_ones_own_boat_does_not_undo_an_acceptance_unseen(cast, owner):
    entry, boat = listed(cast), cast.boat()
    page = owner.open(owner_link(entry))
    accept(cast, entry)
    refused(lambda: page.submit(boat=boat.pk), "It is now accepted")


def test_no_caller_reissues_a_revoked_certificate(cast):
    entry = certified(cast)
    revoke(cast, entry)
    with pytest.raises(Refused, match="already revoked"):
        certifying.issue(entry, by=cast.secretary, replacing=entry.certificate.serial)


def test_a_revocation_while_a_certificate_is_being_made_stands(cast, monkeypatch):
    entry, prepare = accepted(cast), issuing.prepare

    def interrupted(*args, **kwargs):
        monkeypatch.undo()
        issue_and_revoke(cast, entry)
        return prepare(*args, **kwargs)

    monkeypatch.setattr(issuing, "prepare", interrupted)
    with pytest.raises(Refused, match="changed while its certificate was made"):
        issue(cast, entry)
    assert fresh(entry).certificate is None


@pytest.mark.parametrize(
    ("action", "state", "meanwhile", "words"),
    [
        ("accept", ready, ask_and_answer, "has asked a question"),
        ("accept", ready, recategorise, "under Category 2"),
        ("accept", ready, move, "now in Inshore"),
        ("accept", ready, reject, "rejected it"),
        ("remind", entered, ask, "has asked a question"),
        ("remind", entered, withdraw, "has withdrawn"),
    ],
    ids=named,
)
def test_the_board(cast, administrator, emails, action, state, meanwhile, words):
    entry = state(cast)
    page = administrator.open(url("board", cast.event))
    meanwhile(cast, entry)
    refused(lambda: page.press(action, entry=page.values("entry")), words)


@pytest.mark.parametrize(
    ("meanwhile", "words"), [(revise, "now at revision"), (accept, "It is now accepted")]
)
def test_confirming_the_ballast(cast, administrator, meanwhile, words):
    entry = listed(cast)
    page = administrator.open(url("board", cast.event))
    page = page.press("ballast", entry=page.values("entry"), ballast="moveable")
    meanwhile(cast, entry)
    refused(lambda: page.press("ballast"), words)


@pytest.mark.parametrize("action", ["print", "print_ticked"])
def test_printing_from_the_board_undoes_no_revocation(cast, secretary, action):
    entry = certified(cast)
    page = secretary.open(url("board", cast.event))
    revoke(cast, entry)
    job = page.press(action, entry=page.values("entry")).context["job"]
    run_job(job.pk)
    assert "Its certificate was revoked" in secretary.open(url("batch", cast.event, job))
    assert fresh(entry).certificate is None


def certificate(cast, reference):
    return listed_boats(cast.club.pk).get(reference=reference)


@pytest.mark.parametrize(
    ("choice", "meanwhile", "words"),
    [
        (
            "ONE",
            lambda cast, e: matching.settle(e, "orc", certificate(cast, "TWO"), by=cast.official),
            "now matched to ORC certificate TWO",
        ),
        (
            None,
            lambda cast, e: cast.upload(orc_row(**JUNE), orc_row(**JUNE | {"RefNo": "JULY"})),
            "Other ORC certificates are now offered",
        ),
        (
            "ONE",
            lambda cast, e: delete_listing(Listing.objects.get(), by=cast.official),
            "now matched to no ORC certificate",
        ),
    ],
    ids=["settled", "offered others", "listing removed"],
)
def test_the_matches_page(cast, administrator, choice, meanwhile, words):
    cast.upload(*TWINS)
    entry = imported(cast)
    page = administrator.open(url("matches", cast.event))
    fields = {f"match-{entry.matches.get().pk}": certificate(cast, choice).pk if choice else "none"}
    meanwhile(cast, entry)
    assert "Settled" not in refused(lambda: page.submit(**fields), words)


@pytest.mark.parametrize("button", ["unmatch", "listed"])
def test_the_search_for_a_match(cast, administrator, button):
    cast.upload(*TWINS)
    entry, one = imported(cast), certificate(cast, "ONE")
    matching.settle(entry, "orc", one, by=cast.official)
    page = administrator.open(url("match", entry))
    matching.settle(entry, "orc", certificate(cast, "TWO"), by=cast.official)
    value = "orc" if button == "unmatch" else one.pk
    refused(lambda: page.press(value, button), "now matched to ORC certificate TWO")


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
    organising.save_event(cast.club, later, by=cast.official, event=cast.event)
    refused(lambda: page.submit(name=TYPED), "Its last day is now").submit()
    event = Event.objects.get()
    assert (event.name, event.ends_on, event.publishes_accepted) == (TYPED, *later.values())


def test_a_form_with_a_mistake_in_it_is_still_as_old_as_it_was(cast, administrator):
    page = administrator.open(url("settings", cast.event))
    organising.save_event(cast.club, {"name": "Cup"}, by=cast.official, event=cast.event)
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
    organising.remove_division(inshore, by=cast.official)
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
    clubs.replace_key(cast.club, by=cast.administrator)
    refused(lambda: page.press("generate"), "signing key has been replaced")
    again = refused(lambda: page.press("details", club_name=TYPED), "is now office@example.org")
    again.press("details")
    assert list(Club.objects.values_list("name", "contact_email")) == [
        (TYPED, "office@example.org")
    ]
