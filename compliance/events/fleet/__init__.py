"""The boats that a club knows, and their listed certificates."""
