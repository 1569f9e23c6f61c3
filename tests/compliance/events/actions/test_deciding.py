import pytest

from boats.evidence import attach, detach
from compliance.events.actions import deciding
from compliance.events.entries.readiness import Readiness
from tests.cast import KESTREL, PDF, fresh, person
from tests.compliance.events.browser import Browser, upload, url
from tests.compliance.events.samples import CANTING, change, let_event_pass, verify

NEEDED = ["hull", "ballast", "ims.stability_index"]


def try_to_accept(browser, entry):
    entry = fresh(entry)
    return browser.post(url("review", entry), action="accept", revision=entry.revision_id)


def test_an_official_verifies_against_the_evidence_and_accepts(cast, official):
    entry = cast.entered()
    page = official.review(entry)
    assert (entry.stage, page.offers("accept")) == ("verify", False)
    page = page.press("verify", key=NEEDED)
    assert "Checked against certificate.pdf" in page
    assert "Kestrel is accepted" in page.press("accept")
    decision = entry.decisions.get()
    assert (decision.by, decision.revision) == (cast.official, entry.revision)
    assert fresh(entry).stage == "accepted"


@pytest.mark.parametrize("left", NEEDED)
def test_one_unverified_fact_stops_acceptance(cast, official, left):
    entry = verify(cast, cast.entered(), *set(NEEDED) - {left})
    assert "cannot be accepted yet. To verify" in try_to_accept(official, entry)
    assert not entry.decisions.exists()


@pytest.mark.parametrize(
    ("facts", "verdict"),
    [
        ({"ims.stability_index": 114.9}, "ineligible"),
        ({"ballast": None}, "incomplete"),
        ({"hull": "catamaran"}, "out_of_scope"),
    ],
)
def test_verified_figures_do_not_make_up_for_the_verdict(cast, official, facts, verdict):
    entry = change(cast.entered(), facts)
    entry = verify(cast, entry, *entry.revision.facts)
    assert "cannot be accepted yet" in try_to_accept(official, entry)
    assert (fresh(entry).verdict, fresh(entry).status) == (verdict, "open")


def test_a_figure_needs_evidence_of_its_own_kind_or_a_note(cast, official):
    entry = cast.entered(evidence=False)
    attach(entry.boat, PDF, "irc.pdf", kind="irc", by=cast.owner)
    page = official.review(entry).press("verify", key=NEEDED)
    assert "No evidence is attached for “Stability Index”" in page
    assert not entry.verifications.exists()
    # The ticks are still there.
    assert page.press("verify", note="The original, at the office").offers("accept")


@pytest.mark.parametrize("action", ["ask", "reject"])
def test_asking_and_rejecting_need_a_reason_which_the_owner_sees(cast, official, owner, action):
    entry = cast.entered()
    page = official.review(entry).press(action, reason=" ")
    assert "Tell the owner" in page
    assert fresh(entry).status == "open"
    page.press(action, reason="Page two is missing.")
    assert fresh(entry).status == {"ask": "waiting", "reject": "rejected"}[action]
    assert "Page two is missing." in owner.open(url("entry", entry))


def test_an_answer_hands_the_entry_back(cast, official, owner):
    entry = cast.decide(cast.entered(), "ask", "Which keel?")
    owner.open(url("entry", entry)).press("answer", text="The deep one.")
    assert fresh(entry).stage == "verify"
    assert "The deep one." in official.review(entry)


@pytest.mark.parametrize("action", ["accept", "reject", "ask"])
def test_a_decision_on_a_changed_revision_is_refused_and_its_text_kept(cast, official, action):
    entry = cast.verify(cast.entered())
    page = official.review(entry)
    change(entry, {"age_date": "2011"})
    page = page.press(action, reason="My long reason")
    assert "has changed since you last saw it" in page
    assert "My long reason" in page
    assert not entry.decisions.exists()


def test_a_verification_of_a_figure_that_has_since_changed_is_refused(cast, official):
    entry = cast.entered()
    page = official.review(entry)
    change(entry, {"ims.stability_index": 130})
    assert "has changed since" in page.press("verify", key=NEEDED)
    assert not entry.verifications.exists()


