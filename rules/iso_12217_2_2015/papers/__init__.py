"""What forms and printed reports need, as plain data. Each function takes a boat document."""

from rules.iso_12217_2_2015.grading import best_category
from rules.iso_12217_2_2015.papers.manual import owners_manual
from rules.iso_12217_2_2015.papers.signs import safety_signs
from rules.iso_12217_2_2015.papers.steps import open_options, steps_for
from rules.iso_12217_2_2015.papers.worksheets import worksheets

__all__ = [
    "best_category",
    "open_options",
    "owners_manual",
    "safety_signs",
    "steps_for",
    "worksheets",
]
