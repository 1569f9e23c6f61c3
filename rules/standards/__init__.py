"""One package for each standard and edition."""
