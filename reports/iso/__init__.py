"""The reports that ISO 12217-2 asks for. Each is printed from a boat document."""
