"""What the audit log's chain costs, and how quickly each oversized file is refused.

.venv/bin/python -m benchmarks.safety
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import django

RECORDS = 20_000


def chain() -> None:
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    from django.db import connection, transaction

    from compliance.events.audit import trail
    from compliance.events.models import AuditRecord
    from tests.cast import Cast

    name = connection.settings_dict["NAME"]
    connection.creation.create_test_db(verbosity=0)
    cast, text = Cast(), "Entered in Offshore, from entries.csv."

    def timed(label: str, work) -> None:
        started = time.process_time()
        with transaction.atomic():
            work()
        print(f"{label}: {(time.process_time() - started) / RECORDS * 1000:.3f} ms a record")

    def chained() -> None:
        for _ in range(RECORDS):
            trail.log(cast.club, cast.official, "entered", text)

    def plain() -> None:
        for number in range(10 * RECORDS, 11 * RECORDS):
            AuditRecord.objects.create(club=cast.club, by=cast.official, text=text, number=number)

    timed("Writing", chained)
    timed("Checking", trail.check)
    timed("Writing with no chain", plain)
    connection.creation.destroy_test_db(name, verbosity=0)


def refusals() -> None:
    from tests.safety.oversized import CASES

    # A child of this process would count the memory in which its file was made.
    measure = (
        "import sys, time; from tests.safety.oversized import main; main(*sys.argv[1:]); "
        "peak = open('/proc/self/status').read().split('VmHWM:')[1].split()[0]; "
        "print(f'{time.process_time():.1f} s, {int(peak) // 1024} MB')"
    )
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "sent")
        for (reader, case), (make, _) in CASES.items():
            path.write_bytes(make())
            done = subprocess.run(
                [sys.executable, "-c", measure, reader, path], capture_output=True, check=True
            )
            print(f"{reader}, {case}: {done.stdout.decode().splitlines()[-1]}")


if __name__ == "__main__":
    chain()
    refusals()
