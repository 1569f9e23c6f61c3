"""Refusing an action from a page that no longer shows how things stand.

A page carries a stamp: a short hash of each aspect of what it showed. An action compares the
aspects that bear on it, so its refusal can say what changed, and other changes do not stop it.
"""

import hashlib
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Generic, TypeVar

from boats.errors import Refused

Subject = TypeVar("Subject")


class Stale(Refused):
    """Something that the action depends on has changed since its page was opened."""


@dataclass(frozen=True)
class Aspect(Generic[Subject]):
    value: Callable[[Subject], object]
    # A sentence about the subject as it now is, for someone who saw another value.
    news: Callable[[Subject], str]

    def digest(self, subject: Subject) -> str:
        return hashlib.sha256(repr(self.value(subject)).encode()).hexdigest()[:8]


@dataclass(frozen=True)
class Aspects(Generic[Subject]):
    by_name: Mapping[str, Aspect[Subject]]

    def stamp(self, subject: Subject, names: Iterable[str] = ()) -> str:
        """Make the stamp of the named aspects of a subject, or of all its aspects."""
        return ".".join(
            f"{name}-{self.by_name[name].digest(subject)}" for name in names or self.by_name
        )

    def changed(self, subject: Subject, opened: str | None, names: Iterable[str] = ()) -> list[str]:
        """List the aspects whose value has changed since the stamp was made."""
        seen = dict(part.partition("-")[::2] for part in (opened or "").split("."))
        return [
            name
            for name in names or self.by_name
            if name in seen and seen[name] != self.by_name[name].digest(subject)
        ]

    def check(self, subject: Subject, opened: str | None, names: Iterable[str] = ()) -> None:
        """Raise Stale if an aspect has changed. A caller that gives no stamp is not checked."""
        if changed := self.changed(subject, opened, names):
            news = dict.fromkeys(self.by_name[name].news(subject) for name in changed)
            raise Stale(
                f"{subject} has changed since you last saw it. {' '.join(news)} "
                "Nothing was recorded. Look again first."
            )
