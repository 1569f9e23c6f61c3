"""Reading a rating certificate's expiry, flagging it, and keeping it with its own certificate."""

from datetime import date

import pytest

from boats.flags import Case, Fleet, judge
from boats.flags.expiry import find_expiries
from boats.importers.listings import read_listing
from boats.ratings.renewals import carried_expiries
from rules.document.keys import flatten
from tests.cast import orc_listing, orc_row
from tests.shared import real_file

AUGUST = date(2026, 8, 15)


def flags(facts, last_day=AUGUST, **case):
    return judge(Case(facts, last_day, **case), Fleet())


def finding(section, issued_on, last_day, year=None):
    facts = {f"{section}.issued_on": issued_on} if issued_on else {}
    found = find_expiries(facts, date.fromisoformat(last_day), years={section: year})
    return next(("certain" if each.is_certain else "probable" for each in found), None)


@pytest.mark.parametrize(("section", "words"), [("irc", "Expired"), ("ims", "Probably expired")])
def test_a_certificate_of_september_is_flagged_the_next_august(section, words):
    (flag,) = flags({f"{section}.issued_on": "2025-09-12"})
    assert (flag.kind, flag.key) == ("expired", f"{section}.issued_on")
    assert flag.reason.startswith(f"{words} by the event’s last day, 15 Aug 2026. No expiry is")


@pytest.mark.parametrize(
    ("issued_on", "year", "last_day", "irc", "orc"),
    [
        ("2026-03-01", None, "2026-12-31", None, None),
        ("2026-03-01", None, "2027-01-01", "certain", "probable"),
        # These are still in date where the season ends in May.
        ("2026-07-03", None, "2027-01-01", "probable", None),
        ("2026-07-03", 2026, "2027-05-31", "probable", None),
        ("2026-07-03", 2026, "2027-06-01", "certain", "probable"),
        # The year settles which season a certificate of December is for.
        ("2025-12-15", None, "2026-08-15", None, None),
        ("2025-12-15", 2026, "2026-08-15", None, None),
        ("2025-12-15", 2025, "2026-08-15", "certain", "probable"),
        # Issued in the year after its own, so its season ends in May.
        ("2026-02-10", 2025, "2026-05-31", None, None),
        ("2026-02-10", 2025, "2026-06-01", "certain", "probable"),
        (None, 2024, "2026-08-15", "certain", "probable"),
        ("2026-07-03", 2016, "2026-08-15", None, None),
        (None, None, "2026-08-15", None, None),
        ("9999-12-31", None, "2026-08-15", None, None),
    ],
)
def test_what_the_date_of_issue_and_the_year_show(issued_on, year, last_day, irc, orc):
    assert [finding(section, issued_on, last_day, year) for section in ("irc", "ims")] == [irc, orc]


def test_a_recorded_expiry_decides_and_is_held_against_the_last_day():
    facts = {"ims.issued_on": "2025-09-12", "ims.expires_on": "2026-08-16"}
    assert flags(facts, ends_on=date(2026, 8, 16)) == []
    (flag,) = flags(facts, ends_on=date(2026, 8, 17))
    assert flag.key == "ims.expires_on"
    assert flag.reason == (
        "Expired by the event’s last day, 17 Aug 2026. Its recorded expiry is 16 Aug 2026."
    )


def test_a_certificate_that_is_both_old_and_expired_has_one_flag():
    (flag,) = flags({"irc.issued_on": "2024-08-15"})
    assert "730 days before the event" in flag.reason
    assert "Expired by the event’s last day" in flag.reason


def test_a_notice_that_takes_older_certificates_hears_only_of_a_recorded_expiry():
    assert flags({"ims.issued_on": "2024-08-15"}, most_days=1826) == []
    assert len(flags({"ims.expires_on": "2024-12-31"}, most_days=1826)) == 1


def test_a_listing_speaks_only_for_the_certificate_that_the_boat_holds():
    listed = [{"irc.certificate_number": "7001", "irc.expires_on": "2025-12-31"}]
    for held, count in (({}, 1), ({"irc.certificate_number": "7002"}, 0)):
        assert len(list(find_expiries(held, AUGUST, listed=listed, years={"irc": 2025}))) == count


