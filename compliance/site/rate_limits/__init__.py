"""How often, and how much, anyone may send to the pages that need no account."""
