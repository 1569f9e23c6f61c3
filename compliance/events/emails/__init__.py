"""The emails about entries and clubs, and the links in them."""
