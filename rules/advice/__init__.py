"""Ways to qualify, and how firm a verdict is. Every answer comes from the real assessment."""

from rules.advice.case import Case, applied
from rules.advice.firmness import Firmness, firmness_of
from rules.advice.items import Advice
from rules.advice.layout import Layout
from rules.advice.tolerances import Tolerances
from rules.advice.ways import advise

__all__ = ["Advice", "Case", "Firmness", "Layout", "Tolerances", "advise", "applied", "firmness_of"]
