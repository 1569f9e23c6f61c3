"""A stability study: a hull, its loading conditions, and everything the rulebooks ask of them."""

from .facts import facts_of
from .inputs import Study
from .parse import StudyError, parse_study, read_study
from .run import run_study

__all__ = ["Study", "StudyError", "facts_of", "parse_study", "read_study", "run_study"]
