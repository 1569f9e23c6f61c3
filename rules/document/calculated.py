"""The `calculated` section of the boat document: where calculated figures came from."""

from typing import Annotated

from pydantic import AfterValidator, Field

from rules.document.traits import Implies, Outdated
from rules.document.types import Angle, Lever, Number, RowModel, Section, Whole, fact, rows


def _is_sha256(text: str) -> str:
    if len(text) != 64 or set(text) - set("0123456789abcdef"):
        raise ValueError("Enter a SHA-256 hash, as 64 hexadecimal digits.")
    return text


Sha256 = Annotated[str, AfterValidator(_is_sha256)]
Factor = Annotated[Number, Field(gt=0, le=5)]


class Mark(RowModel):
    key: str | None = fact("Figure", max_length=120)
    fingerprint: str | None = fact("Fingerprint of its value", max_length=16)
    used: str | None = fact(
        "Value that the study used", "Only for one of its inputs.", max_length=120
    )


class Calculated(Section):
    """Written by a hull study, never by hand."""

    traits = {Implies.MOVING_BALLAST: "fkr_*", Outdated.ONLY_AS_DECLARED: "*"}

    study: Whole | None = fact("Keelmark study", ge=1, le=2**53)
    hull_file: str | None = fact("Hull file", max_length=255)
    hull_sha256: Sha256 | None = fact("Hull file's SHA-256")
    reading: str | None = fact("How the file was read", max_length=120)
    weight_source: str | None = fact("Source of the weight", max_length=120)
    weights: str | None = fact("Mass and centre of gravity", max_length=500)
    inputs_sha256: Sha256 | None = fact("SHA-256 of the inputs")
    figures: tuple[Mark, ...] | None = rows("Calculated figures", most=200)

    avs_deg: Angle | None = fact("Vanishing angle by Keelmark, not a rated LPS")
    index_estimate: Number | None = fact(
        "Keelmark's estimate of the index, not a rated one", ge=-50, le=250
    )
    gz90_leeward_m: Lever | None = fact("GZ at 90° with the ballast to leeward, not a rated RA90")
    blri_estimate: Number | None = fact(
        "Keelmark's estimate of BLRI, not a rated one", ge=-1e6, le=1e6
    )
    fkr_windward: Factor | None = fact("FKR by Keelmark, ballast to windward")
    fkr_leeward: Factor | None = fact("FKR by Keelmark, ballast to leeward")
