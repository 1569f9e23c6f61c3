"""Lay out a certificate."""

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from itertools import groupby, zip_longest
from typing import Any

import segno

from reports.certificates.identifier import identifier_for
from reports.certificates.recompute import rulebook_of
from reports.certificates.record import ATTACHMENT_NAME, Record
from reports.pdf import DataFile, FirstPageFull, render_pdf
from reports.snapshot import PARTICULARS, CertificateContent
from reports.wording import date_range, spaced_fingerprint
from rules import exhibits_for
from rules.core.calculated.provenance import calculated_keys, labelled
from rules.core.exhibits import Table
from rules.document.keys import FACTS, flatten, spec_of
from rules.engine import dispensation_under

TEMPLATE = "reports/print/certificate.html"
LONG_NAME = 26
# A certificate with no more to say than this is set larger, to fill its page.
BRIEF_LINES = 9
NAME_CHARACTERS_A_LINE = 35
# A table that stands beside another cannot run on to the next page.
FACTS_A_TABLE = 16
# So many plain answers are set apart, as a checklist.
LEAST_CHECKLIST = 6
# So many checks are set closer, with the working of only those that have more than a formula.
MANY_CHECKS = 25
# The first page shows at most so many checks, or fewer if tables or long names crowd it.
DECIDING_CHECKS = 10
FEW_DECIDING_CHECKS = 5
WORKING_CHARACTERS_A_LINE = 150
_GAP = "\N{EN SPACE}" * 4


@dataclass(frozen=True)
class Fact:
    section: str
    label: str
    text: str
    verified: bool
    # A row of a list, which needs the page's whole width.
    listed: bool
    # Whether it counts as verified on the committee's word alone.
    stated: bool = False
    is_yes: bool = False

    @property
    def fully_verified(self) -> bool:
        return self.verified and not self.stated

    @property
    def basis(self) -> str:
        return "Committee’s word" if self.stated else "Verified" if self.verified else "Declared"


FactRow = tuple[list[Fact], list[Fact]]


def render_certificate(record: Record, token: str) -> bytes:
    """Render the unsigned PDF, with the record attached."""
    attachment = DataFile(
        data=record.to_json(),
        name=ATTACHMENT_NAME,
        description="The assessed data, from which keelmark verify recomputes the verdict",
        created_at=record.issued_at,
    )
    render = partial(
        render_pdf, TEMPLATE, attachments=[attachment], identifier=identifier_for(token)
    )
    # Long names can push the signatories off the first page. It is then set closer, and only as
    # a last resort shows fewer checks.
    for crowded in (False, True):
        with suppress(FirstPageFull):
            return render(context_of(record, crowded=crowded), on_first_page="sign-off")
    return render(context_of(record, crowded=True, most_checks=FEW_DECIDING_CHECKS))


def context_of(
    record: Record, *, crowded: bool = False, most_checks: int = DECIDING_CHECKS
) -> dict[str, Any]:
    content = record.content
    known = flatten(content.boat)
    curves = {key for key, spec in FACTS.items() if spec.kind == "curve" and key in known}
    rulebook = rulebook_of(content)
    exhibits = exhibits_for(content.boat, rulebook, content.category)
    checks = [check | {"lines": _working(check)} for check in content.route["checks"]]
    facts = _facts_read(content, known)
    checklist = _checklist(checks, facts)
    ticked = {item["title"] for item in checklist}
    checks = [check for check in checks if check["title"] not in ticked]
    facts = [fact for fact in facts if fact.label not in ticked]
    if is_dense := bool(checklist and exhibits.tables) and len(checks) >= MANY_CHECKS:
        checks = [check | {"lines": _long_working(check)} for check in checks]
        facts = _not_shown_already(facts, checks, exhibits.tables)
    deciding = _deciding(checks, FEW_DECIDING_CHECKS if is_dense else most_checks)
    fact_rows = _side_by_side([fact for fact in facts if not (fact.listed or is_dense)])
    list_rows = [fact for fact in facts if fact.listed and not is_dense]
    return {
        "record": record,
        "content": content,
        "specimen": content.specimen,
        "boat_name": known.get("name", "Unnamed boat"),
        "long_name": len(known.get("name", "")) > LONG_NAME,
        "particulars": _facts(PARTICULARS, content, known),
        "event_dates": date_range(content.event_starts_on, content.event_ends_on),
        "route": content.route,
        "title": rulebook.certificate_titles.get(content.category, ""),
        "caveat": rulebook.caveat,
        "subject": rulebook.subject,
        "left_out": rulebook.left_out,
        "waived": dispensation_under(rulebook),
        "deciding": [check | {"lines": []} for check in deciding],
        "workings": [_packed(check) for check in deciding if check["lines"]],
        "checks": [check for check in checks if check not in deciding],
        "other_checks": len(content.route["checks"]) - len(deciding),
        "stated": _facts(content.stated_facts, content, known),
        "crowded": crowded,
        "checklist": checklist,
        "dense": is_dense,
        "exhibits": exhibits,
        "table_columns": _two_columns(exhibits.tables),
        "has_curve": bool(curves),
        "curve_calculated": bool(curves & calculated_keys(known)),
        "curve_verified": curves <= set(content.verified_facts),
        "charts_verified": _charts_verified(content, curves),
        "chart_height": 80 if is_dense else 110,
        "facts": facts,
        "fact_rows": fact_rows,
        "list_rows": list_rows,
        "brief": not (crowded or curves or list_rows or checklist or exhibits)
        and _lines_needed(content, checks, fact_rows) <= BRIEF_LINES,
        "qr": _qr_code(record.verify_url),
        "fingerprint": spaced_fingerprint(record.key_fingerprint),
    }


