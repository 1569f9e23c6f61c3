"""The site for gunicorn. It neither migrates nor runs jobs, so it needs workers, and Redis."""

import os

from django.core.wsgi import get_wsgi_application

os.environ["DJANGO_SETTINGS_MODULE"] = "compliance.settings"
application = get_wsgi_application()
