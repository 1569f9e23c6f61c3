"""The calls that need no account. None of these tests may touch the database."""

import json

import pytest
from jsonschema import Draft202012Validator

from tests.cast import KESTREL
from tests.compliance.api.caller import ROOT
from tests.rules.standards.test_cases import CASES


def request_for(boat=KESTREL, **changes):
    return {"boat": boat, "rulebook": "ya-2005", "category": "1"} | changes


def with_boat(text):
    return f'{{"rulebook": "ya-2005", "category": "1", "boat": {text}}}'


def test_a_boat_is_assessed_with_no_account_cookie_or_csrf_token(anyone):
    response = anyone.send("post", "assess/", request_for())

    result = response.json()
    assert (result["name"], result["rulebook"], result["category"]) == ("Kestrel", "ya-2005", "1")
    assert result["verdict"] == "eligible"
    assert result["figures"]["ims.stability_index"] == 118.2
    assert not response.cookies


def test_an_unknown_fact_is_no_pass(anyone):
    result = anyone.post("assess/", request_for(KESTREL | {"ballast": None}), 200)

    assert result["verdict"] == "incomplete"
    assert any("ballast" in route["missing"] for route in result["routes"])


def test_a_category_may_be_a_number(anyone):
    assert anyone.post("assess/", request_for(category=2), 200)["category"] == "2"


@pytest.mark.parametrize("rulebook", sorted({case["rulebook"] for case in CASES}))
def test_the_acceptance_cases_hold_over_http(anyone, rulebook):
    for case in (case for case in CASES if case["rulebook"] == rulebook):
        body = {key: case[key] for key in ("boat", "rulebook", "category")}
        result, expect = anyone.post("assess/", body, 200), case["expect"]

        either = {"not eligible": ("ineligible", "incomplete")}
        assert result["verdict"] in either.get(expect["verdict"], [expect["verdict"]]), case["name"]
        for name, value in expect.get("figures", {}).items():
            assert result["figures"][name] == pytest.approx(value, rel=expect["relative_tolerance"])


