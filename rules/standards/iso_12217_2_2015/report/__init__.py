"""What forms and printed reports need, as plain data. Each function takes a boat document."""

from rules.standards.iso_12217_2_2015.grading import best_category
from rules.standards.iso_12217_2_2015.report.manual import owners_manual
from rules.standards.iso_12217_2_2015.report.signs import safety_signs
from rules.standards.iso_12217_2_2015.report.steps import open_options, steps_for
from rules.standards.iso_12217_2_2015.report.worksheets import worksheets

__all__ = [
    "best_category",
    "open_options",
    "owners_manual",
    "safety_signs",
    "steps_for",
    "worksheets",
]
