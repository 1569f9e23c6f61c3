"""The pull-down test sheet: a page for each test, to take to the dock."""

from datetime import date

from reports.pdf import render_pdf
from rules.advice.pull_down import Targets
from rules.document.keys import FACTS
from rules.document.model import MOVING_BALLASTS


def render_test_sheet(name: str, targets: Targets, printed_on: date) -> bytes:
    facts = targets.facts

    def shown(key: str) -> tuple[str, str]:
        return FACTS[key].label, FACTS[key].show(facts[key], targets.units) if key in facts else ""

    context = {
        "name": name,
        "sail_number": facts.get("sail_number", ""),
        "rulebook": targets.rulebook,
        "printed_on": printed_on,
        "ballast_may_move": "ballast" not in facts or facts["ballast"] in MOVING_BALLASTS,
        "pages": [(each, [*map(shown, (*each.figures, "ballast"))]) for each in targets.tables],
    }
    return render_pdf("reports/print/pull_down.html", context)
