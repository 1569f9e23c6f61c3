"""The `imoca` section of the boat document."""

from rules.document.sections import BoatSection
from rules.document.traits import CLASS_MEASURER, ClassLength, Fitting, Implies, Outdated, Tolerance
from rules.document.types import Angle, Flag, Number, Section, Whole, fact

_AT_REST = "Afloat at rest, with the keel fully canted and the tanks of that side full."


class Imoca(Section):
    traits = {
        CLASS_MEASURER: "*",
        ClassLength(18.28): "*",
        Implies.MOVING_BALLAST: "*",
        Implies.CENTRED_CURVE_WANTED: "*",
        Tolerance.RATIO: "area_ratio",
        Outdated.BY_WEIGHT: "avs_centred_deg static_heel_* area_ratio",
        Outdated.IF_WEIGHT_RAISED: "rerighting_test_passed",
        Outdated.ONLY_AS_DECLARED: "*",
        Fitting("fit a crash box"): "crash_box",
        Fitting("fit an escape hatch in the transom"): "transom_hatch",
        Fitting("fix the batteries in place"): "batteries_fixed",
        Fitting("stop the mast from canting"): "mast_fixed",
    }

    avs_centred_deg: Angle | None = fact(
        "AVS with the ballast centred", "With the keel on the centreline and the tanks empty."
    )
    static_heel_port_deg: Number | None = fact("Static heel to port", _AT_REST, ge=0, le=90)
    static_heel_starboard_deg: Number | None = fact(
        "Static heel to starboard", _AT_REST, ge=0, le=90
    )
    area_ratio: Number | None = fact(
        "Positive area over negative area",
        "Of the GZ curve with the ballast centred.",
        ge=0,
        le=1e4,
    )
    watertight_compartments: Whole | None = fact("Watertight compartments", ge=0, le=50)
    watertight_bulkheads: Whole | None = fact(
        "Watertight bulkheads", "Not counting the crash box.", ge=0, le=50
    )
    gravity_measured: Flag | None = fact(
        "The centre of gravity comes from weighing the empty boat and measuring it at 90° of heel"
    )
    rerighting_test_passed: Flag | None = fact(
        "The boat has been inverted without its mast, and has righted again"
    )
    buoyant: Flag | None = fact("The boat floats when flooded")
    crash_box: Flag | None = fact("The bow has a crash box")
    transom_hatch: Flag | None = fact("The transom has an escape hatch")
    batteries_fixed: Flag | None = fact("The batteries are not moved as ballast")
    mast_fixed: Flag | None = fact("The mast does not cant")


SECTIONS = [BoatSection("imoca", Imoca, "IMOCA Open 60")]
