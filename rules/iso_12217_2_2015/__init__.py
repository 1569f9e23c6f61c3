"""ISO 12217-2:2015, options 1 and 2."""
