"""The printed papers of ISO 12217-2. Each is made from a boat document."""
