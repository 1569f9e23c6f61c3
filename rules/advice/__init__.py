"""Ways to qualify, and how firm a verdict is. Every answer comes from the real assessment."""

from .case import Case, applied
from .firmness import Firmness, firmness_of
from .items import Advice
from .layout import Layout
from .tolerances import Tolerances
from .ways import advise

__all__ = ["Advice", "Case", "Firmness", "Layout", "Tolerances", "advise", "applied", "firmness_of"]
