"""The parts of the `iso` section: declarations, lists and recorded tests."""
