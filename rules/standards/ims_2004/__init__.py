"""IMS rule 205 (2004)."""

ORDER = 20
