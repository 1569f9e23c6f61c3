import pytest

from boats.evidence import attach, detach
from boats.revisions import revise
from compliance.events.models import Event
from tests.cast import KESTREL, PDF, days_from_now, fresh
from tests.compliance.api.caller import Caller, upload
from tests.compliance.api.samples import CANTING, named, unclaimed

LETTER = {"authority": "Tern Sailing", "reference": "2004/17"}


def test_a_boat_is_entered_once_and_not_after_entries_close(cast, owner):
    body = {"boat": cast.boat().pk, "division": cast.division.pk}
    owner.post("entries/", body)
    assert "already entered" in owner.post("entries/", body, 409)["detail"]

    Event.objects.update(closes_on=days_from_now(-1))
    assert "closed" in owner.post("entries/", body | {"boat": cast.boat().pk}, 409)["detail"]


def test_a_judgement_of_a_stale_revision_gives_409_and_records_nothing(cast, official):
    entry = cast.verify(cast.entered(CANTING | {"iso": {"fkr_windward": 1, "fkr_leeward": 1}}))
    address, seen = f"entries/{entry.pk}/", {"revision": entry.revision_id}
    revise(entry.boat, by=cast.owner, document=entry.revision.document | {"loa_m": 12})
    before = official.get(address), official.get(f"{address}history/")

    refusals = [
        official.post(f"{address}decisions/", {"kind": "accept"} | seen, 409),
        official.post(f"{address}decisions/", {"kind": "reject", "reason": "No"} | seen, 409),
        official.post(f"{address}verifications/", {"keys": ["loa_m"], "note": "Seen"} | seen, 409),
        official.delete(f"{address}verifications/ballast/?revision={entry.revision_id}", 409),
        official.post(f"{address}dispensation/", LETTER | {"letter": upload()} | seen, 409),
        official.delete(f"{address}dispensation/?revision={entry.revision_id}", 409),
    ]

    assert all("revision 3" in refusal["detail"] for refusal in refusals)
    assert (official.get(address), official.get(f"{address}history/")) == before


@pytest.mark.parametrize(
    ("body", "key"),
    [({"kind": "accept"}, "revision"), ({"kind": "reject", "revision": 1}, "reason")],
)
def test_a_decision_names_its_revision_and_a_rejection_its_reason(cast, official, body, key):
    error = official.post(f"entries/{cast.entered().pk}/decisions/", body, 400)

    assert list(error["errors"]) == [key]


def test_a_decision_is_followed_only_by_someone_who_has_read_it(cast, official):
    entry = cast.verify(cast.entered())
    address, accept = f"entries/{entry.pk}/", {"kind": "accept", "revision": entry.revision_id}

    def as_read():
        return accept | {"after": official.get(address)["committee"]["last_decision"]}

    early = as_read()
    cast.decide(entry, "ask", "Is the keel original?", by=cast.administrator)
    late = as_read()
    cast.decide(entry, "reject", "It is not.", by=cast.administrator)

    for body in (accept, early, late):
        assert "Ada Administrator" in official.post(f"{address}decisions/", body, 409)["detail"]
    assert fresh(entry).status == "rejected"
    official.post(f"{address}decisions/", as_read())


def test_a_failing_boat_cannot_be_accepted_however_well_verified(cast, official):
    entry = cast.entered(KESTREL | {"ims": {"stability_index": 114.9}})
    seen = {"revision": entry.revision_id}
    verified = {"keys": list(entry.revision.facts), "note": "Seen"}
    official.post(f"entries/{entry.pk}/verifications/", verified | seen, 200)

    error = official.post(f"entries/{entry.pk}/decisions/", {"kind": "accept"} | seen, 409)

    assert "114.9" in error["detail"]


def test_an_official_cannot_judge_their_own_boat(cast, official):
    entry = cast.entered(owner=cast.official)
    body = {"keys": ["ballast"], "note": "Seen", "revision": entry.revision_id}

    assert "own boat" in official.post(f"entries/{entry.pk}/verifications/", body, 409)["detail"]


def test_taking_back_a_verification_reopens_the_entry(cast, official):
    entry = cast.accepted()
    address, seen = f"entries/{entry.pk}/verifications", f"?revision={entry.revision_id}"
    official.delete(f"{address}/ims.stabilty_index/{seen}", 404)

    after = official.delete(f"{address}/ims.stability_index/{seen}")

    assert (after["status"], after["committee"]["to_verify"]) == ("open", ["ims.stability_index"])


def test_an_owner_reads_the_question_and_answers_it(cast, owner):
    entry = cast.decide(cast.entered(), "ask", "Is the keel original?")
    address = f"entries/{entry.pk}/"
    assert owner.get(address)["status"] == "waiting"
    assert owner.listed(f"{address}decisions/", "reason") == ["Is the keel original?"]

    assert owner.post(f"{address}answer/", {"text": "It is."}, 200)["status"] == "open"