@pytest.mark.parametrize(
    ("body", "key", "words"),
    [
        ({"rulebook": "ya-2005", "category": "1"}, "boat", "required"),
        (request_for(rulebook="ya-2006"), "rulebook", "Did you mean ya-2005?"),
        (request_for(category="9"), "category", "no category 9"),
        (request_for(catagory="1"), "catagory", "Did you mean category?"),
        (request_for("Kestrel"), "boat", "set of keys and values"),
        (request_for({"loa": 12}), "boat.loa", "Did you mean loa_m?"),
        (request_for({"loa_m": -1}), "boat.loa_m", "at least 0.5"),
        (request_for({"loa_m": True}), "boat.loa_m", "not true or false"),
        (request_for({"loa_m": "NaN"}), "boat.loa_m", "real number"),
        (request_for({"ims": {"stability_index": "high"}}), "boat.ims.stability_index", "number"),
        (request_for({"irc": [0] * 5001}), "boat.irc", "at most 5000 items"),
        (with_boat('{"loa_m": NaN}'), "boat.loa_m", "NaN"),
        (with_boat('{"loa_m": -Infinity}'), "boat.loa_m", "infinity"),
        (with_boat('{"loa_m": 1e999}'), "boat.loa_m", "infinity"),
        (with_boat(f'{{"loa_m": {10**400}}}'), "boat.loa_m", "number"),
        (with_boat(f'{{"loa_m": {"9" * 5000}}}'), "boat.loa_m", "number"),
        (with_boat('{"name": "\\ud800"}'), "boat.name", "not text"),
        (with_boat('{"\\ud800": 1}'), "boat.\ud800", "not text"),
        (with_boat('{"name": "a\\u0000"}'), "boat.name", "not text"),
        (with_boat(f'{{"ims": {"[" * 50}{"]" * 50}}}'), "boat.ims", "levels deep"),
    ],
    ids=lambda value: ascii(value)[-30:],
)
def test_bad_input_gives_400_and_names_the_key(anyone, body, key, words):
    error = anyone.post("assess/", body, 400)

    assert words in error["errors"][key][0]
    assert f"{key}: " in error["detail"]


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("", "required"),
        ('{"boat": ', "line 1 column 10"),
        ("[]", "JSON object"),
        ("null", "JSON object"),
        ('{"boat": {"name": "Sjöbris"}}'.encode("cp1252"), "UTF-8"),
        (with_boat('{"loa_m": 12, "loa_m": 13}'), "loa_m is given twice"),
        (with_boat("[" * 100_000 + "]" * 100_000), "levels deep"),
        (with_boat('{"a":' * 50_000 + "1" + "}" * 50_000), "levels deep"),
        (request_for({f"key{n}": 1 for n in range(6001)}), "more than 6000 keys"),
        (request_for({"name": "x" * 2**22}), "larger than the limit of 512 KB"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_body_that_cannot_be_read_gives_400_and_says_why(anyone, body, words):
    assert words in anyone.post("assess/", body, 400)["detail"]


def test_thousands_of_bad_points_give_a_short_error(anyone):
    boat = {"iso": {"conditions": {"minimum_operating": {"gz": [["a", "b"]] * 5000}}}}

    error = anyone.post("assess/", request_for(boat), 400)

    assert "gz: Point 1 must be two numbers" in error["detail"]
    assert len(error["detail"]) < 1000


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_json_is_read_as_windows_saves_it(anyone, encoding):
    text = json.dumps(request_for(KESTREL | {"name": "Sjöbris"}), ensure_ascii=False, indent=1)

    result = anyone.post("assess/", text.replace("\n", "\r\n").encode(encoding), 200)

    assert (result["name"], result["verdict"]) == ("Sjöbris", "eligible")


def test_the_wrong_content_type_is_told_the_right_one(client):
    response = client.post(f"{ROOT}assess/", json.dumps(request_for()), content_type="text/plain")

    assert response.status_code == 415
    assert "Content-Type: application/json" in response.json()["detail"]


def test_every_listed_rulebook_and_category_can_be_assessed(anyone):
    books = {book["id"]: book for book in anyone.get("rulebooks/")["results"]}

    assert list(books["ims-2004"]["categories"]) == ["0", "1", "2"]
    for id, book in books.items():
        for category in book["categories"]:
            result = anyone.post("assess/", request_for({}, rulebook=id, category=category), 200)
            assert result["verdict"] != "eligible"


def test_the_boat_schema_takes_the_cases_and_refuses_a_stray_key(anyone):
    schema = anyone.get("schema/boat/")
    Draft202012Validator.check_schema(schema)
    validator = Draft202012Validator(schema)

    for case in CASES:
        validator.validate(case["boat"])
    assert not validator.is_valid({"loa": 12})
    assert not validator.is_valid({"loa_m": 1200})


def test_an_unknown_address_gives_a_json_404(anyone):
    response = anyone.client.post(f"{ROOT}yachts/")

    assert response.status_code == 404
    assert "/api/v1/docs/" in response.json()["detail"]


def test_without_its_final_slash_a_read_is_redirected_and_a_write_refused(anyone):
    read = anyone.client.get(f"{ROOT}rulebooks?page=1")
    write = anyone.client.post(f"{ROOT}boats")

    assert read["Location"] == f"{ROOT}rulebooks/?page=1"
    assert write.status_code == 404
    assert "slash" in write.json()["detail"]


NOTICE = 'title = "Cup"\nbase = "ya-2005"\nrequire_current_certificate = true\n'
DATED = KESTREL | {"ims": {"stability_index": 118.2, "expires_on": "2026-12-31"}}


@pytest.mark.parametrize("advise", [False, True])
@pytest.mark.parametrize(
    ("days", "verdict"),
    [
        ({"event_ends_on": "2026-12-31"}, "eligible"),
        ({"event_date": "2026-12-26", "event_ends_on": "2027-01-01"}, "ineligible"),
        ({}, "incomplete"),
    ],
)
def test_a_clubs_rulebook_is_applied_on_the_events_days(anyone, days, verdict, advise):
    asked = {"boat": DATED, "club_rulebook": NOTICE, "category": "1", "advise": advise} | days
    assert anyone.send("post", "assess/", asked).json()["verdict"] == verdict


def test_a_built_in_rulebook_only_warns_of_an_expired_certificate(anyone):
    result = anyone.send("post", "assess/", request_for(DATED, event_ends_on="2027-01-01")).json()
    assert result["verdict"] == "eligible"
    assert "Its recorded expiry is 31 Dec 2026." in result["warnings"][0]


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ({}, "required"),
        ({"club_rulebook": NOTICE, "rulebook": "ya-2005"}, "not both"),
        ({"club_rulebook": "title = "}, "not valid TOML"),
        ({"club_rulebook": f"{NOTICE}confirmed = false"}, "not confirmed"),
        ({"club_rulebook": NOTICE, "event_ends_on": "soon"}, "YYYY-MM-DD"),
        (
            {"club_rulebook": NOTICE, "event_date": "2027-01-02", "event_ends_on": "2027-01-01"},
            "before `event_date`",
        ),
    ],
)
def test_a_rulebook_or_days_that_cannot_be_used_are_named(anyone, more, words):
    response = anyone.send("post", "assess/", {"boat": DATED, "category": "1"} | more)
    assert (response.status_code, words in response.text) == (400, True)
