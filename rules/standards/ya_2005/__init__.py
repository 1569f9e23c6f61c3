"""Yachting Australia Special Regulations, Appendix D (1 July 2005)."""

ORDER = 10
