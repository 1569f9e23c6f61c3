"""Charts, certificates, signing and verification. It is handed snapshots, and reads no boat."""