def test_the_committees_working_is_kept_from_the_owner(cast, owner, official):
    address = f"entries/{cast.verify(cast.entered(), note='Rang the measurer').pk}/"

    for each in (address, f"{address}history/"):
        assert "Rang the measurer" in official.send("get", each).text
        assert "Rang the measurer" not in owner.send("get", each).text
    assert owner.listed("entries/", "committee") == [None]


def test_a_role_in_another_club_shows_no_more_of_ones_own_entry(cast):
    entry, rival = cast.verify(cast.entered(owner=cast.rival)), Caller(cast.rival)
    cast.entered()

    assert rival.listed("entries/", "committee") == [None]
    assert "verified" not in rival.listed(f"entries/{entry.pk}/history/", "action")


def test_a_club_reads_only_the_files_of_the_entered_revision(cast, official):
    boat = cast.boat()
    removed = boat.current.evidence.get()
    detach(removed, by=cast.owner)
    entry = Caller(cast.owner).post("entries/", {"boat": boat.pk, "division": cast.division.pk})

    official.get(f"entries/{entry['id']}/evidence/{removed.pk}/", 404)


def test_a_dispensation_waives_fkr_until_it_is_cancelled(cast, owner, official):
    entry = cast.entered(CANTING)
    address, body = f"entries/{entry.pk}/dispensation/", LETTER | {"revision": entry.revision_id}
    assert entry.verdict == "ineligible"

    waived = official.post(address, body | {"letter": upload()})
    assert (waived["verdict"], waived["dispensation"]["reference"]) == ("eligible", "2004/17")
    assert owner.get(f"{address}letter/") == PDF

    cancelled = official.delete(f"{address}?revision={entry.revision_id}")
    assert (cancelled["verdict"], cancelled["dispensation"]) == ("ineligible", None)
    owner.get(f"{address}letter/", 404)


def test_only_the_owner_declares_and_only_what_is_asked(cast, owner, official):
    address = f"entries/{cast.entered(CANTING).pk}/declare/"
    official.post(address, {"clauses": ["3.01.6"]}, 409)
    assert "3.1.5" in owner.post(address, {"clauses": ["3.01.6", "3.1.5"]}, 400)["detail"]

    for _ in range(2):
        entry = owner.post(address, {"clauses": ["3.01.6"]}, 200)
        assert [item["given"] for item in entry["assessment"]["entry_declarations"]] == [True]


def test_officials_keep_an_unclaimed_boat(cast, official):
    address = f"entries/{unclaimed(cast).pk}/"
    tender = named("Petrel", ims={"stability_index": 101})

    official.post(f"{address}evidence/", {"kind": "orc", "file": upload()})
    official.post(f"{address}revisions/", {"document": tender, "based_on": 1})

    entry = official.get(address)
    assert (entry["verdict"], len(entry["revision"]["evidence"])) == ("ineligible", 1)


def test_an_accepted_unclaimed_boat_is_revised_from_the_revision_that_its_entry_shows(
    cast, official
):
    entry = cast.decide(cast.verify(unclaimed(cast)))
    attach(entry.boat, PDF, "later.pdf", kind="orc", by=cast.official)
    shown = official.get(f"entries/{entry.pk}/")["revision"]

    body = {"document": shown["document"] | {"loa_m": 12}, "based_on": shown["number"]}
    assert official.post(f"entries/{entry.pk}/revisions/", body)["number"] == 3


def test_officials_cannot_change_a_claimed_boat(cast, official):
    entry = cast.entered()

    official.post(f"entries/{entry.pk}/evidence/", {"kind": "other", "file": upload()}, 409)
    official.post(f"entries/{entry.pk}/revisions/", {"document": CANTING, "based_on": 2}, 409)

    assert fresh(entry).revision == entry.revision


def test_an_acceptance_does_not_move_with_the_entry(cast, official):
    entry, inshore = cast.accepted(), cast.add_division("Inshore", "3")

    moved = official.post(f"entries/{entry.pk}/move/", {"division": inshore.pk}, 200)

    assert (moved["division"]["name"], moved["status"]) == ("Inshore", "open")


def test_a_withdrawn_entry_is_not_judged_until_it_is_reinstated(cast, owner, official):
    entry = cast.verify(cast.entered())
    address, accept = f"entries/{entry.pk}/", {"kind": "accept", "revision": entry.revision_id}

    assert owner.post(f"{address}withdraw/", status=200)["status"] == "withdrawn"
    official.post(f"{address}decisions/", accept, 409)
    assert official.post(f"{address}reinstate/", status=200)["status"] == "open"
    official.post(f"{address}decisions/", accept)
