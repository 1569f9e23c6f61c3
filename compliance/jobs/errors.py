"""The ways in which a handler ends early."""


class JobFailed(Exception):
    """Ends the job for good, with this message for its user."""


class JobInterrupted(BaseException):
    """This run must stop, because its worker is stopping or the job has passed to another run.

    It is not an `Exception`, so a handler that survives one bad item does not swallow it.
    """
