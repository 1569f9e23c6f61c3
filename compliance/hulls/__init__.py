"""Hull files, and the stability studies that owners run on them."""
