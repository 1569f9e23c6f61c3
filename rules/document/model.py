"""The one model behind the forms, the JSON Schema, the files and the API."""

import re
from datetime import date
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator

from rules.document.calculated import Calculated
from rules.document.moveable_ballast import MoveableBallast
from rules.document.types import Beam, BoatMass, Flag, Length, Number, Section, clauses_among, fact
from rules.standards.a_class_2016.section import AClass
from rules.standards.imoca_60_2004.section import Imoca
from rules.standards.ims_2004.section import Ims
from rules.standards.iso_12217_2_2015.section import Iso
from rules.standards.mca_sailing.section import Mca
from rules.standards.usl_sailing.section import Usl
from rules.standards.volvo_70_2004.section import Volvo
from rules.standards.ya_2005.section import DECLARATIONS, Hsf, Irc, Rmi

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


class Boat(Section):
    """What is known about one boat. A key that is null or absent is unknown."""

    name: str | None = fact("Boat name", max_length=120)
    sail_number: str | None = fact("Sail number", max_length=40)
    design: str | None = fact("Design or class", max_length=120)
    hull: Literal["monohull", "catamaran", "trimaran", "multihull"] | None = fact(
        "Hull", json_schema_extra={"labels": HULLS}
    )
    ballast: (
        Literal["fixed", "centreboard", "moveable", "variable", "moveable_and_variable"] | None
    ) = fact("Ballast", json_schema_extra={"labels": BALLASTS})
    loa_m: Length | None = fact("Length overall (LOA)")
    beam_m: Beam | None = fact("Maximum beam")
    displacement_kg: BoatMass | None = fact("Displacement")
    internal_ballast_percent: Number | None = fact(
        "Share of the ballast carried inside the hull", "0 if it is all in the keel.", ge=0, le=100
    )
    age_date: Annotated[str, BeforeValidator(_year_or_month)] | None = fact(
        "Age date", "When the boat was first launched: 2003, or 2004-06."
    )
    declarations: Annotated[dict[str, Flag | None], clauses_among(DECLARATIONS)] | None = fact(
        "Declarations", json_schema_extra={"clauses": DECLARATIONS}
    )
    ims: Ims | None = fact("ORC or IMS certificate")
    irc: Irc | None = fact("IRC certificate")
    iso: Iso | None = fact("ISO 12217-2")
    rmi: Rmi | None = fact("Righting Moment Index")
    hsf: Hsf | None = fact("Horizontal Stability Factor")
    usl: Usl | None = fact("USL Code")
    moveable_ballast: MoveableBallast | None = fact("Moveable ballast curves")
    imoca: Imoca | None = fact("IMOCA Open 60")
    volvo: Volvo | None = fact("Volvo Open 70")
    mca: Mca | None = fact("MCA sailing vessel")
    a_class: AClass | None = fact("A Class measurement")
    calculated: Calculated | None = fact("Calculated by Keelmark")
