"""A notice of race that requires a rating certificate to be in date on the event's last day."""

from datetime import date

import pytest

from rules import Terms
from rules.advice import Case, advise
from rules.club import describe, dump_rulebook, parse_rulebook
from tests.rules.boats import (
    FIXED,
    IMS,
    REPORT,
    YA,
    assess,
    check,
    club,
    document,
    one_route,
    route,
    verdict,
)

RACE = {"event_date": date(2026, 12, 26), "event_ends_on": date(2026, 12, 31)}
CURRENT = {"require_current_certificate": True}
INDEX, SSS = {"ims.stability_index": 120}, {"irc.sss": 40}
ISO_SUMMARY = {"iso.category": "A", "iso.stix": 40, "iso.avs_deg": 130}
ON_IRC = ISO_SUMMARY | {"irc.certificate_number": "7001", "irc.gives_iso_figures": True}
LPS = {"ims.lps_deg": 125}


def added(figure, minimum):
    return one_route({"figure": figure, "minimum": minimum}, **CURRENT), "x"


WAYS = [
    ("ims", INDEX, club(base=YA, **CURRENT), "1"),
    ("ims", INDEX, club(base=IMS, **CURRENT), "1"),
    ("ims", INDEX, *added("stability_index", 115)),
    ("ims", LPS, *added("lps_deg", 115)),
    ("irc", SSS, club(base=YA, **CURRENT), "2"),
    ("irc", SSS, *added("sss", 35)),
    ("irc", ON_IRC, club(base=YA, **CURRENT), "1"),
    ("irc", ON_IRC, *added("iso_category", "A")),
    ("irc", ON_IRC, *added("stix", 35)),
    ("irc", ON_IRC, *added("avs_deg", 120)),
]


@pytest.mark.parametrize(("section", "facts", "book", "category"), WAYS)
@pytest.mark.parametrize(
    ("issued_on", "expires_on", "expected"),
    [
        (None, "2026-12-31", "eligible"),
        ("2026-06-01", "2027-05-31", "eligible"),
        (None, "2026-12-30", "ineligible"),
        ("2027-01-01", "2027-12-31", "ineligible"),
        ("2026-12-01", None, "incomplete"),
        ("2027-03-01", "2026-12-31", "incomplete"),
    ],
)
def test_each_route_on_a_certificate_needs_it_in_date_on_the_last_day(
    section, facts, book, category, issued_on, expires_on, expected
):
    dates = {f"{section}.issued_on": issued_on, f"{section}.expires_on": expires_on}
    result = assess(FIXED | facts | dates, book, category, **RACE)
    assert result.verdict == expected
    assert all(f"{section}.expires_on" in each.facts for each in result.routes_with("pass"))


def test_the_result_names_the_date_that_is_wanted():
    book = club(base=YA, **CURRENT)
    result = assess(FIXED | INDEX, book, "1", **RACE)
    assert route(result, "ims").missing == ["ims.expires_on"]
    assert result.summary == (
        "Passes if the expiry date of the ORC or IMS certificate is 31 Dec 2026 or later."
    )
    late = assess(FIXED | INDEX | {"ims.expires_on": "2026-06-30"}, book, "1", **RACE)
    assert "certificate: 30 Jun 2026, needs 31 Dec 2026 or later." in late.summary


@pytest.mark.parametrize(
    ("expires_on", "terms", "expected"),
    [
        ("2030-01-01", {}, "incomplete"),
        ("2030-01-01", {"event_date": date(2026, 12, 26)}, "incomplete"),
        ("2026-12-25", {"event_date": date(2026, 12, 26)}, "ineligible"),
        ("2026-12-31", {"event_ends_on": date(2026, 12, 31)}, "eligible"),
    ],
)
def test_only_the_last_day_can_prove_a_pass(expires_on, terms, expected):
    facts = FIXED | INDEX | {"ims.expires_on": expires_on}
    assert verdict(facts, club(base=YA, **CURRENT), "1", **terms) == expected


