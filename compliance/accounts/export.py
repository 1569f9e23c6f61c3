"""The account itself, for the export of a user's data. It holds no secret."""

from collections.abc import Iterator

from boats.export import Exported
from compliance.accounts import second_factor
from compliance.accounts.models import User


def files_of(user: User) -> Iterator[Exported]:
    account = {
        "name": user.name,
        "email": user.email,
        "joined_at": user.date_joined,
        "last_signed_in_at": user.last_login,
        "is_site_administrator": user.is_site_administrator,
        "has_second_factor": second_factor.is_on(user),
        "api_tokens": list(user.api_tokens.values("name", "created_at", "last_used_at")),
    }
    yield "account.json", account
