"""What a notice of race asks of the rating certificate behind a figure."""

from dataclasses import replace
from datetime import date

from rules.bounds import Bounds
from rules.checks import Check, compare, confirm
from rules.club.model import ClubRulebook
from rules.document.keys import FACTS
from rules.limits import NOTICE_OF_RACE
from rules.sheet import Sheet

_NAMES = {"ims": "ORC or IMS certificate", "irc": "IRC certificate"}


def certificate_checks(
    book: ClubRulebook, sheet: Sheet, section: str, event_date: date | None
) -> list[Check]:
    """`section` is the part of the boat document that holds the certificate."""
    checks = []
    if book.require_measured and section == "ims":
        checks.append(
            confirm(
                NOTICE_OF_RACE,
                "Certificate rests on a full measurement",
                sheet.flag("ims.measured"),
                key="ims.measured",
                passes_if=f"the {_NAMES[section]} rests on a full measurement",
            )
        )
    if book.max_certificate_age_days is not None:
        checks.append(_age(sheet, section, event_date, book.max_certificate_age_days))
    return checks


def _age(sheet: Sheet, section: str, event_date: date | None, most_days: int) -> Check:
    key, title = f"{section}.issued_on", f"Age of the {_NAMES[section]}"
    issued = sheet.text(key)
    if issued is None or event_date is None:
        age = Bounds(missing=() if issued else (key,))
        check = compare(NOTICE_OF_RACE, title, age, "<=", most_days, unit="days", places=0)
        note = "" if event_date else "The event's date is not known, so neither is the age."
        return replace(check, note=note, passes_if=f"{check.passes_if} on the event's date")
    days = (event_date - date.fromisoformat(issued)).days
    first, last = (FACTS[key].show(day) for day in (issued, event_date.isoformat()))
    if days < 0:
        title = f"{_NAMES[section]} issued"
        wanted = f"{last} or earlier"
        return confirm(
            NOTICE_OF_RACE, title, False, key=key, actual=first, required=wanted, passes_if=""
        )
    return compare(
        NOTICE_OF_RACE,
        title,
        Bounds.exactly(days),
        "<=",
        most_days,
        unit="days",
        places=0,
        formula=f"From {first} to the event on {last} = {days} days",
    )
