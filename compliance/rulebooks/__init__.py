"""A club’s own rulebooks: writing them, keeping their versions, and putting them to use."""
