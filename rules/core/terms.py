"""What an event, and not the boat's document, brings to an assessment."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

from pydantic import ConfigDict, StrictBool, TypeAdapter, ValidationError, with_config

from rules.core.errors import RulesError

# Release 0.1.0 gave each of its concessions a field of `Terms`, and certificates record those
# fields. The field's name is the concession's id.
CONCESSION_FIELDS = ("accept_screening_value", "fkr_dispensation")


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
    # The ids of the concessions granted, other than those of `CONCESSION_FIELDS`.
    granted: tuple[str, ...] = ()

    def grants(self, id: str) -> bool:
        """Whether the concession with this id is granted."""
        return bool(getattr(self, id)) if id in CONCESSION_FIELDS else id in self.granted

    def granting(self, id: str) -> "Terms":
        """These terms, with the concession of this id granted too."""
        change: Any = {id: True} if id in CONCESSION_FIELDS else {"granted": (*self.granted, id)}
        return replace(self, **change)

    def to_dict(self) -> dict[str, Any]:
        """The terms as plain JSON. One added since release 0.1.0 is left out unless it is set."""
        return {
            **{id: self.grants(id) for id in CONCESSION_FIELDS},
            "event_date": self.event_date.isoformat() if self.event_date else None,
            "declared": list(self.declared),
            **({"event_ends_on": self.event_ends_on.isoformat()} if self.event_ends_on else {}),
            **({"granted": list(self.granted)} if self.granted else {}),
        }

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> "Terms":
        """Read the terms that `to_dict` wrote. An absent key grants nothing. Raises RulesError."""
        try:
            return _READER.validate_python(data)
        except ValidationError as error:
            first = error.errors()[0]
            place = "".join(f", {part}" for part in first["loc"][:1])
            raise RulesError(f"The event's terms{place}: {first['msg']}.") from None


_READER = TypeAdapter(Terms)
