"""The stability report, the owner's manual pages and the safety signs."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from typing import Any

from reports.iso.chart import moment_chart
from reports.iso.signs import plates
from reports.pdf import render_pdf
from reports.wording import long_date
from rules.core.calculated.provenance import calculated_keys
from rules.core.checks import Check
from rules.document.keys import flatten, nest, spec_of
from rules.document.parse import read_facts
from rules.standards.iso_12217_2_2015.report import best_category, owners_manual, worksheets
from rules.standards.iso_12217_2_2015.report.subject import Boat, Table
from rules.standards.iso_12217_2_2015.report.worksheets import Worksheet

# More columns than this do not fit across the page.
MOST_COLUMNS = 7
# How many missing facts are named under one check.
MOST_NEEDED = 3


@dataclass(frozen=True)
class Source:
    """Where the document came from."""

    revision: int
    saved_on: date
    specimen: bool = False


def render_report(kind: str, document: Boat, source: Source) -> bytes:
    """Print a report for the boat's best category, or its nearest try. Raises RulesError."""
    title, content = REPORTS[kind]
    particulars = (document.get(key) for key in ("sail_number", "design"))
    context = {
        "title": title,
        "boat_name": document.get("name") or document.get("sail_number") or "Unnamed boat",
        "particulars": " · ".join(filter(None, particulars)),
        "revision": f"revision {source.revision} of {long_date(source.saved_on)}",
        "specimen": source.specimen,
        "grading": best_category(document),
    }
    return render_pdf(f"reports/iso/{kind}.html", context | content(document))


def _labels(keys: Iterable[str]) -> list[str]:
    specs = (spec_of(key) for key in dict.fromkeys(keys))
    return [
        f"{s.label}, {s.section.lower()}" if ".conditions." in s.key else s.label for s in specs
    ]


def _report(document: Boat) -> dict[str, Any]:
    book = worksheets(document)
    facts = read_facts(document)
    calculated = calculated_keys(facts)
    checks = [check for sheet in book.sheets for check in sheet.checks]
    return {
        "book": book,
        "status": book.status,
        "calculated": _labels(key for key in facts if key in calculated and key.startswith("iso.")),
        "sheets": [_sheet(sheet, document) for sheet in book.sheets if sheet.status],
        "unknown": _labels(key for check in checks for key in check.missing),
    }


def _sheet(sheet: Worksheet, document: Boat) -> dict[str, Any]:
    has_levers = any(curve.unit == "m" for curve in sheet.curves)
    conditions = {k: v for k, v in flatten(document).items() if k.startswith("iso.conditions.")}
    return vars(sheet) | {
        "tables": [part for table in sheet.tables if table.rows for part in _narrowed(table)],
        "checks": [_check(check) for check in sheet.checks],
        "gz_document": nest(conditions) if has_levers else None,
        "chart": moment_chart([curve for curve in sheet.curves if curve.unit != "m"]),
    }


def _narrowed(table: Table) -> list[Table]:
    """Split a wide table into parts, each of which repeats its first column."""
    others = len(table.headings) - 1
    count = -(-others // (MOST_COLUMNS - 1))
    if count <= 1:
        return [table]
    width = -(-others // count)

    def part(start: int) -> Table:
        headings, *rows = ((r[0], *r[start : start + width]) for r in (table.headings, *table.rows))
        return Table(
            table.title + ", continued" * (start > 1), headings, tuple(rows), table.leading
        )

    return [part(start) for start in range(1, others + 1, width)]


def _check(check: Check) -> dict[str, Any]:
    # A formula that opens with the title only says again what the row's columns say.
    formula = "" if check.formula.startswith(check.title) else check.formula
    needed = [label for label in _labels(check.missing) if label != check.title]
    if len(needed) > MOST_NEEDED:
        needed = [*needed[-MOST_NEEDED:], "others, listed on the first page"]
    lines = (*check.working, formula, check.note, needed and f"Still needed: {'; '.join(needed)}.")
    return check.to_dict() | {"lines": [line for line in lines if line]}


def _manual(document: Boat) -> dict[str, Any]:
    manual = owners_manual(document)
    return {"manual": manual, "status": manual.status, "unknown": _labels(manual.missing)}


def _signs(document: Boat) -> dict[str, Any]:
    manual = owners_manual(document)
    return {
        "status": manual.status,
        "plates": plates(manual.signs),
        "unworded": [sign for sign in manual.signs if not sign.text],
        "distance": flatten(document).get("iso.sign_viewing_distance_m"),
    }


REPORTS: Mapping[str, tuple[str, Callable[[Boat], dict[str, Any]]]] = {
    "report": ("Stability report", _report),
    "manual": ("Stability pages for the owner’s manual", _manual),
    "signs": ("Safety signs", _signs),
}
