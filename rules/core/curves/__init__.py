"""GZ curves, and what the rules read from them."""
