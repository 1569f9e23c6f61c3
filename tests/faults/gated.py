"""`keelmark` on the tests' database, which halts at a boat for as long as that boat's gate is shut.

Arguments: the database, the gates' folder, the number by which the test knows this process, then
the command's own.
"""

import os
import sys
import time
from pathlib import Path

import django

from compliance import settings
from compliance.cli.main import main


def halting(work, name_of):
    def gated(*args, **kwargs):
        done = work(*args, **kwargs)
        name = name_of(*args)
        with (gates / f"{name}.reached").open("a") as reached:
            reached.write(f"{number}\n")
        while (gates / f"{name}.shut").exists():
            time.sleep(0.02)
        return done

    return gated


if __name__ == "__main__":
    database, folder, number, *command = sys.argv[1:]
    gates = Path(folder)
    settings.DATABASES["default"]["NAME"] = database
    os.environ["DJANGO_SETTINGS_MODULE"] = "compliance.settings"
    django.setup()

    from compliance.events.imports import entry_lists
    from reports.certificates import issuing

    # Signed, with a serial number, but not yet stored.
    issuing.prepare = halting(issuing.prepare, lambda content: content.boat["name"])
    # Written, but not yet committed.
    entry_lists._create = halting(
        entry_lists._create, lambda event, steps, *rest: steps[-1].row.name
    )
    sys.exit(main(command))
