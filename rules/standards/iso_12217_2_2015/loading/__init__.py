"""The masses of the loading conditions: clauses 3.5, 5.1 and 5.4."""
