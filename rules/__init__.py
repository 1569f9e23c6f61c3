"""The rules engine. It reads no clock, database or user's file."""

from keelmark_compat import serve_old_names
from rules.core.corrections import CORRECTIONS, REVISION
from rules.core.curves.gz import GzCurve
from rules.core.errors import CurveError, DocumentError, RulesError
from rules.core.results import Assessment
from rules.core.rulebook import Rulebook, Terms
from rules.document.model import Boat
from rules.document.parse import clean_document
from rules.engine import RULEBOOKS, assess, concerning, exhibits_for, get_rulebook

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
