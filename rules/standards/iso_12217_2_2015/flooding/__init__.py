"""Downflooding and recesses: clauses 6.2 and 6.3, and Annexes A and B."""
