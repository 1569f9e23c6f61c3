from rules.document.papers import Group, Paper, keys_of
from .section import BEACH, INFORMATION, LARGE

_WINDAGE = ("usl.windage_area_m2", "usl.windage_lever_m")
_BARE_POLES = ("usl.bare_poles_area_m2", "usl.bare_poles_lever_m")
_SAILS = keys_of("usl", "sails foretriangle_area_m2 foretriangle_lever_m")
_WATER_BALLAST = Group("Water ballast", ("usl.worst_ballast",), if_ballast_moves=True)
_LIST_INSTEAD = "No totals? Build them from a list of sails"

PAPERS = {
    "usl-large": Paper(
        "USL stability book for a large or sail training vessel",
        "The GZ curve, flooding angles and sail plan of a tall ship or sail trainer.",
        (
            Group(
                "Stability in the worst condition",
                keys_of("usl", "displacement_kg gz deck_edge_deg downflooding_deg"),
            ),
            _WATER_BALLAST,
            Group("Windage", _WINDAGE, more=_SAILS + _BARE_POLES, more_title=_LIST_INSTEAD),
            Group("From the naval architect", keys_of("usl.declarations", LARGE)),
        ),
    ),
    "usl-beach": Paper(
        "USL trials of an off-the-beach catamaran",
        "For a boat under 7 m that sails on smooth waters by day.",
        (
            Group(
                "Off-the-beach catamaran",
                keys_of("usl", "measured_length_m recognised_design daylight_only")
                + keys_of("usl.declarations", BEACH),
            ),
        ),
    ),
    "usl-class-2": Paper(
        "USL survey of a class 2 catamaran",
        "Four dimensions are enough for smooth waters by day.",
        (
            Group(
                "Class 2 catamaran",
                keys_of(
                    "usl",
                    "measured_length_m displacement_kg hull_spacing_m sail_area_m2 mast_height_m "
                    "daylight_only declarations.C.14.2",
                ),
            ),
        ),
    ),
    "usl-catamaran": Paper(
        "USL stability book for a class 2C or 1D catamaran",
        "For restricted offshore areas, or for passengers on smooth waters.",
        (
            Group(
                "Catamaran stability",
                keys_of("usl", "measured_length_m displacement_kg gz capsizing_moment_knm"),
            ),
            _WATER_BALLAST,
            Group("Windage", _WINDAGE + _BARE_POLES, more=_SAILS, more_title=_LIST_INSTEAD),
            Group("Class 2C only", ("usl.declarations.C.14.3.5",)),
            Group("Class 1D only", keys_of("usl", "passenger_moment_knm declarations.C.14.4.6")),
            Group("What the stability book holds", keys_of("usl.declarations", INFORMATION)),
        ),
    ),
}
