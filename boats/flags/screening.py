"""Keelmark's own screening values. No standard states them, and they decide no verdict."""

OLDEST_CERTIFICATE_DAYS = 365
# Boats are sold and renamed, and an IRC number stays with the hull.
SHARED_WITHIN_DAYS = 365

# A figure copied from a paper may be rounded by this much, by unit.
ROUNDING = {"m": 0.005, "kg": 0.5, "°": 0.05, "": 0.005}
# Rating offices and builders measure these in their own ways, so they may differ by this share.
MEASURED_OTHERWISE = {
    "loa_m": 0.03,
    "iso.hull_length_m": 0.03,
    "beam_m": 0.03,
    "displacement_kg": 0.10,
}
AGE_DATE_YEARS = 1
AVS_FROM_CURVE_DEG = 2

# Two keys for much the same thing, and the share by which the first may differ from the second.
TWINS = (
    ("ims.max_beam_m", "beam_m", 0.05),
    ("iso.hull_beam_m", "beam_m", 0.05),
    ("iso.hull_length_m", "loa_m", 0.20),
    ("ims.measurement_displacement_kg", "displacement_kg", 0.20),
)

# The share by which a figure may differ from that of the nearest sister ship.
FROM_SISTERS = {
    **dict.fromkeys(("loa_m", "iso.hull_length_m", "beam_m", "ims.max_beam_m"), 0.03),
    **dict.fromkeys(
        ("displacement_kg", "ims.measurement_displacement_kg", "ims.sailing_displacement_kg"), 0.15
    ),
    **dict.fromkeys(("ims.stability_index", "iso.avs_deg"), 0.05),
    **dict.fromkeys(("irc.sss", "iso.stix"), 0.15),
}

# A monohull's usual proportions, in metres and kilograms.
BEAM_PER_LENGTH_TO_TWO_THIRDS = (0.42, 0.95)
MASS_PER_LENGTH_SQUARED_AND_BEAM = (3.5, 24)
CREW_AND_GEAR_PER_LENGTH_TO_THREE_HALVES = (10, 40)

# Levers, as shares of the beam.
LEAST_PEAK_LEVER = 0.04
MOST_PEAK_LEVER = 0.55
MOST_PEAK_LEVER_IF_BALLAST_MOVES = 0.7
MOST_FORM_LEVER = 0.35
