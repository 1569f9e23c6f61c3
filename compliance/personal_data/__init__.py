"""Taking your data with you: the export, removing a boat and closing an account."""
