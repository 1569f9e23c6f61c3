"""The geometry of each chart. The templates turn it into SVG."""
