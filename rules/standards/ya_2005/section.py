"""The parts of the boat document that Appendix D alone reads."""

from typing import Annotated

from rules.document import types
from rules.document.sections import BoatSection
from rules.document.types import Day, Flag, Freeboard, Height, Number, Section, TestMass, fact

DECLARATIONS = {
    "3.01.5": "The ballast tanks are built in, their valves and pumps work by hand at any heel, "
    "and a plumbing plan is posted aboard",
    "3.01.6": "A quick manual back-up controls the keel at any heel if the main system fails, "
    "and its instructions are posted aboard",
}
_WORST_BALLAST = "Any moveable or variable ballast must be in its worst position."


class Irc(Section):
    certificate_number: str | None = fact(
        "Certificate number", "At the top of the IRC certificate.", max_length=60
    )
    issued_on: Day | None = fact("Date of issue")
    expires_on: Day | None = fact("Expiry date", "“Expires” on the certificate.")
    sss: Number | None = fact(
        "SSS numeral", "The safety and stability screening figure: “SSS base value”.", ge=0, le=999
    )
    gives_iso_figures: Flag | None = fact(
        "Whether the ISO category, STIX and AVS are from the IRC certificate",
        "No if they are from the builder or a designer, so that they do not expire with it.",
    )


class Rmi(Section):
    test_mass_kg: TestMass | None = fact(
        "Test mass (TM)",
        "Holds the mast level when hung from the top of the foretriangle, by test or by the "
        f"designer's calculation. {_WORST_BALLAST}",
    )
    foretriangle_height_m: Height | None = fact("Foretriangle height (I)", "From the deck.")
    freeboard_mid_m: Freeboard | None = fact(
        "Freeboard at half length (FML)", "From the water to the sheer.", gt=0
    )


class Hsf(Section):
    test_mass_kg: TestMass | None = fact(
        "Test mass (TM)",
        "Holds the mast level when hung from the hounds, with the keel locked down and no sails "
        f"up. {_WORST_BALLAST}",
    )
    sheer_to_hounds_m: Height | None = fact(
        "Sheer to hounds (IM)", "From the deck edge up to where the forestay meets the mast."
    )
    mast_length_m: Height | None = fact("Mast length (H)", "Above the mast step.")
    mast_buoyant: Flag | None = fact("The mast is sealed and floats")


SECTIONS = [
    BoatSection(
        "declarations",
        Annotated[dict[str, Flag | None], types.clauses_among(DECLARATIONS)],
        "Declarations",
        schema={"clauses": DECLARATIONS},
    ),
    BoatSection("irc", Irc, "IRC certificate", order=25),
    BoatSection("rmi", Rmi, "Righting Moment Index", order=35),
    BoatSection("hsf", Hsf, "Horizontal Stability Factor", order=35),
]