def test_a_decision_that_names_no_revision_is_refused(cast, official):
    entry = cast.verify(cast.entered())
    official.review(entry).press("accept", revision=None)
    assert fresh(entry).status == "open"


def test_an_official_does_not_overturn_a_rejection_unseen(cast, official):
    entry = cast.verify(cast.entered())
    page = official.review(entry)
    cast.decide(entry, "reject", "The keel was changed.", by=cast.administrator)
    page = page.press("accept")
    assert "Ada Administrator has decided on Kestrel since" in page
    assert fresh(entry).status == "rejected"
    page.press("accept")
    assert fresh(entry).status == "accepted"


def test_a_changed_figure_loses_its_verification_even_if_it_is_changed_back(cast, official):
    entry = change(cast.accepted(), {"ims.stability_index": 120})
    assert "118.2 → 120" in official.review(entry)
    entry = change(entry, {"ims.stability_index": 118.2})
    assert (entry.status, set(Readiness(entry).verified_facts)) == ("open", {"hull", "ballast"})


def test_taking_away_the_figure_that_failed_a_route_calls_for_another_look(cast):
    entry = change(cast.entered(), {"ims.lps_deg": 102})
    entry = verify(cast, entry, *NEEDED)
    assert entry.verdict == "ineligible"
    entry = change(entry, {"ims.lps_deg": None})
    assert (entry.verdict, entry.stage, Readiness(entry).verified_facts) == (
        "eligible",
        "verify",
        {},
    )


def test_taking_away_a_harmless_figure_keeps_the_verifications(cast):
    entry = cast.verify(cast.entered(KESTREL | {"age_date": "2011"}))
    assert change(entry, {"age_date": None}).stage == "ready"


@pytest.mark.parametrize(
    ("facts", "stage"),
    [
        ({"name": "Osprey"}, "verify"),
        ({"sail_number": "AUS 102"}, "verify"),
        ({"design": "Skua 25"}, "verify"),
        ({"name": "KESTREL", "sail_number": "aus101", "design": "Tern-40"}, "ready"),
    ],
)
def test_verifications_do_not_pass_to_another_boat(cast, facts, stage):
    assert change(cast.accepted(), facts).stage == stage


def test_a_verification_lapses_with_the_file_that_it_rests_on(cast, official):
    entry = cast.entered()
    official.review(entry).press("verify", key=NEEDED)
    detach(entry.revision.evidence.get(), by=cast.owner)
    assert Readiness(fresh(entry)).verified_facts == {}


def test_an_accepted_entry_keeps_its_evidence_until_it_is_questioned(cast, official):
    entry = cast.entered()
    official.review(entry).press("verify", key=NEEDED).press("accept")
    paper = entry.revision.evidence.get()
    detach(paper, by=cast.owner)
    assert (fresh(entry).status, fresh(entry).revision) == ("accepted", entry.revision)
    assert official.download(url("evidence", entry, paper)) == PDF
    page = official.review(entry).press("ask", reason="Where is the certificate?")
    assert fresh(entry).revision == fresh(entry).boat.current
    assert not page.offers("accept")


def test_undoing_a_verification_undoes_the_acceptance(cast, official):
    entry = cast.accepted()
    official.review(entry).press("unverify", key="ballast")
    assert (fresh(entry).status, fresh(entry).stage) == ("open", "verify")


def test_moving_an_accepted_entry_reopens_it_under_the_new_rules(cast, official):
    inshore = cast.add_division("Inshore", "2")
    entry = cast.accepted(KESTREL | {"ims": {"stability_index": 112}}, division=inshore)
    official.review(entry).press("move", division=cast.division.pk)
    assert (fresh(entry).status, fresh(entry).verdict) == ("open", "ineligible")


