class HullError(ValueError):
    """A hull file that cannot be used. The message is for its owner, and names the cause."""
