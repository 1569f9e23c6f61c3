"""Carry a change of mass into the boat's masses, and the depth at which it floats."""

from math import atan, degrees
from typing import Any

from rules.advice import formulas
from rules.advice.alteration import Alteration, Draft
from rules.advice.layout import CONDITIONS, length_of
from rules.document.keys import first
from rules.document.trait_index import keys_with
from rules.document.traits import Role

_HEIGHTS = keys_with(Role.HEIGHT_ABOVE_WATER)
_HEIGHT_COLUMNS = {
    "iso.openings": ("height_m", "top_m"),
    "iso.recesses": (
        *("freeboard_aft_m", "freeboard_side_m", "freeboard_forward_m", "least_freeboard_m"),
    ),
}
# Usual proportions, for a boat that gives no waterline.
_WATERLINE_PER_LENGTH, _WATERLINE_PER_BEAM, _BEAM_PER_LENGTH = 0.85, 0.8, 0.28
_LEAD_KG_M3 = 11_340


def carry_mass(draft: Draft, change: Alteration) -> None:
    for key in ("displacement_kg", *keys_with(Role.BOAT_MASS, Role.LOADED_MASS)):
        draft.add(key, change.added_kg)
    for key in keys_with(Role.BULB_MASS):
        draft.add(key, change.bulb_kg)
    if rows := draft.facts.get("iso.masses"):
        draft.put("iso.masses", _with_empty_craft(rows, change.added_kg))
    if change.added_kg > 0:
        _sink(draft, change.added_kg)
        if parts := draft.facts.get("iso.buoyancy"):
            lead = {"name": "Added ballast", "volume_m3": round(change.added_kg / _LEAD_KG_M3, 5)}
            draft.put("iso.buoyancy", [*parts, lead] if lead["volume_m3"] else parts)
    if change.bulb_kg < 0:
        draft.withdraw("internal_ballast_percent")


def _with_empty_craft(rows: list[dict[str, Any]], added_kg: float) -> list[dict[str, Any]] | None:
    parts = [row for row in rows if row.get("kind") == "empty_craft" and "mass_kg" in row]
    if not parts:
        return None
    hull = max(parts, key=lambda row: row["mass_kg"])
    return [row | {"mass_kg": row["mass_kg"] + added_kg} if row is hull else row for row in rows]


def _sink(draft: Draft, added_kg: float) -> None:
    """Lower a heavier boat's heights and flooding angles. A lighter one gets no such credit."""
    facts = draft.facts
    length = length_of(facts)
    angles = [k for k in facts if k in keys_with(Role.DOWNFLOODING_ANGLE, Role.DECK_EDGE_ANGLE)]
    if length is None:
        return draft.withdraw(*_HEIGHTS, *_HEIGHT_COLUMNS, *angles)
    beam = first(facts, "iso.hull_beam_m", "beam_m", "ims.max_beam_m") or _BEAM_PER_LENGTH * length
    sinkage = formulas.sinkage_m(
        added_kg,
        facts.get(f"{CONDITIONS[0]}.waterline_length_m", _WATERLINE_PER_LENGTH * length),
        facts.get(f"{CONDITIONS[0]}.waterline_beam_m", _WATERLINE_PER_BEAM * beam),
    )
    sooner_deg = degrees(atan(sinkage / (beam / 2)))
    note = f"The boat floats {sinkage * 1000:.0f} mm deeper, and floods {sooner_deg:.1f}° sooner."
    for key in _HEIGHTS:
        draft.add(key, -sinkage, note)
    for key in angles:
        # An opening that never floods is given as 180°.
        if facts[key] < 180:
            draft.add(key, -sooner_deg, note)
    for key, columns in _HEIGHT_COLUMNS.items():
        rows = [
            row | {name: round(row[name] - sinkage, 4) for name in columns if name in row}
            for row in facts.get(key, ())
        ]
        draft.put(key, rows, note)
