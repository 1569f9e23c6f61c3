"""Catamarans, trimarans and form-stable monohulls: clause 7, and Annexes G and H."""
