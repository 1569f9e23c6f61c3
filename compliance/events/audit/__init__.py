"""The audit log, and the hash chain that shows whether anyone has tampered with it."""
