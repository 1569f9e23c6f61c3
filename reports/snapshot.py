"""Everything that a certificate says, copied at the moment of issue."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from datetime import date
from typing import Any

from pydantic import TypeAdapter

# The figures that describe the boat under its name, whether or not the route read them.
PARTICULARS = ("loa_m", "beam_m", "displacement_kg")


@dataclass(frozen=True)
class Dispensation:
    authority: str
    reference: str
    recorded_by: str


@dataclass(frozen=True, kw_only=True)
class CertificateContent:
    club_name: str
    event_name: str
    event_starts_on: date
    event_ends_on: date
    division_name: str
    boat: dict[str, Any]
    rulebook: str
    rulebook_title: str
    rulebook_edition: str
    # The text of a club's own rulebook file. None for a built-in rulebook.
    rulebook_source: str | None = None
    category: str
    category_label: str
    terms: dict[str, Any]
    assessment: dict[str, Any]
    deciding_route: str
    verified_facts: list[str]
    # Those of `verified_facts` that rest on the committee's word, and on no evidence.
    stated_facts: list[str] = field(default_factory=list)
    # The `PARTICULARS` that are verified, though the route did not read them.
    verified_particulars: list[str] = field(default_factory=list)
    verified_by: list[str]
    sources: list[str] = field(default_factory=list)
    accepted_by: str
    accepted_on: date
    dispensation: Dispensation | None = None
    valid_until: date
    specimen: bool = False

    @property
    def route(self) -> dict[str, Any]:
        """The deciding route, as the assessment recorded it."""
        routes = {route["id"]: route for route in self.assessment["routes"]}
        return dict(routes[self.deciding_route])

    def to_dict(self) -> dict[str, Any]:
        """Give plain JSON that shares nothing with this snapshot."""
        return dict(_JSON.dump_python(_JSON.validate_python(asdict(self)), mode="json"))

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> "CertificateContent":
        return _JSON.validate_python(data)


_JSON = TypeAdapter(CertificateContent)
