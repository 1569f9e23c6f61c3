"""The pages for ways to qualify, firmness, what-ifs and the test sheet. None alters a record."""
