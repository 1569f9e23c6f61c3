"""The site: clubs, events, accounts and jobs, and the pages, API and command over them."""

from keelmark_compat import serve_old_names

serve_old_names(__name__)
