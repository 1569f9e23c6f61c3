"""The step-by-step forms for ISO 12217-2."""
