from typing import Any

from django import template

from compliance.advice import subjects
from rules.advice import Tolerances, firmness_of
from rules.advice.firmness import inputs_of

register = template.Library()

# Each input costs two assessments. With more, the page offers a button instead.
MOST_INPUTS_AT_ONCE = 8


@register.inclusion_tag("advice/parts/entry_card.html", takes_context=True)
def entry_advice(context: template.Context) -> dict[str, Any]:
    subject = subjects.of_entry(context["request"], context["entry"], context["readiness"])
    count = len(inputs_of(subject.case, Tolerances()))
    return {
        "subject": subject,
        "verdict": subject.case.assessment.verdict,
        "has_inputs": count > 0,
        "firmness": firmness_of(subject.case) if 0 < count <= MOST_INPUTS_AT_ONCE else None,
    }
