"""What forms and printed reports need, as plain data. Each function takes a boat document."""

from ..grading import best_category
from .manual import owners_manual
from .signs import safety_signs
from .steps import open_options, steps_for
from .worksheets import worksheets

__all__ = [
    "best_category",
    "open_options",
    "owners_manual",
    "safety_signs",
    "steps_for",
    "worksheets",
]
