"""The rules engine. It reads no clock, database or user's file."""

from rules.corrections import CORRECTIONS, REVISION
from rules.curves import GzCurve
from rules.document.model import Boat
from rules.document.parse import clean_document
from rules.engine import RULEBOOKS, assess, get_rulebook
from rules.errors import CurveError, DocumentError, RulesError
from rules.presenting import concerning, exhibits_for
from rules.results import Assessment
from rules.rulebook import Rulebook, Terms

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