@pytest.mark.parametrize(
    ("more", "passes_on", "weight"),
    [
        ({}, ["irc.sss"], 4),
        ({}, ["iso.stix"], 4),
        ({"irc.gives_iso_figures": False}, ["iso.stix"], 1),
        ({}, ["ims.stability_index"], 1),
    ],
)
def test_the_flag_weighs_more_where_the_pass_rests_on_that_certificate(more, passes_on, weight):
    (flag,) = flags({"irc.expires_on": "2025-12-31"} | more, passes_on=passes_on)
    assert flag.weight == weight


def test_a_listing_gives_an_expiry_only_where_it_has_one():
    rows = orc_row(Expiry="2026-12-31T00:00:00.000Z"), orc_row("Auk", "AUS 3", VPPYear=2026)
    dated, undated = read_listing(orc_listing(*rows), "orc.json").certificates
    assert (dated.document["ims"]["expires_on"], dated.year) == ("2026-12-31", None)
    assert ("expires_on" in undated.document["ims"], undated.year) == (False, 2026)


@pytest.mark.parametrize(
    ("issued", "expires"),
    [("03/04/2026", "31 Dec 26"), ("03/04/2026", "31/12/2026"), ("04/03/2026", "12/31/2026")],
)
def test_an_irc_listing_with_older_headings_and_an_expiry(issued, expires):
    text = f"Boat Name,Valid Date,SYSCertYear,Expires,SSS\nAuk,{issued},2026,{expires},33"
    (certificate,) = read_listing(text.encode(), "irc.csv").certificates
    dates = {"issued_on": "2026-04-03", "expires_on": "2026-12-31"}
    assert (certificate.document["irc"], certificate.year) == (dates | {"sss": 33}, 2026)


def test_an_added_column_of_expiry_dates_may_have_its_own_order():
    rows = "Auk,20/07/2026,06/30/2027,33\nCoot,03/06/2026,06/03/2027,33"
    listing = read_listing(f"Boat Name,Issue Date,Expiry,SSS\n{rows}".encode(), "irc.csv")
    dates = {"issued_on": "2026-06-03", "expires_on": "2027-06-03"}
    assert listing.certificates[1].document["irc"] == dates | {"sss": 33}
    assert "expiry dates are read month first" in listing.warnings[0]


def test_an_unreadable_expiry_is_left_unknown_with_a_warning():
    listing = read_listing(b"Boat Name,Expires,SSS\nAuk,end of season,33", "irc.csv")
    assert listing.certificates[0].document["irc"] == {"sss": 33}
    assert "Expiry date is left unknown" in listing.warnings[0]


@pytest.mark.parametrize("name", ["AUS_2026.json", "AUS_2026.csv"])
def test_the_australian_listing_lasts_its_season_and_not_the_next(name):
    certificates = read_listing(real_file(f"orc/{name}").read_bytes(), name).certificates

    def flagged(day):
        return sum(
            any(find_expiries(flatten(each.document), day, years={"ims": each.year}))
            for each in certificates
        )

    assert not any("expires_on" in each.document["ims"] for each in certificates)
    days = date(2026, 12, 31), date(2027, 3, 1), date(2027, 8, 15)
    assert list(map(flagged, days)) == [0, 0, 251]


HELD = {
    "irc.certificate_number": "AB 1",
    "irc.issued_on": "2025-09-12",
    "irc.expires_on": "2025-12-31",
}


@pytest.mark.parametrize(
    ("before", "after", "is_carried"),
    [
        (HELD, HELD | {"irc.certificate_number": "AB 2"}, True),
        (HELD, HELD | {"irc.issued_on": "2025-10-01"}, True),
        (HELD, {"irc.expires_on": "2025-12-31"}, True),
        ({"irc.expires_on": "2025-12-31"}, HELD | {"irc.issued_on": "2026-02-01"}, True),
        ({"irc.expires_on": "2025-12-31"}, HELD, False),
        (HELD, HELD | {"irc.certificate_number": "ab1"}, False),
        (HELD, HELD | {"irc.certificate_number": "AB 2", "irc.expires_on": "2026-12-31"}, False),
        (HELD, HELD | {"ims.certificate_number": "X"}, False),
    ],
)
def test_an_expiry_is_carried_over_only_when_its_certificate_has_gone(before, after, is_carried):
    assert carried_expiries(before, after) == ["irc.expires_on"] * is_carried
