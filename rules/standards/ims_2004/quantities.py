"""The BLRI that a certificate's other figures give, for `relations.toml`."""

from rules.core.bounds import Bounds, compute
from rules.core.contradictions.quantities import Source
from rules.core.sheet import Sheet
from rules.document.papers import keys_of
from .formulas import ballast_leeward_recovery_index

_INPUTS = keys_of("ims", "ra90_m sailing_displacement_kg sail_area_m2 sail_centre_height_m")


def _worked_blri(sheet: Sheet) -> Bounds:
    return compute(ballast_leeward_recovery_index, *map(sheet.number, _INPUTS))


SOURCES = {"ims.blri": Source(_INPUTS[:1], _worked_blri)}
