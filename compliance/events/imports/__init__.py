"""Importing entry lists and rating listings."""
