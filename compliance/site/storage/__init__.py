"""File stores whose failure to write reaches the user as a refusal, in place of an error page."""

import logging
from typing import Any

from django.core.files.storage import Storage

from boats.errors import Refused

logger = logging.getLogger(__name__)


class StoreRefused(Refused):
    """The file store refused a write. Only the log has the cause, which can name a path."""


class Refusing(Storage):
    def save(self, name: str | None, content: Any, max_length: int | None = None) -> str:
        try:
            return super().save(name, content, max_length)
        except Exception as error:
            logger.error("The file store refused %s: %r", name, error)
            raise StoreRefused(
                "The site could not store the file. Try again, and tell the person who runs this "
                "site if it keeps happening."
            ) from error
