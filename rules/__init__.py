"""The rules engine. It reads no clock, database or user's file."""

from keelmark_compat import serve_old_names
from .core.corrections import CORRECTIONS, REVISION
from .core.curves.gz import GzCurve
from .core.errors import CurveError, DocumentError, RulesError
from .core.results import Assessment
from .core.rulebook import Rulebook, Terms
from .document.model import Boat
from .document.parse import clean_document
from .engine import RULEBOOKS, assess, concerning, exhibits_for, get_rulebook

__all__ = [
    "CORRECTIONS",
    "REVISION",
    "RULEBOOKS",
    "Assessment",
    "Boat",
    "CurveError",
    "DocumentError",
    "GzCurve",
    "Rulebook",
    "RulesError",
    "Terms",
    "assess",
    "clean_document",
    "concerning",
    "exhibits_for",
    "get_rulebook",
]

serve_old_names(__name__)
