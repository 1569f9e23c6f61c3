"""The demo: an invented club, with its people, boats and events."""
