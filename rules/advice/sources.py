"""Who can supply each fact, and how much trouble that is."""

from dataclasses import dataclass

from rules.advice.items import Effort
from rules.document.keys import spec_of


@dataclass(frozen=True)
class Source:
    effort: Effort
    # What to do, as a heading.
    action: str
    who: str


OWNER = Source(Effort.ANSWER, "Answer for the boat", "You can answer that yourself.")
TAPE = Source(
    Effort.LOOK_UP,
    "Measure the boat",
    "Lengths and masses are on the builder's specification or a rating certificate, or you can "
    "measure them.",
)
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
IRC = Source(
    Effort.ASK,
    "Get an IRC certificate",
    "The IRC rating office issues the certificate, through your national authority.",
)
IRC_HELD = Source(Effort.LOOK_UP, "Copy more from the IRC certificate", IRC.who)
PLATE = Source(
    Effort.LOOK_UP,
    "Find the builder's plate or CE papers",
    "The builder issues the plate and the declaration of conformity, and can give STIX and AVS.",
)
DESIGNER = Source(
    Effort.MEASUREMENT,
    "Get a stability report",
    "The boat's designer or a naval architect issues the report.",
)
PULL_DOWN = Source(
    Effort.TEST,
    "Do a pull-down test",
    "You arrange the pull-down test, and the race committee says who must witness it.",
)
RMI = Source(Effort.TEST, PULL_DOWN.action, f"{PULL_DOWN.who} A designer may calculate it instead.")
ISO_TEST = Source(
    Effort.TEST, "Have the boat tested", "The builder or a surveyor runs and records the test."
)
CLASS_MEASURER = Source(
    Effort.MEASUREMENT, "Have the boat measured", "An official measurer of the class records it."
)
SURVEYOR = Source(
    Effort.MEASUREMENT,
    "Get the vessel's stability book",
    "A naval architect prepares the stability book, and the survey authority approves it.",
)

# The first beginning that fits gives the source.
_BY_BEGINNING = (
    (("hull", "ballast", "age_date", "declarations.", "hsf.mast_buoyant"), OWNER),
    (("iso.habitable", "iso.has_cabin", "iso.fully_enclosed", "usl.daylight_only"), OWNER),
    (("rmi.test_mass_kg",), RMI),
    (("hsf.test_mass_kg",), PULL_DOWN),
    (("rmi.", "hsf.", "iso.hull_length_m", "iso.hull_beam_m", "usl.mast_height_m"), TAPE),
    (("iso.category", "iso.stix", "iso.avs_deg", "iso.crew_limit", "iso.loaded_mass_kg"), PLATE),
    (("iso.knockdown.gz", "iso.wind_stiffness.gz"), DESIGNER),
    (("iso.knockdown.", "iso.wind_stiffness.", "iso.capsize.", "iso.flooding_test."), ISO_TEST),
    (("ims.",), ORC),
    (("irc.",), IRC),
    (("a_class.", "imoca.", "volvo."), CLASS_MEASURER),
    (("usl.", "mca."), SURVEYOR),
)


def source_of(key: str, held_sections: set[str]) -> Source:
    if "declarations." in key and not key.startswith("a_class."):
        return OWNER
    found = next((source for starts, source in _BY_BEGINNING if key.startswith(starts)), None)
    if found is ORC and "ims" in held_sections and key != "ims.stability_index":
        return ORC_HELD
    if found is IRC and "irc" in held_sections:
        return IRC_HELD
    if found is None and spec_of(key).kind == "flag":
        return OWNER
    return found or (DESIGNER if "." in key else TAPE)
