"""Keeping entries true: readiness, reassessment, matching and flags."""
