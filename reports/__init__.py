"""Charts, certificates, signing and verification. It is handed snapshots, and reads no boat."""

from keelmark_compat import serve_old_names

serve_old_names(__name__)
