"""The kinds of value that only this standard has, each with the widest range that it can take."""

from typing import Annotated

from pydantic import Field

from rules.document.types import Number, Whole

Name = Annotated[str, Field(max_length=80)]
Distance = Annotated[Number, Field(ge=0, le=50)]
Area = Annotated[Number, Field(ge=0, le=2000)]
Volume = Annotated[Number, Field(ge=0, le=1000)]
Mass = Annotated[Number, Field(ge=0, le=1_000_000)]
Percent = Annotated[Number, Field(ge=0, le=100)]
Persons = Annotated[Whole, Field(ge=1, le=100)]
Knots = Annotated[Number, Field(gt=0, le=150)]
Minutes = Annotated[Number, Field(ge=0, le=600)]
Seconds = Annotated[Number, Field(ge=0, le=3600)]
