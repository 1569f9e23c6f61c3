"""Random boats, near enough to the limits that routes pass, fail and stay open."""

from tests.rules.boats import (
    CANTED_CURVE,
    GOOD_FKR,
    LA,
    REPORT,
    UPRIGHT_CURVE,
    both,
)

_PAPERS = (
    {"ims.stability_index": 120, "ims.blri": 1.0, "ims.lsm1_m": 11},
    {
        "ims.lps_deg": 120,
        "ims.max_beam_m": 3.9,
        "ims.measurement_displacement_kg": 5000,
        "ims.lsm0_m": 10.5,
    },
    {
        "ims.ra90_m": 0.3,
        "ims.sailing_displacement_kg": 5900,
        "ims.sail_area_m2": 75,
        "ims.sail_centre_height_m": 7,
    },
    {"irc.sss": 32},
    {"iso.category": "A"},
    {"iso.stix": 38, "iso.avs_deg": 126},
    GOOD_FKR,
    REPORT,
    REPORT,
    {"rmi.test_mass_kg": 130, "rmi.foretriangle_height_m": 14, "rmi.freeboard_mid_m": 1.1},
    {"hsf.test_mass_kg": 70, "hsf.mast_buoyant": True}
    | {"hsf.sheer_to_hounds_m": 14, "hsf.mast_length_m": 16},
)
_ALWAYS = {
    "hull": "monohull",
    "loa_m": 12,
    "beam_m": 3.9,
    "displacement_kg": 5000,
    "internal_ballast_percent": 10,
    "age_date": "2001",
    "ims.measured": True,
    "ims.issued_on": "2026-06-01",
    "irc.issued_on": "2026-06-01",
    "iso.declarations.6.1.4": True,
}
_TWISTS = (
    both({"gz": UPRIGHT_CURVE}),
    both({"gz": CANTED_CURVE}),
    both({"gz": CANTED_CURVE, "avs_deg": None, "gz_area_m_deg": None, "gz90_m": None}),
    {f"{LA}.gz": [[0, 0], [70, 1.2], [110, 0.4]]},
    both({"downflooding_deg.any": 60, "downflooding_deg.hatch": 80, "gz_downflooding_m": 0.7}),
    both({"downflooding_deg.cockpit": 120}) | {"iso.cockpit_quick_draining": False},
    {"iso.category": "C"},
    {"ims.issued_on": "2020-01-01"},
)
_BALLASTS = ("fixed", "fixed", "centreboard", "moveable", "variable", "moveable_and_variable")
_SIZES = ("loa_m", "length_m", "beam_m", ".mass_kg", "displacement_kg")


def random_boat(random):
    facts = _ALWAYS | {"ballast": random.choice(_BALLASTS)}
    # Most boats are consistent, since one whose facts disagree can pass few routes.
    is_consistent = random.random() < 0.8
    for parts, share in ((_PAPERS, 0.55), (_TWISTS, 0.12)):
        for part in parts:
            if random.random() < share:
                facts |= part
    unknown_share = random.choice((0, 0.03, 0.1, 0.3))
    if is_consistent:
        facts = _consistent(facts)
    return {
        key: value if is_consistent and key.endswith(_SIZES) else _varied(value, random)
        for key, value in facts.items()
        if value is not None and random.random() >= unknown_share
    }


def _consistent(facts):
    if facts["ballast"] not in ("fixed", "centreboard"):
        return facts
    moving = ("ims.blri", "ims.ra90_m", "iso.fkr_")
    kept = {key: value for key, value in facts.items() if not key.startswith(moving)}
    return {key: UPRIGHT_CURVE if value is CANTED_CURVE else value for key, value in kept.items()}


def _varied(value, random):
    if isinstance(value, bool):
        return value != (random.random() < 0.05)
    if isinstance(value, int | float):
        return value * random.uniform(0.92, 1.08)
    return value
