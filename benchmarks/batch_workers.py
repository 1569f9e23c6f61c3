"""How much faster two workers print one batch of certificates than one worker does.

Run from the checkout: .venv/bin/python benchmarks/batch_workers.py
docs/load.md has the method. For a trial, add: --certificates 6 --database sqlite
"""

import json
import sys
import time
from argparse import SUPPRESS, ArgumentParser, Namespace
from itertools import count
from zipfile import ZipFile

from benchmarks.local_site import DATABASES, measured_apart, new_site, print_table

TARGET = 1.6
MOST_CERTIFICATES = 500
WARM_UP = 6
PATIENCE_SECONDS = 900


def measure(options: Namespace) -> list[float]:
    with new_site(options.only, with_redis=True) as site:
        from benchmarks.fleet import identity
        from compliance.events.tasks import start_batch
        from reports.models import Certificate
        from tests.cast import KESTREL, Cast

        cast, numbers = Cast(), count()

        def seconds_to_print(size: int) -> float:
            entries = [cast.accepted(KESTREL | identity(next(numbers))) for _ in range(size)]
            before = Certificate.objects.count()
            job = start_batch(cast.event, entries, by=cast.secretary)
            deadline = time.monotonic() + PATIENCE_SECONDS
            while not job.finished and time.monotonic() < deadline:
                # As often as the progress bar asks.
                time.sleep(1)
                job.refresh_from_db()
            assert job.status == "done" and not job.result["failures"], (job, job.result)
            with ZipFile(job.files.get(name__endswith=".zip").file) as archive:
                assert len(archive.namelist()) == Certificate.objects.count() - before == size
            return (job.finished_at - job.created_at).total_seconds()

        times = []
        for _ in range(2):
            site.keelmark("worker")
            seconds_to_print(WARM_UP)
            times.append(seconds_to_print(options.certificates))
    return times


def main() -> int:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--certificates", type=int, default=50, help="default: 50")
    parser.add_argument("--database", choices=DATABASES, help="default: both")
    parser.add_argument("--only", choices=DATABASES, help=SUPPRESS)
    options = parser.parse_args()
    if not 2 <= options.certificates <= MOST_CERTIFICATES:
        parser.error(f"--certificates must be from 2 to {MOST_CERTIFICATES}")
    if options.only:
        print(json.dumps(measure(options)))
        return 0
    chosen = [options.database] if options.database else DATABASES
    times = {DATABASES[database]: measured_apart(__file__, database) for database in chosen}
    print_table(
        ["Database", "Certificates", "One worker, s", "Two workers, s", "Speed-up", "Target"],
        [
            [name, options.certificates, f"{one:.1f}", f"{two:.1f}", f"{one / two:.2f}", TARGET]
            for name, (one, two) in times.items()
        ],
    )
    return 0 if all(one / two >= TARGET for one, two in times.values()) else 1


if __name__ == "__main__":
    sys.exit(main())
