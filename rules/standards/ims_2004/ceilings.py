"""The most that the Stability Index and BLRI can be, while some of their inputs are unknown."""

from math import inf

from rules.core.contradictions.reasoning import Extreme, joined
from rules.core.contradictions.routes import knowledge_of
from rules.core.sheet import Sheet
from . import formulas


def most_index(sheet: Sheet) -> Extreme:
    known = knowledge_of(sheet)
    lps, beam = known.most("ims.lps_deg"), known.least("ims.max_beam_m")
    mass, length = known.most("ims.measurement_displacement_kg"), known.most("ims.lsm0_m")
    capsize = formulas.capsize_increment(beam.value, mass.value)
    size = formulas.size_increment(mass.value, length.value)
    return joined(lps.value + capsize + size, [lps, beam, mass, length])


def most_blri(sheet: Sheet) -> Extreme:
    known = knowledge_of(sheet)
    lever, mass = known.most("ims.ra90_m"), known.most("ims.sailing_displacement_kg")
    if lever.value <= 0:
        return lever._replace(value=formulas.ballast_leeward_recovery_index(0, 1, 1, 1))
    inputs = [lever, mass, known.least("ims.sail_area_m2"), known.least("ims.sail_centre_height_m")]
    most = formulas.ballast_leeward_recovery_index(*(each.value for each in inputs))
    return joined(most, inputs) if most < inf else Extreme(inf)
