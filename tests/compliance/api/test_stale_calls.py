"""A call that names the entry's stamp is refused as a stale page is."""

import pytest

from compliance.events.actions import certifying, verifying
from tests.cast import fresh
from tests.compliance.events.samples import imported


@pytest.mark.parametrize("action", ["move", "withdraw"])
def test_an_acceptance_is_not_undone_unseen(cast, official, action):
    entry = cast.verify(cast.entered())
    address = f"entries/{entry.pk}/"
    body = {"division": cast.add_division("Inshore", "4").pk} if action == "move" else None
    early = official.get(address)["stamp"]
    cast.decide(entry)
    refusal = official.post(f"{address}{action}/?opened={early}", body, 409)
    assert "It is now accepted" in refusal["detail"]
    official.post(f"{address}{action}/?opened={official.get(address)['stamp']}", body, 200)
    assert fresh(entry).status != "accepted"


def test_an_answer_is_to_the_question_that_was_read(cast, owner):
    entry = cast.decide(cast.entered(), "ask", "Which keel?")
    stamp = owner.get(f"entries/{entry.pk}/")["stamp"]
    cast.decide(entry, "ask", "And the rudder?")
    owner.post(f"entries/{entry.pk}/answer/?opened={stamp}", {"text": "The original."}, 409)
    assert fresh(entry).status == "waiting"


def test_a_late_issue_undoes_no_revocation(cast, secretary):
    entry = cast.accepted()
    stamp = secretary.get(f"entries/{entry.pk}/")["stamp"]
    serial = certifying.issue(entry, by=cast.secretary).serial
    certifying.revoke(entry, serial, by=cast.secretary, reason="Protest")
    refusal = secretary.post(f"certificates/?opened={stamp}", {"entry": entry.pk}, 409)
    assert f"{serial} has been revoked" in refusal["detail"]


def test_the_committees_word_for_the_ballast_is_told_from_a_verification(cast, official):
    entry = imported(cast)

    def as_read():
        read = official.get(f"entries/{entry.pk}/")
        (verified,) = read["committee"]["verified"]
        return read["ballast_is_committees_word"], verified["is_committees_word"]

    assert as_read() == (True, True)
    verifying.verify(entry, ["ballast"], by=cast.official, revision=entry.revision_id, note="Plans")
    assert as_read() == (False, False)
