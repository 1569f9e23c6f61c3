"""No one verifies, decides or matches their own boat."""

import pytest

from compliance.events.actions import certifying, deciding
from compliance.events.emails.links import owner_link
from compliance.events.entries.readiness import Readiness
from tests.cast import KESTREL, fresh, orc_row
from tests.compliance.events.browser import url
from tests.compliance.events.samples import LIST, imported, verify

OSCARS = LIST.replace("kit@", "OSCAR@")


@pytest.fixture(params=["by account", "by contact email"])
def own(request, cast):
    if request.param == "by account":
        return cast.entered(owner=cast.official)
    return imported(cast, OSCARS, ballast=None)


@pytest.mark.parametrize("action", ["verify", "accept", "reject", "ask", "unverify"])
def test_an_official_cannot_deal_with_their_own_boat(own, official, action):
    fields = {"revision": own.revision_id, "key": "name", "note": "Seen", "reason": "Fine"}
    assert not official.review(own).offers("reject")
    page = official.post(url("review", own), action=action, **fields)
    assert "Another official must deal with it" in page
    assert not (own.decisions.exists() or own.verifications.exists())


@pytest.mark.parametrize("action", ["accept", "ballast"])
def test_nor_in_bulk(cast, own, official, action):
    box = f"{own.pk}:{own.revision_id}"
    page = official.open(url("board", cast.event)).press(action, entry=box, ballast="fixed")
    assert "This is your own boat" in page


def test_nor_settle_its_match(cast, own, official):
    listed = cast.upload(orc_row(design="Skua 25")).boats.get()
    assert "This is your own boat" in official.post(url("match", own), listed=listed.pk)
    assert Readiness(fresh(own)).certificates == []


def test_a_listing_does_not_verify_the_boat_of_the_official_who_uploaded_it(cast, administrator):
    cast.upload(orc_row())
    entry = cast.entered(owner=cast.official)
    page = administrator.review(entry).press("verify", key="ballast")
    assert "A listing that its own owner uploaded verifies nothing" in page
    assert page.press("verify", key=["hull", "ims.stability_index"]).offers("accept")


def test_an_official_cannot_take_their_own_address_off_an_entry(cast, official):
    entry = imported(cast, OSCARS, ballast=None)
    assert "your own boat" in official.review(entry).press("contact", email="kit@example.org")
    page = official.open(url("import", cast.event)).submit(cells=LIST).press("import")
    assert "Kestrel is your own boat" in page
    assert fresh(entry).contact_email == "oscar@example.org"


def test_claiming_a_boat_undoes_what_the_claimant_did_for_it(cast, official):
    entry = imported(cast)
    listed = cast.upload(orc_row(name="Osprey", sail="AUS 7")).boats.get()
    official.post(url("match", entry), listed=listed.pk)
    certificate = certifying.issue(cast.decide(entry), by=cast.secretary)
    official.open(owner_link(entry)).submit()
    entry = fresh(entry)
    assert (entry.boat.owner, entry.status) == (cast.official, "open")
    assert (Readiness(entry).certificates, entry.verifications.count()) == ([], 0)
    assert entry.issued.get(certificate=certificate).certificate.status == "revoked"


def test_an_acceptance_falls_when_its_official_proves_to_be_the_contact(cast, secretary):
    cast.upload(orc_row())
    entry = cast.decide(imported(cast), by=cast.administrator)
    secretary.review(entry).press("contact", email=cast.administrator.email)
    assert (fresh(entry).status, fresh(entry).stage) == ("open", "ready")


def test_another_official_deals_with_it_as_usual(cast):
    entry = cast.entered(KESTREL, owner=cast.administrator)
    entry = verify(cast, entry, "hull", "ballast", "ims.stability_index")
    deciding.decide(entry, "accept", by=cast.official, revision=entry.revision_id)
    assert fresh(entry).status == "accepted"
