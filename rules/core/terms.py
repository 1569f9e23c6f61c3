"""What an event, and not the boat's document, brings to an assessment."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from typing import Any

from pydantic import ConfigDict, StrictBool, TypeAdapter, ValidationError, with_config

from rules.core.errors import RulesError


@with_config(ConfigDict(extra="forbid"))
@dataclass(frozen=True)
class Terms:
    accept_screening_value: StrictBool = False
    fkr_dispensation: StrictBool = False
    # The day at which a club's rulebook measures the age of a certificate.
    event_date: date | None = None
    # The ids of the club's own declarations that the owner has given for this entry.
    declared: tuple[str, ...] = ()
    # The event's last day, on which a club's rulebook may want a certificate to be in date.
    event_ends_on: date | None = None

    def to_dict(self) -> dict[str, Any]:
        """Plain JSON."""
        last_day = {"event_ends_on": self.event_ends_on.isoformat()} if self.event_ends_on else {}
        return {
            "accept_screening_value": self.accept_screening_value,
            "fkr_dispensation": self.fkr_dispensation,
            "event_date": self.event_date.isoformat() if self.event_date else None,
            "declared": list(self.declared),
            **last_day,
        }

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> "Terms":
        """Reads what `to_dict` wrote. An absent key grants nothing. Raises RulesError."""
        try:
            return _READER.validate_python(data)
        except ValidationError as error:
            first = error.errors()[0]
            place = "".join(f", {part}" for part in first["loc"][:1])
            raise RulesError(f"The event's terms{place}: {first['msg']}.") from None


_READER = TypeAdapter(Terms)
