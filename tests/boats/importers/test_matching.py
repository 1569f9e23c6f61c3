from dataclasses import replace

import pytest

from boats.importers import matching
from boats.importers.listings import read_listing
from boats.importers.matching import Identity, Matcher, name_key, sail_key
from tests.shared import real_file

TERN = Identity("Tern", "AUS 320", "First 40")


def match(entry, *certificates):
    return Matcher(enumerate(certificates or [TERN])).match(entry)


def test_sail_numbers():
    assert sail_key("AUS 320") == sail_key("aus320") == sail_key("AUS-320") == "aus320"
    assert sail_key("0038") != sail_key("38")
    assert {sail_key(text) for text in ("AUS", "GER-", "TBA", "0", "")} == {""}


@pytest.mark.parametrize(
    ("first", "second"),
    [
        *[("Petrel - SEC", "PETREL"), ("Petrel (SH)", "petrel"), ("Ça Và!", "ca va")],
        *[("Rock n’ Roll", "ROCK N ROLL"), ("Out & About", "Out and About"), ("Sjø", "SJO")],
    ],
)
def test_names_that_are_one(first, second):
    assert name_key(first) == name_key(second) != ""


def test_names_that_are_two():
    assert name_key("Tern II") != name_key("Tern")
    assert name_key("Парус") != name_key("Ветер")


@pytest.mark.parametrize("design", ["FIRST40", "first-40", "Beneteau First 40", "First 40 OD"])
def test_a_match_is_certain_when_all_three_agree(design):
    others = [Identity("Tern", "R9", "Adams 10"), Identity("Skua", "AUS 320", "First 40")]
    found = match(Identity("TERN", "aus320", design), *others, TERN)
    assert (found.kind, found.candidates) == ("certain", [2])


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"design": "First 40.7"}, "type differs"),
        ({"design": "First 40 Mod"}, "type differs"),
        ({"design": "Modified First 40"}, "type differs"),
        ({"design": "40"}, "type differs"),
        ({"name": "Tern II"}, "name differs"),
        ({"name": ""}, "entry gives no name"),
        ({"sail_number": "320"}, "letters or leading zeros"),
        ({"sail_number": "AUS 0320"}, "letters or leading zeros"),
        ({"sail_number": "AUS"}, "entry gives no sail number"),
    ],
)
def test_partial_agreement_goes_to_a_person(change, reason):
    found = match(replace(TERN, **change))
    assert (found.kind, found.candidates, found.only_type_missing) == ("ambiguous", [0], False)
    assert reason in found.reason


@pytest.mark.parametrize(("ours", "theirs"), [("", "First 40"), ("J/99", ""), ("Custom", "Custom")])
def test_an_unknown_type_is_not_agreement(ours, theirs):
    found = match(replace(TERN, design=ours), replace(TERN, design=theirs))
    assert (found.kind, found.only_type_missing) == ("ambiguous", True)


@pytest.mark.parametrize(
    "change", [{}, {"name": "Tern - SEC"}, {"sail_number": "320"}, {"design": ""}]
)
def test_two_certificates_of_one_boat_go_to_a_person(change):
    found = match(TERN, TERN, replace(TERN, **change))
    assert (found.kind, found.candidates, found.only_type_missing) == ("ambiguous", [0, 1], False)


def test_national_letters_and_type_alone_match_nothing():
    assert match(Identity("Skua", "GER", "X-79"), Identity("Auk", "GER", "X-79")).kind == "none"
    assert match(Identity("", "", ""), Identity("", "", "")).kind == "none"


def test_the_best_of_many_candidates_comes_first():
    namesakes = [Identity("Tern", f"R{number}", "") for number in range(1, 30)]
    found = match(replace(TERN, design=""), *namesakes, TERN)
    assert (found.candidates[0], len(found.candidates)) == (29, 8)


def test_a_lookup_compares_no_more_boats_in_a_larger_listing(monkeypatch):
    def comparisons(count):
        calls = []
        monkeypatch.setattr(matching, "same_design", lambda *pair: calls.append(pair))
        match(TERN, *[TERN] * count)
        return len(calls)

    assert comparisons(20) == comparisons(2000) > 0


def test_no_real_certificate_is_taken_for_another():
    listing = read_listing(real_file("orc/AUS_2026.csv").read_bytes(), "AUS")
    boats = {c.reference: Identity(c.name, c.sail_number, c.design) for c in listing.certificates}
    everyone = Matcher(boats.items())
    for reference, identity in boats.items():
        found = everyone.match(identity)
        assert (found.kind, found.candidates) == ("certain", [reference])
    for parity in (0, 1):
        listed = dict(list(boats.items())[parity::2])
        half = Matcher(listed.items())
        assert "certain" not in {
            half.match(boats[key]).kind for key in boats.keys() - listed.keys()
        }
