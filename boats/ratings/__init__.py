"""ORC and IRC certificates once they are read: stored listings, renewals and rounded figures."""
