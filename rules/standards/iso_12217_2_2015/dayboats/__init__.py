"""The three tests of options 3 to 7: clauses 6.7, 6.8 and 6.10."""
