"""The one model behind the forms, the JSON Schema, the files and the API."""

import re
from datetime import date
from math import inf
from typing import Annotated, Any

from pydantic import BeforeValidator, create_model

from rules.core.discovery import offered, standards
from rules.document.calculated import Calculated
from rules.document.moveable_ballast import MoveableBallast
from rules.document.sections import BoatSection
from rules.document.types import Beam, BoatMass, Length, Number, Section, among, choice, fact

HULLS = {
    "monohull": "Monohull",
    "catamaran": "Catamaran",
    "trimaran": "Trimaran",
    "multihull": "Multihull, kind not stated",
}
BALLASTS = {
    "fixed": "Fixed keel",
    "centreboard": "Centreboard or drop keel",
    "moveable": "Canting keel or other moveable ballast",
    "variable": "Water ballast",
    "moveable_and_variable": "Canting keel and water ballast",
}
MOVING_BALLASTS = ("moveable", "variable", "moveable_and_variable")


def _year_or_month(value: Any) -> str:
    text = value.isoformat() if isinstance(value, date) else str(value).strip()
    if month_first := re.fullmatch(r"(\d\d?)[/.-](\d{4})", text):
        text = f"{month_first[2]}-{month_first[1]:0>2}"
    match = re.fullmatch(r"((?:18|19|20)\d\d(?:-(?:0[1-9]|1[0-2]))?)(?:(?<=-\d\d)-\d\d)?", text)
    if not match:
        raise ValueError("Enter a year, such as 2003, or a year and month, such as 2004-06.")
    return match[1]


class _Particulars(Section):
    """The facts that belong to no standard."""

    name: str | None = fact("Boat name", max_length=120)
    sail_number: str | None = fact("Sail number", max_length=40)
    design: str | None = fact("Design or class", max_length=120)
    hull: Annotated[str, among(HULLS)] | None = choice("Hull", HULLS)
    ballast: Annotated[str, among(BALLASTS)] | None = choice("Ballast", BALLASTS)
    loa_m: Length | None = fact("Length overall (LOA)")
    beam_m: Beam | None = fact("Maximum beam")
    displacement_kg: BoatMass | None = fact("Displacement")
    internal_ballast_percent: Number | None = fact(
        "Share of the ballast carried inside the hull", "0 if it is all in the keel.", ge=0, le=100
    )
    age_date: Annotated[str, BeforeValidator(_year_or_month)] | None = fact(
        "Age date", "When the boat was first launched: 2003, or 2004-06."
    )


def _sections() -> dict[str, BoatSection]:
    placed = [
        (45, BoatSection("moveable_ballast", MoveableBallast, "Moveable ballast curves")),
        (inf, BoatSection("calculated", Calculated, "Calculated by Keelmark")),
    ]
    for package, sections in offered("section", "SECTIONS").items():
        placed += [(each.order or standards()[package], each) for each in sections]
    found: dict[str, BoatSection] = {}
    for _, section in sorted(placed, key=lambda pair: pair[0]):
        if section.key in found or section.key in _Particulars.model_fields:
            raise ValueError(f"The boat document already has a key {section.key}.")
        found[section.key] = section
    return found


SECTIONS = _sections()
_FIELDS: dict[str, Any] = {
    key: (section.model | None, fact(section.title, json_schema_extra=section.schema))
    for key, section in SECTIONS.items()
}
Boat = create_model(
    "Boat",
    __base__=_Particulars,
    __doc__="What is known about one boat. A key that is null or absent is unknown.",
    **_FIELDS,
)
