"""What a standard declares about its facts, so that advice and hull studies need not name them.

A section's `traits` give each trait and the names of the facts that have it, where `*` stands for
any text. Of two sources or tolerances for one fact, the later holds.

    class Skiff(Section):
        traits = {CLASS_MEASURER: "*", Role.BOAT_MASS: "mass_kg", Outdated.BY_WEIGHT: "avs_*"}

It is safe to declare nothing. Advice then withdraws each fact but a GZ curve whenever it alters the
boat, takes a tolerance from the unit, and asks the owner for a yes or no and a designer for more.
"""

from dataclasses import dataclass
from enum import Enum, IntEnum, auto


class Role(Enum):
    """The quantity that a fact gives. Advice works out its new value when the boat is altered."""

    LENGTH = auto()
    # The first of these masses can stand for the boat's. The second includes a load, so it cannot.
    BOAT_MASS = auto()
    LOADED_MASS = auto()
    BULB_MASS = auto()
    KEEL_CANT = auto()
    GZ_AT_90 = auto()
    HEIGHT_ABOVE_WATER = auto()
    DOWNFLOODING_ANGLE = auto()
    DECK_EDGE_ANGLE = auto()
    # This is one area, or a list of sails with a column `area_m2`.
    SAIL_AREA = auto()
    WINDAGE_AREA = auto()
    WINDAGE_LEVER = auto()
    BARE_POLES_AREA = auto()
    BARE_POLES_LEVER = auto()


class Outdated(Enum):
    """The alterations after which advice withdraws a fact."""

    BY_ANY_CHANGE = auto()
    # This is any weight added, removed or moved. The next two are particular cases of it.
    BY_WEIGHT = auto()
    IF_HEAVIER = auto()
    IF_WEIGHT_RAISED = auto()
    # Give this to "*" once every fact that can go out of date has one of the above.
    ONLY_AS_DECLARED = auto()


class Tolerance(Enum):
    """The field of `rules.advice.Tolerances` for a fact whose unit does not show it."""

    INDEX = "index_points"
    RATIO = "ratio_percent"
    MOMENT = "moment_percent"
    NONE = ""


class Implies(Enum):
    """What follows for a boat that gives the fact."""

    MOVING_BALLAST = auto()
    # A hull study gives it the curve with the ballast centred, even if its keel is fixed.
    CENTRED_CURVE_WANTED = auto()


@dataclass(frozen=True)
class ClassLength:
    """The length to assume for a boat that gives the fact, and no length of its own."""

    length_m: float


@dataclass(frozen=True)
class Fitting:
    """How to turn a no about gear into a yes: "fit a crash box". A test's result has none."""

    action: str


class Effort(IntEnum):
    ANSWER = 1
    LOOK_UP = 2
    ASK = 3
    SMALL_JOB = 4
    TEST = 5
    MEASUREMENT = 6
    RIG_WORK = 7
    YARD_WORK = 8
    NO_WAY = 9


@dataclass(frozen=True)
class Source:
    """Who can supply a fact, and how much trouble that is. A standard may make its own."""

    effort: Effort
    # What to do, as a heading.
    action: str
    who: str


Trait = Role | Outdated | Tolerance | Implies | ClassLength | Fitting | Source

OWNER = Source(Effort.ANSWER, "Answer for the boat", "You can answer that yourself.")
TAPE = Source(
    Effort.LOOK_UP,
    "Measure the boat",
    "Lengths and masses are on the builder's specification or a rating certificate, or you can "
    "measure them.",
)
DESIGNER = Source(
    Effort.MEASUREMENT,
    "Get a stability report",
    "The boat's designer or a naval architect issues the report.",
)
CLASS_MEASURER = Source(
    Effort.MEASUREMENT, "Have the boat measured", "An official measurer of the class records it."
)
SURVEYOR = Source(
    Effort.MEASUREMENT,
    "Get the vessel's stability book",
    "A naval architect prepares the stability book, and the survey authority approves it.",
)
