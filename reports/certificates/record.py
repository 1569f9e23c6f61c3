"""The data that a certificate carries as its attachment."""

import json
from importlib.metadata import version
from typing import Any, Literal

from pydantic import AwareDatetime, BaseModel, ConfigDict, ValidationError

from reports.errors import RecordError
from reports.snapshot import CertificateContent
from rules.core.corrections import FIRST_REVISION

ATTACHMENT_NAME = "keelmark-certificate.json"
VERSION = 1
SOFTWARE = f"Keelmark {version('keelmark')}"


class Record(BaseModel):
    model_config = ConfigDict(frozen=True)

    format: Literal["keelmark-certificate"] = "keelmark-certificate"
    version: int = VERSION
    software: str
    rules_revision: int = FIRST_REVISION
    serial: str
    issued_at: AwareDatetime
    issued_by: str
    # The serial of the certificate that this one replaces.
    supersedes: str | None
    verify_url: str
    key_fingerprint: str
    content: CertificateContent

    def to_json(self) -> bytes:
        return self.model_dump_json().encode()

    @classmethod
    def from_json(cls, data: bytes) -> "Record":
        try:
            fields: Any = json.loads(data)
            given = fields["version"]
        except (ValueError, KeyError, TypeError, RecursionError):
            raise RecordError("The attached data is not a certificate's record.") from None
        if given != VERSION:
            raise RecordError(
                f"The attached data has format version {given}, and this Keelmark reads "
                f"version {VERSION}. Update Keelmark."
            )
        try:
            return cls.model_validate(fields)
        except ValidationError as error:
            place = ".".join(map(str, error.errors()[0]["loc"]))
            raise RecordError(f"The attached data is damaged at {place}.") from None
