"""Clubs' signing keys, and the signatures that they put on PDFs."""
