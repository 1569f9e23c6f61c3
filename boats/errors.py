class Refused(Exception):
    """A change that is not allowed as things stand. The message tells the user why."""
