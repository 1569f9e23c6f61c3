"""The demo's people. They are invented, and exist only in the demo's own database."""

from dataclasses import dataclass

PASSWORD = "keelmark-demo"


@dataclass(frozen=True)
class Login:
    role: str
    name: str

    @property
    def email(self) -> str:
        return f"{self.role}@example.org"


LOGINS = (
    Login("owner", "Olive Owner"),
    Login("official", "Oscar Official"),
    Login("secretary", "Sam Secretary"),
    Login("administrator", "Ada Administrator"),
)
