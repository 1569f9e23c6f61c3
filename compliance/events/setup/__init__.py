"""Setting up clubs, events and divisions."""