def test_iso_figures_from_another_paper_do_not_expire():
    book, expired = club(base=YA, **CURRENT), {"irc.expires_on": "2025-12-31"}
    assert verdict(FIXED | ISO_SUMMARY, book, "1", **RACE) == "eligible"
    assert verdict(FIXED | REPORT | expired, book, "1", **RACE) == "eligible"

    unsaid = assess(FIXED | ISO_SUMMARY | expired, book, "1", **RACE)
    assert (unsaid.verdict, route(unsaid, "iso").missing) == (
        "incomplete",
        ["irc.gives_iso_figures"],
    )
    said = FIXED | ISO_SUMMARY | expired | {"irc.gives_iso_figures": False}
    passing = route(assess(said, book, "1", **RACE), "iso")
    assert (passing.status, "irc.gives_iso_figures" in passing.facts) == ("pass", True)


def test_one_expired_certificate_does_not_spoil_another_route():
    facts = FIXED | INDEX | SSS | {"ims.expires_on": "2025-12-31", "irc.expires_on": "2026-12-31"}
    result = assess(facts, club(base=YA, **CURRENT), "2", **RACE)
    assert [route(result, id).status for id in ("ims", "sss")] == ["fail", "pass"]


@pytest.mark.parametrize("book", [YA, club(base=YA), club(base=YA, max_certificate_age_days=900)])
def test_without_the_option_an_expiry_decides_nothing_and_needs_no_verifying(book):
    facts = FIXED | INDEX | {"ims.issued_on": "2025-09-01"}
    before = assess(facts, book, "1", event_date=RACE["event_date"])
    assert before.verdict == "eligible"
    assert assess(facts | {"ims.expires_on": "2025-12-31"}, book, "1", **RACE) == before


@pytest.mark.parametrize("section", ["ims", "irc"])
@pytest.mark.parametrize(
    ("expires_on", "words"),
    [
        ("2026-02-28", "28 Feb 2026 is before the date of issue, 1 Mar 2026."),
        ("2062-12-31", "31 Dec 2062 is more than two years after the date of issue"),
        ("0026-12-31", "Write the year in full"),
    ],
)
def test_dates_that_do_not_fit_draw_a_warning(section, expires_on, words):
    dates = {f"{section}.issued_on": "2026-03-01", f"{section}.expires_on": expires_on}
    (warning,) = assess(FIXED | dates, YA, "1").warnings
    assert words in warning


def test_an_expiry_before_the_issue_leaves_the_route_asking_for_both():
    facts = FIXED | INDEX | {"ims.issued_on": "2026-03-01", "ims.expires_on": "2025-12-31"}
    found = check(assess(facts, club(base=YA, **CURRENT), "1", **RACE), "ims", "Expiry")
    assert (found.status, found.missing) == ("unknown", ("ims.issued_on", "ims.expires_on"))


def test_the_option_is_written_and_described_only_where_it_is_on():
    text = 'format = 1\ntitle = "Cup"\nversion = 1\nbase = "ya-2005"\n'
    strict = f"{text}require_current_certificate = true\n"
    assert [dump_rulebook(parse_rulebook(each)) for each in (text, strict)] == [text, strict]
    assert len(describe(parse_rulebook(text))) == 1
    assert "must be in date on the event's last day" in describe(parse_rulebook(strict))[1]


def test_terms_keep_the_last_day_and_are_as_before_without_one():
    assert Terms.from_dict(Terms(**RACE).to_dict()) == Terms(**RACE)
    assert "event_ends_on" not in Terms(event_date=RACE["event_date"]).to_dict()


def test_the_advice_for_an_expired_certificate_is_to_renew_it():
    facts = FIXED | INDEX | {"ims.issued_on": "2025-09-01", "ims.expires_on": "2025-12-31"}
    case = Case.of(document(facts), club(base=YA, **CURRENT), "1", terms=Terms(**RACE))
    assert "Get a new ORC certificate" in [item.title for item in advise(case)]
