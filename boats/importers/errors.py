"""A file that cannot be read."""


class ReadError(ValueError):
    """A refusal for a volunteer to read, which names the file, the row or line, and the cause."""

    def __init__(self, filename: str, cause: str = "", place: str = "", advice: str = "") -> None:
        # The cause leaves out the `advice`, for a caller that has better advice to give.
        self.cause = cause
        where = ", ".join(filter(None, (filename, place)))
        super().__init__(": ".join(filter(None, (where, cause + advice))))


def quoted(text: str) -> str:
    """A user's text inside a message, cut short so that a runaway cell cannot flood it."""
    return f"“{text}”" if len(text) <= 40 else f"“{text[:39]}…”"
