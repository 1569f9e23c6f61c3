"""ISO 12217-2:2015. `options.py` lists every way to a design category."""

ORDER = 30
