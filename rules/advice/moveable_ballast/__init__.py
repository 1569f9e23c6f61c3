"""Canting keels and water ballast, after the canting-keel paper. It holds no rulebook."""
