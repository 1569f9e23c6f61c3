"""Facts that cannot all be true, and the bounds that known facts set on unknown ones."""
