"""A stability study: a hull, its loading conditions, and everything the rulebooks ask of them."""

from boats.hydrostatics.study.facts import facts_of
from boats.hydrostatics.study.inputs import Study
from boats.hydrostatics.study.parse import StudyError, parse_study, read_study
from boats.hydrostatics.study.run import run_study

__all__ = ["Study", "StudyError", "facts_of", "parse_study", "read_study", "run_study"]
