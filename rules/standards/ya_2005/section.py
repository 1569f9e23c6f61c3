"""The parts of the boat document that Appendix D alone reads."""

from typing import Annotated

from rules.document import types
from rules.document.sections import BoatSection, Kinds
from rules.document.traits import OWNER, TAPE, Effort, Fitting, Outdated, Source, Tolerance
from rules.document.types import Day, Flag, Freeboard, Height, Number, Section, TestMass, fact

DECLARATIONS = {
    "3.01.5": "The ballast tanks are built in, their valves and pumps work by hand at any heel, "
    "and a plumbing plan is posted aboard",
    "3.01.6": "A quick manual back-up controls the keel at any heel if the main system fails, "
    "and its instructions are posted aboard",
}
_WORST_BALLAST = "Any moveable or variable ballast must be in its worst position."
IRC = Source(
    Effort.ASK,
    "Get an IRC certificate",
    "The IRC rating office issues the certificate, through your national authority.",
)
IRC_HELD = Source(Effort.LOOK_UP, "Copy more from the IRC certificate", IRC.who)
PULL_DOWN = Source(
    Effort.TEST,
    "Do a pull-down test",
    "You arrange the pull-down test, and the race committee says who must witness it.",
)
RMI = Source(Effort.TEST, PULL_DOWN.action, f"{PULL_DOWN.who} A designer may calculate it instead.")


class Irc(Section):
    usual_ranges = {"sss": (1, 150)}
    traits = {
        IRC: "*",
        Outdated.BY_ANY_CHANGE: "sss",
        Outdated.ONLY_AS_DECLARED: "*",
        Tolerance.INDEX: "sss",
    }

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
    traits = {
        TAPE: "*",
        RMI: "test_mass_kg",
        Tolerance.MOMENT: "test_mass_kg",
        Outdated.ONLY_AS_DECLARED: "*",
    }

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
    traits = {
        TAPE: "*",
        PULL_DOWN: "test_mass_kg",
        OWNER: "mast_buoyant",
        Tolerance.MOMENT: "test_mass_kg",
        Fitting("seal the mast so that it floats"): "mast_buoyant",
        Outdated.ONLY_AS_DECLARED: "*",
    }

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


_RMI_KINDS: Kinds = {
    "spar": ["rmi.foretriangle_height_m"],
    "freeboard": {1: "rmi.freeboard_mid_m"},
    "test mass": ["rmi.test_mass_kg"],
}
_HSF_KINDS = {
    "spar": ["hsf.sheer_to_hounds_m", "hsf.mast_length_m"],
    "test mass": ["hsf.test_mass_kg"],
}
SECTIONS = [
    BoatSection(
        "declarations",
        Annotated[dict[str, Flag | None], types.clauses_among(DECLARATIONS)],
        "Declarations",
        schema={"clauses": DECLARATIONS},
    ),
    BoatSection("irc", Irc, "IRC certificate", order=25, kinds={"index": {2: "irc.sss"}}),
    BoatSection("rmi", Rmi, "Righting Moment Index", order=35, tag="RMI", kinds=_RMI_KINDS),
    BoatSection("hsf", Hsf, "Horizontal Stability Factor", order=35, tag="HSF", kinds=_HSF_KINDS),
]