def test_nothing_is_decided_after_the_event(cast, official):
    entry = cast.verify(cast.entered())
    let_event_pass(cast)
    assert "Island Race is over" in try_to_accept(official, entry)
    assert change(entry, {"ims.stability_index": 100}).verdict == "eligible"


def test_a_reinstated_entry_takes_up_what_changed_while_it_was_withdrawn(cast, official):
    entry = cast.accepted()
    page = official.review(entry).press("withdraw")
    change(entry, {"ims.stability_index": 100})
    page.press("reinstate")
    assert (fresh(entry).status, fresh(entry).verdict) == ("open", "ineligible")


def test_a_secretary_does_not_decide(cast, secretary):
    entry = cast.verify(cast.entered())
    assert try_to_accept(secretary, entry).status == 403
    assert fresh(entry).status == "open"


def test_an_owner_must_make_the_entry_declarations(cast, official, owner):
    entry = cast.entered(CANTING | {"iso": {"fkr_windward": 0.9, "fkr_leeward": 0.9}})
    entry = cast.verify(change(entry, {"declarations.3.01.6": None}))
    assert (entry.verdict, entry.stage) == ("eligible", "chase")
    assert "The owner must declare" in try_to_accept(official, entry)
    page = official.post(url("review", entry), action="declare", clause="3.01.6")
    assert "Olive Owner has claimed this boat" in page
    owner.open(url("entry", entry)).press("declare", clause="3.01.6")
    assert fresh(entry).stage == "ready"


def dispense(browser, entry):
    letter = upload("letter.pdf", PDF)
    return browser.review(entry).press(
        "dispense", authority="Island Sailing", reference="04/17", letter=letter
    )


def test_a_dispensation_waives_the_knockdown_check_alone(cast, official, owner):
    entry = cast.entered(CANTING)
    assert entry.verdict == "ineligible"
    dispense(official, entry)
    assert fresh(entry).verdict == "eligible"
    assert "age_date" in Readiness(fresh(entry)).route["facts"]
    assert owner.download(url("letter", entry)) == PDF
    assert change(entry, {"ims.stability_index": 114}).verdict == "ineligible"


@pytest.mark.parametrize("age_date", ["2004-11", "2004", None])
def test_a_dispensation_needs_an_old_enough_boat(cast, official, age_date):
    entry = cast.entered(CANTING | {"age_date": age_date})
    assert "needs an age date before 2004-11" in dispense(official, entry)
    assert fresh(entry).verdict == "ineligible"


@pytest.mark.parametrize("facts", [{"age_date": "2005"}, {"name": "Osprey"}])
def test_a_dispensation_does_not_serve_a_younger_or_another_boat(cast, official, facts):
    entry = cast.entered(CANTING)
    dispense(official, entry)
    assert change(entry, facts).verdict == "ineligible"


def test_cancelling_a_dispensation_undoes_the_acceptance(cast, official):
    entry = cast.entered(CANTING)
    dispense(official, entry)
    cast.decide(cast.verify(entry))
    official.review(entry).press("cancel_dispensation")
    assert (fresh(entry).status, fresh(entry).verdict) == ("open", "ineligible")


def test_a_fixed_keel_boat_is_offered_no_dispensation(cast, official):
    entry = cast.entered(KESTREL | {"age_date": "2001"})
    assert not deciding.may_hold_dispensation(entry)
    assert not official.review(entry).offers("dispense")


def test_the_history_tells_an_owner_all_but_the_committees_working(cast, official, owner):
    entry = cast.entered()
    cast.decide(cast.verify(entry, note="Rang the measurer"))
    actions = [record.action for record in official.review(entry).context["history"]]
    assert actions == ["accept", "verified", "entered"]
    page = owner.open(url("entry", entry))
    assert "Entered in Offshore" in page
    assert "Rang the measurer" not in page
    assert Browser(person("Second Owner")).open(url("entry", entry)).status == 404


def test_the_history_cannot_be_rewritten(cast):
    record = cast.entered().history.get()
    record.text = "Nothing happened."
    for rewrite in (record.save, record.delete):
        with pytest.raises(Exception, match="never"):
            rewrite()
