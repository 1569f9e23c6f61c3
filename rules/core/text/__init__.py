"""Figures and formulas as people read them."""
