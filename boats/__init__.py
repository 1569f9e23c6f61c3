"""Boats, their revisions and evidence, file readers and hydrostatics. It knows no event."""

from keelmark_compat import serve_old_names

serve_old_names(__name__)
