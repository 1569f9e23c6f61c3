"""Staying afloat when flooded or inverted: Annexes D and E."""
