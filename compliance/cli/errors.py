"""Bad input to a command."""

from pathlib import Path

BAD_INPUT = 2


class CommandError(Exception):
    """Ends the command with this message, which names the file, place and cause."""


def read_file(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise CommandError(f"{path}: {error.strerror}.") from None
