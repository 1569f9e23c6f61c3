"""The boat document: everything known about one boat."""
