"""`keelmark worker` on the tests' database, with the sample app installed."""

import sys
from argparse import Namespace

from compliance import settings
from compliance.cli import worker

if __name__ == "__main__":
    settings.DATABASES["default"]["NAME"] = sys.argv[1]
    settings.INSTALLED_APPS.append("tests.compliance.jobs.sample_app")
    sys.exit(worker.run(Namespace()))
