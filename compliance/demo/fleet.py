"""The demo's boats. Every name, design and figure is invented."""

from dataclasses import dataclass
from math import radians, sin
from typing import Any, Literal

Progress = Literal["entered", "asked", "verified", "accepted", "certified", "rejected", "withdrawn"]


@dataclass(frozen=True)
class DemoBoat:
    document: dict[str, Any]
    division: str
    progress: Progress = "entered"
    # What the official said, for one that is asked or rejected.
    reason: str = ""
    is_the_owners: bool = False
    has_dispensation: bool = False


def _boat(
    name: str, number: int, design: str, size: tuple[float, float, float], **facts: Any
) -> dict[str, Any]:
    identity = {"name": name, "sail_number": f"KM {number}", "design": design}
    measured = dict(zip(("loa_m", "beam_m", "displacement_kg"), size, strict=True))
    return identity | {"hull": "monohull", "ballast": "fixed"} | measured | facts


def gz_points(ballast_m: float, form_m: float, cant_m: float = 0) -> list[list[float]]:
    """A smooth curve of a yacht's usual shape: weight stability, form stability and a cant."""

    def lever(heel: float) -> float:
        form = form_m * (sin(2 * heel) + 0.18 * sin(3 * heel))
        return round(ballast_m * sin(heel) + form + cant_m * sin(radians(90) - heel), 3) + 0.0

    return [[angle, lever(radians(angle))] for angle in range(-180 if cant_m else 0, 181, 5)]


def _report(
    size: tuple[float, float, float], ballast_m: float, form_m: float, cant_m: float = 0
) -> dict[str, Any]:
    length, beam, mass = size

    def condition(load: float, stiffness: float) -> dict[str, Any]:
        return {
            "mass_kg": round(mass * load),
            "waterline_length_m": round(length * 0.89, 2),
            "waterline_beam_m": round(beam * 0.84, 2),
            "sail_centre_height_m": round(length * 0.6, 2),
            "lateral_centre_depth_m": round(length * 0.07, 2),
            "downflooding_deg": {"any": 112, "area": 118, "hatch": 118},
            "gz": gz_points(ballast_m * stiffness, form_m, cant_m),
        }

    return {
        "hull_length_m": length,
        "hull_beam_m": beam,
        "sail_area_m2": round(0.52 * length**2, 1),
        "loaded_mass_kg": round(mass * 1.28),
        "downflooding_height_m": round(length / 11, 2),
        "fully_enclosed": True,
        "cockpit_quick_draining": True,
        "declarations": {"6.2.1": True, "6.11": True},
        "conditions": {
            "minimum_operating": condition(1.05, 1),
            "loaded_arrival": condition(1.2, 0.92),
        },
    }


def _pull_down(mass_kg: float, height_m: float, freeboard_m: float) -> dict[str, float]:
    return {
        "test_mass_kg": mass_kg,
        "foretriangle_height_m": height_m,
        "freeboard_mid_m": freeboard_m,
    }


def _hounds_test(mass_kg: float) -> dict[str, Any]:
    heights = {"sheer_to_hounds_m": 7.1, "mast_length_m": 8.2}
    return {"test_mass_kg": mass_kg, **heights, "mast_buoyant": False}


OCEAN, COASTAL, BAY, TRAILABLE = "Ocean", "Coastal", "Keelboats", "Trailables"
_CRUISER = (12.4, 3.9, 8200)
_RACER = (15.2, 4.4, 8600)
_SMALL = (9.4, 3.1, 3400)
_TRAILER = (7.2, 2.4, 950)
_CANTING = {"ballast": "moveable", "declarations": {"3.01.6": True}}
# To be flagged: two boats give this number, Paper Moon's certificate is old, and Gale Warning's
# owner has swapped two digits of its index.
_ONE_NUMBER = {"certificate_number": "DEMO-556"}

