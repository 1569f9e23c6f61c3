"""Bad input to a command."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

BAD_INPUT = 2


class CommandError(Exception):
    """Ends the command with this message, which names the file, place and cause."""


@contextmanager
def reporting(*kinds: type[Exception], place: Path | str = "") -> Iterator[None]:
    """End the command on an error of these kinds, with the `place` at fault before its message."""
    try:
        yield
    except kinds as error:
        cause = f"{error.strerror}." if isinstance(error, OSError) else str(error)
        raise CommandError(f"{place}: {cause}" if place else cause) from None


def read_file(path: Path) -> bytes:
    with reporting(OSError, place=path):
        return path.read_bytes()
