"""Every action on an entry, from a page that was opened before someone else changed it."""

import pytest

from boats.errors import Refused
from boats.models import Listing
from compliance.events.actions import certifying
from compliance.events.emails.links import owner_link
from compliance.events.entries import matching
from compliance.events.fleet.listing_index import listed_boats
from compliance.events.imports.listings import delete_listing
from compliance.events.views.review import _Page
from compliance.jobs.runner import run_job
from reports.certificates import issuing
from tests.cast import PDF, fresh, orc_row
from tests.compliance.events.browser import upload, url
from tests.compliance.events.samples import (
    imported,
)
from tests.compliance.events.views.stale import (
    JUNE,
    TYPED,
    accept,
    accepted,
    answer,
    ask,
    ask_and_answer,
    asked,
    canting,
    certified,
    claim,
    claimed_undeclared,
    claimed_unlike_its_listing,
    dispense,
    dispensed,
    entered,
    issue,
    issue_and_revoke,
    keeps_typing,
    leave_again,
    listed,
    move,
    ready,
    recategorise,
    refused,
    reissue,
    reject,
    relist,
    remind,
    replace_dispensation,
    revise,
    revoke,
    reword,
    set_contact,
    undeclared,
    unlike_its_listing,
    verify_hull,
    withdraw,
    withdrawn,
)

TWINS = (orc_row(RefNo="ONE"), orc_row(RefNo="TWO", index=108))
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
