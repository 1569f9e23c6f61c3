"""What a notice of race asks of the rating certificate behind a figure."""

from collections.abc import Collection
from dataclasses import replace
from datetime import date

from rules.club.model import ClubRulebook
from rules.core.bounds import Bounds
from rules.core.checks import Check, compare, confirm
from rules.core.limits import NOTICE_OF_RACE
from rules.core.results import Route
from rules.core.sheet import Sheet
from rules.core.terms import Terms
from rules.document.dates import CERTIFICATES, GIVES_ISO_SUMMARY, ISO_SUMMARY, read_day, show_day


def certificate_checks(
    book: ClubRulebook, sheet: Sheet, section: str, event_date: date | None
) -> list[Check]:
    """Check the basis and age of the certificate in one `section` of the boat document."""
    checks = []
    if book.require_measured and section == "ims":
        checks.append(
            confirm(
                NOTICE_OF_RACE,
                "Certificate rests on a full measurement",
                sheet.flag("ims.measured"),
                key="ims.measured",
                passes_if=f"the {CERTIFICATES[section]} rests on a full measurement",
            )
        )
    if book.max_certificate_age_days is not None:
        checks.append(_age(sheet, section, event_date, book.max_certificate_age_days))
    return checks


def _age(sheet: Sheet, section: str, event_date: date | None, most_days: int) -> Check:
    key, title = f"{section}.issued_on", f"Age of the {CERTIFICATES[section]}"
    issued = read_day(sheet.text(key))

    def against(age: Bounds, formula: str = "") -> Check:
        return compare(
            NOTICE_OF_RACE, title, age, "<=", most_days, unit="days", places=0, formula=formula
        )

    if issued is None or event_date is None:
        check = against(Bounds(missing=() if issued else (key,)))
        note = "" if event_date else "The event's date is not known, so neither is the age."
        return replace(check, note=note, passes_if=f"{check.passes_if} on the event's date")
    if (days := (event_date - issued).days) < 0:
        return _issued_too_late(section, issued, event_date)
    formula = f"From {show_day(issued)} to the event on {show_day(event_date)} = {days} days"
    return against(Bounds.exactly(days), formula)


def require_in_date(route: Route, boat: Sheet, sections: Collection[str], terms: Terms) -> Route:
    """The route under a notice that wants a current certificate behind each of its figures.

    `sections` hold the certificates that the route always rests on. It may also rest on ISO
    figures from an IRC certificate, unless `boat.measured_only` lets those prove nothing.
    """
    if not route.checks:
        return route
    sheet = boat.for_route()
    checks = [_in_date(sheet, section, terms) for section in sorted(sections)]
    reads_iso_summary = not (boat.measured_only or set(ISO_SUMMARY).isdisjoint(route.facts))
    if reads_iso_summary and boat.has_section("irc") and "irc" not in sections:
        checks.append(_iso_summary_in_date(sheet, terms))
    facts = tuple(dict.fromkeys(route.facts + sheet.facts_read))
    return replace(route, checks=(*route.checks, *checks), facts=facts)


def _in_date(sheet: Sheet, section: str, terms: Terms) -> Check:
    name, key, issued_key = CERTIFICATES[section], f"{section}.expires_on", f"{section}.issued_on"
    expires, issued = read_day(sheet.text(key)), read_day(sheet.text(issued_key))
    last_day = terms.event_ends_on
    wanted = f"{show_day(last_day)} or later" if last_day else "the event's last day or later"

    def check(holds: bool | None, passes_if: str = "", note: str = "") -> Check:
        return confirm(
            NOTICE_OF_RACE,
            f"Expiry date of the {name}",
            holds,
            key=key,
            actual=show_day(expires) if expires else None,
            required=wanted,
            passes_if=passes_if or f"the expiry date of the {name} is {wanted}",
            note=note,
        )

    if expires and issued and expires < issued:
        note = f"Its expiry, {show_day(expires)}, is before its issue, {show_day(issued)}."
        passes_if = f"the {name}'s dates are corrected, and its expiry date is {wanted}"
        return replace(check(None, passes_if, note), missing=(issued_key, key))
    if issued and last_day and issued > last_day:
        return _issued_too_late(section, issued, last_day)
    if expires is None:
        return check(None)
    # An event ends no earlier than it starts, so its first day can prove a fail but not a pass.
    if any(day and expires < day for day in (terms.event_date, last_day)):
        return check(False)
    if last_day is None:
        passes_if = f"the event's last day is given, and is {show_day(expires)} or earlier"
        return replace(check(None, passes_if, "The event's last day is not known."), missing=())
    return check(True)


def _iso_summary_in_date(sheet: Sheet, terms: Terms) -> Check:
    """Check that ISO figures are from an IRC certificate in date, or from another paper."""
    is_from_irc = sheet.flag(GIVES_ISO_SUMMARY)
    if is_from_irc is False:
        return confirm(
            NOTICE_OF_RACE,
            "ISO figures are from a paper that does not expire",
            True,
            key=GIVES_ISO_SUMMARY,
        )
    check = _in_date(sheet, "irc", terms)
    if is_from_irc or check.status == "pass":
        return check
    elsewhere = "the ISO figures are from the builder or a designer"
    note = f"{check.note} The IRC certificate counts here unless {elsewhere}.".strip()
    if check.status == "unknown":
        return replace(check, note=note)
    passes_if = f"{elsewhere}, and not from the IRC certificate, which is not in date"
    return replace(
        check, status="unknown", note=note, passes_if=passes_if, missing=(GIVES_ISO_SUMMARY,)
    )


def _issued_too_late(section: str, issued: date, day: date) -> Check:
    return confirm(
        NOTICE_OF_RACE,
        f"{CERTIFICATES[section]} issued",
        False,
        key=f"{section}.issued_on",
        actual=show_day(issued),
        required=f"{show_day(day)} or earlier",
    )
