"""Figures that Keelmark calculated from a hull, and how the rules treat them."""