ENTERED_BY_OWNERS = (
    DemoBoat(
        _boat("Southerly Buster", 41, "Petrel 41", _CRUISER, iso=_report(_CRUISER, 0.62, 0.52)),
        OCEAN,
        "certified",
        is_the_owners=True,
    ),
    DemoBoat(
        _boat("Little Tern", 731, "Tern 31", _SMALL, rmi={"foretriangle_height_m": 11.2}),
        BAY,
        "asked",
        "Please add the test mass and freeboard from the pull-down test, and attach its sheet.",
        is_the_owners=True,
    ),
    DemoBoat(
        _boat(
            "Paper Moon",
            1208,
            "Fulmar 40",
            (12.1, 3.7, 6400),
            ims={"stability_index": 119.4, "lps_deg": 118.1, "certificate_number": "DEMO-1208"}
            | {"issued_on": "2021-03-04"},
        ),
        OCEAN,
    ),
    DemoBoat(
        _boat("Gale Warning", 4545, "Fulmar 46", (14.0, 4.1, 9750), ims={"stability_index": 162.0}),
        OCEAN,
    ),
    DemoBoat(
        _boat("Pendulum", 50, "Arc 50", _RACER, **_CANTING, iso=_report(_RACER, 1.25, 0.7, 0.22)),
        OCEAN,
        "verified",
    ),
    DemoBoat(
        _boat(
            "Old Trick",
            7,
            "One-off 50",
            _RACER,
            **_CANTING,
            age_date="2002-09",
            ims={"stability_index": 123.0},
            iso={"fkr_windward": 1.21, "fkr_leeward": 0.86},
        ),
        OCEAN,
        "certified",
        has_dispensation=True,
    ),
    DemoBoat(
        _boat(
            "Bucket List",
            404,
            "Solo 40",
            (12.2, 4.4, 4700),
            ballast="variable",
            ims={"stability_index": 126.2},
            iso={"fkr_windward": 1.3, "fkr_leeward": 1.08},
        ),
        OCEAN,
    ),
    DemoBoat(
        _boat("Plain Sailing", 3880, "Haven 42", _CRUISER, iso={"category": "A", "stix": 38.0}),
        OCEAN,
        "accepted",
    ),
    DemoBoat(
        _boat("Top Heavy", 99, "Skimmer 36", (11.0, 3.6, 4100), ims={"stability_index": 108.7}),
        OCEAN,
        "rejected",
        "Category 1 needs a Stability Index of 115. The Bay Regatta is open to you.",
    ),
    DemoBoat(_boat("Twin Set", 2, "Cat 38", (11.6, 6.4, 5200), hull="catamaran"), COASTAL),
    DemoBoat(
        _boat("Salt Cellar", 556, "Gannet 36", (10.9, 3.4, 6100), irc={"sss": 36} | _ONE_NUMBER),
        COASTAL,
    ),
    DemoBoat(
        _boat("Second Wind", 212, "Gannet 36", (10.9, 3.4, 6100), irc={"sss": 35}),
        COASTAL,
        "withdrawn",
    ),
    DemoBoat(
        _boat("Flat Out", 330, "Dart 33", (10.0, 3.2, 2600), irc={"sss": 19} | _ONE_NUMBER), COASTAL
    ),
    DemoBoat(
        _boat("Fair Weather", 3434, "Haven 34", (10.3, 3.5, 5200), iso={"category": "B"}), OCEAN
    ),
    DemoBoat(
        _boat("Half Hitch", 915, "Tern 31", _SMALL, rmi=_pull_down(96, 11.2, 0.95)),
        BAY,
        "certified",
    ),
    DemoBoat(_boat("Wobble", 916, "Tern 31", _SMALL, rmi=_pull_down(31, 11.2, 0.95)), BAY),
    DemoBoat(_boat("Grandad", 12, "Folk 30", (9.1, 2.8, 4300), internal_ballast_percent=5), BAY),
    DemoBoat(
        _boat("Tow Bar", 2401, "Lark 24", _TRAILER, ballast="centreboard", hsf=_hounds_test(48)),
        TRAILABLE,
        "accepted",
    ),
    DemoBoat(
        _boat(
            "Puddle Duck", 2417, "Lark 24", _TRAILER, ballast="centreboard", hsf=_hounds_test(35)
        ),
        TRAILABLE,
    ),
)

# Name, sail number, design, length, beam, mass and Stability Index, as an ORC listing gives them.
LISTED = (
    ("Albatross Soup", "KM 6001", "Fulmar 46", 14.0, 4.1, 9800, 127.3),
    ("Blue Lantern", "KM 0038", "Fulmar 40", 12.1, 3.7, 6450, 118.0),
    ("Cold Front", "KM 5252", "Arc 52", 15.9, 4.4, 7100, 141.6),
    ("Dogwatch", "KM 814", "Haven 42", 12.4, 3.9, 8300, None),
    ("Easy Tiger", "KM 3600", "Skimmer 36", 11.0, 3.6, 4150, 111.9),
    ("Fetch", "KM 77", "Petrel 41", 12.4, 3.9, 8150, 121.5),
    ("Gale Warning", "KM 4545", "Fulmar 46", 14.0, 4.1, 9750, 126.0),
    ("Halyard", "KM 190", "Gannet 36", 10.9, 3.4, 6050, 116.4),
    ("Ivory Gull", "KM 333", "Fulmar 40", 12.1, 3.7, 6500, 117.2),
)
# Ivory Gull is entered under an old sail number, and Jackstay is in no listing.
ENTRY_LIST = """Boat Name,Sail No,Type,Owner,Email,Division
Albatross Soup,KM 6001,Fulmar 46,Demo Owner A,a@example.org,Ocean
Blue Lantern,KM0038,Fulmar 40,Demo Owner B,b@example.org,Ocean
Cold Front,KM 5252,Arc 52,Demo Owner C,c@example.org,Ocean
Dogwatch,KM 814,Haven 42,Demo Owner D,d@example.org,Ocean
Easy Tiger,KM 3600,Skimmer 36,Demo Owner E,e@example.org,Ocean
Fetch,KM 77,Petrel 41,Demo Owner F,f@example.org,Ocean
Halyard,KM 190,Gannet 36,Demo Owner H,h@example.org,Coastal
Ivory Gull,KM 33,Fulmar 40,Demo Owner I,i@example.org,Coastal
Jackstay,KM 1010,Haven 42,Demo Owner J,j@example.org,Coastal
"""
# The rest of the list is left without a kind of ballast, for the visitor to set.
KNOWN_TO_BE_FIXED = ("Albatross Soup", "Blue Lantern", "Dogwatch", "Easy Tiger", "Halyard")