def _deciding(checks: list[dict[str, Any]], most: int) -> list[dict[str, Any]]:
    """Pick the first page's checks. A route lists its main ones first, and figures say most."""
    if len(checks) <= most:
        return checks
    return ([check for check in checks if check["margin_text"]] or checks)[:most]


def _facts(
    keys: Iterable[str], content: CertificateContent, known: Mapping[str, Any]
) -> list[Fact]:
    return [
        Fact(
            spec.section or "Boat",
            label,
            text,
            spec.key in content.verified_facts or spec.key in content.verified_particulars,
            spec.kind == "rows",
            spec.key in content.stated_facts,
            known[spec.key] is True,
        )
        for spec in (spec_of(key) for key in keys if key in known)
        for label, text in labelled(spec.lines(known[spec.key]), spec.key in calculated_keys(known))
    ]


def _facts_read(content: CertificateContent, known: Mapping[str, Any]) -> list[Fact]:
    """List the facts that the deciding route read, and any others that an official verified."""
    wanted = {*content.route["facts"], *content.verified_facts}
    keys = [key for key in dict.fromkeys([*FACTS, *known]) if key in wanted and key in known]
    facts = _facts(keys, content, known)
    sections = list(dict.fromkeys(fact.section for fact in facts))
    return sorted(facts, key=lambda fact: sections.index(fact.section))


def _checklist(checks: list[dict[str, Any]], facts: list[Fact]) -> list[dict[str, Any]]:
    """The checks that only repeat a fact answered Yes. Each is then printed once."""
    answers = {fact.label: fact for fact in facts if fact.is_yes}
    items = [
        check | {"verified": answers[check["title"]].verified}
        for check in checks
        if check["title"] in answers and not check["lines"]
    ]
    return items if len(items) >= LEAST_CHECKLIST else []


def _not_shown_already(
    facts: list[Fact], checks: list[dict[str, Any]], tables: Iterable[Table]
) -> list[Fact]:
    """Drop the verified facts that a check shows. A declared fact stays, to be labelled so."""
    shown = {(check["title"], check["actual_text"]) for check in checks}
    shown.update(row for table in tables for row in table.rows)
    return [
        fact for fact in facts if not fact.fully_verified or (fact.label, fact.text) not in shown
    ]


def _two_columns(tables: Iterable[Table]) -> tuple[list[Table], list[Table]]:
    columns: tuple[list[Table], list[Table]] = [], []
    for table in tables:
        min(columns, key=lambda column: sum(len(each.rows) + 1 for each in column)).append(table)
    return columns


def _side_by_side(facts: list[Fact]) -> list[FactRow]:
    sections = [list(group) for _, group in groupby(facts, lambda fact: fact.section)]
    sections = [
        section[start : start + FACTS_A_TABLE]
        for section in sections
        for start in range(0, len(section), FACTS_A_TABLE)
    ]
    return list(zip_longest(sections[::2], sections[1::2], fillvalue=[]))


def _working(check: Mapping[str, Any]) -> list[str]:
    # A formula that opens with the title only says again what the row's columns say.
    formula = "" if check["formula"].startswith(check["title"]) else check["formula"]
    return [line for line in (formula, *check["working"], check["note"]) if line]


def _long_working(check: Mapping[str, Any]) -> list[str]:
    lines = (check["formula"], *check["working"], check["note"]) if check["working"] else ()
    return [line for line in lines if line]


def _packed(check: dict[str, Any]) -> dict[str, Any]:
    """The check, with short steps of its working set side by side. The first follows its title."""
    first, *steps = check["lines"]
    lines, used = [first], len(check["title"]) + len(_GAP) + len(first)
    for step in steps:
        used += len(_GAP) + len(step)
        if used <= WORKING_CHARACTERS_A_LINE:
            lines[-1] += _GAP + step
        else:
            lines.append(step)
            used = len(step)
    return check | {"lines": lines}


def _charts_verified(content: CertificateContent, curves: set[str]) -> bool:
    """Say whether the curves that the route read are verified. Only those are drawn."""
    return (curves & set(content.route["facts"]) or curves) <= set(content.verified_facts)


def _lines_needed(
    content: CertificateContent, checks: list[dict[str, Any]], fact_rows: list[FactRow]
) -> int:
    """A rough count of the lines that differ from one certificate to another."""
    names = [content.club_name, content.event_name, content.division_name, *content.verified_by]
    names += [content.boat.get("name") or "", content.boat.get("design") or ""]
    notices = len(content.assessment["warnings"]) + bool(content.dispensation)
    return (
        sum(1 + len(check["lines"]) for check in checks)
        + sum(1 + max(map(len, row)) for row in fact_rows)
        + sum(len(name) // NAME_CHARACTERS_A_LINE for name in names)
        + len(content.sources)
        + len(content.assessment["entry_declarations"])
        + 3 * notices
    )


def _qr_code(url: str) -> dict[str, Any]:
    """Draw a QR code as one path of horizontal runs, which is far faster than many squares."""
    # Choosing the best of the eight masks takes longer than signing does, and any will scan.
    rows = segno.make_qr(url, error="m", mask=2).matrix
    runs = (
        f"M{dark.start()} {y}h{len(dark[0])}v1h-{len(dark[0])}z"
        for y, row in enumerate(rows)
        for dark in re.finditer(rb"\x01+", row)
    )
    return {"size": len(rows), "path": "".join(runs)}
