"""The `ims` section of the boat document."""

from rules.document import types
from rules.document.sections import BoatSection, Kinds
from rules.document.traits import Effort, Implies, Outdated, Role, Source, Tolerance
from rules.document.types import Section, fact

ORC = Source(
    Effort.MEASUREMENT,
    "Get an ORC certificate with stability figures",
    "Your national ORC rating office issues the certificate, after a measurer's inclining test.",
)
ORC_HELD = Source(
    Effort.LOOK_UP,
    "Copy more from the ORC certificate",
    "Look on the ORC or IMS certificate. The rating office that issued it can supply the rest.",
)


class Ims(Section):
    usual_ranges = {"stability_index": (85, 170), "blri": (0.4, 4)}
    traits = {
        ORC: "*",
        Role.BOAT_MASS: "*_displacement_kg",
        Role.GZ_AT_90: "ra90_m",
        Role.SAIL_AREA: "sail_area_m2",
        Outdated.BY_ANY_CHANGE: "blri",
        Outdated.BY_WEIGHT: "stability_index",
        Outdated.ONLY_AS_DECLARED: "*",
        Tolerance.INDEX: "stability_index",
        Tolerance.RATIO: "blri",
        Implies.MOVING_BALLAST: "blri",
    }

    certificate_number: str | None = fact(
        "Certificate number", "At the top of the ORC or IMS certificate.", max_length=60
    )
    issued_on: types.Day | None = fact("Date of issue")
    expires_on: types.Day | None = fact("Expiry date", "“Valid until” on the certificate.")
    measured: types.Flag | None = fact(
        "The certificate rests on a full measurement",
        "Yes for ORC International. No for ORC Club, which may rest on declared data.",
    )
    stability_index: types.Number | None = fact(
        "Stability Index",
        "In the certificate's stability box. Leave it empty if the certificate has none.",
        ge=20,
        le=250,
    )
    lps_deg: types.Angle | None = fact(
        "Limit of positive stability (LPS)", "The heel beyond which the boat capsizes."
    )
    max_beam_m: types.Beam | None = fact(
        "Maximum beam (MB)", "Among the certificate's hull figures."
    )
    measurement_displacement_kg: types.BoatMass | None = fact(
        "Measurement displacement (DSPM)", "The boat's mass in measurement trim."
    )
    lsm0_m: types.Length | None = fact("Sailing length, measurement trim (LSM0)")
    blri: types.Number | None = fact(
        "Ballast-leeward recovery index (BLRI)", "Printed beside the Stability Index.", ge=0, le=20
    )
    lsm1_m: types.Length | None = fact(
        "Sailing length, sailing trim (LSM1)", "Sets the minimum BLRI."
    )
    ra90_m: types.Lever | None = fact(
        "Righting arm at 90° (RA90)", "With all the ballast to leeward."
    )
    sailing_displacement_kg: types.BoatMass | None = fact("Sailing displacement (DSPS)")
    sail_area_m2: types.SailArea | None = fact("Rated sail area (SA)", "Mainsail and foretriangle.")
    sail_centre_height_m: types.Height | None = fact("Height of the centre of effort (CE)")


_KINDS: Kinds = {
    "index": {1: "ims.stability_index", 6: "ims.blri"},
    "length": {2: "ims.lsm0_m", 3: "ims.lsm1_m"},
    "beam": {2: "ims.max_beam_m"},
    "mass": {1: "ims.measurement_displacement_kg", 2: "ims.sailing_displacement_kg"},
    "lever": ["ims.ra90_m"],
    "sail area": ["ims.sail_area_m2"],
    "sail centre": ["ims.sail_centre_height_m"],
}
SECTIONS = [BoatSection("ims", Ims, "ORC or IMS certificate", tag="ORC", kinds=_KINDS)]
