"""How much faster two workers print one batch of certificates than one worker does.

Run from the checkout: .venv/bin/python benchmarks/batch_workers.py
docs/running/load.md has the method. For a trial, add: --certificates 6 --rounds 1 --database sqlite
"""

import json
import sys
import time
from argparse import SUPPRESS, ArgumentParser, Namespace
from itertools import count
from statistics import median
from zipfile import ZipFile

from benchmarks.local_site import DATABASES, measured_apart, new_site, print_table

TARGET = 1.6
MOST_CERTIFICATES = 500
MOST_ROUNDS = 9
WARM_UP = 6
PATIENCE_SECONDS = 900


def measure(options: Namespace) -> list[tuple[float, float]]:
    with new_site(options.only, with_redis=True) as site:
        from benchmarks.fleet import identity
        from compliance.events.actions.certificate_batches import start_batch
        from reports.models import Certificate
        from tests.cast import KESTREL, Cast

        cast, numbers = Cast(), count()

        def seconds_to_print(size: int) -> float:
            # With the cast's one file as evidence, each boat would be flagged against every other.
            boats = [KESTREL | identity(next(numbers)) for _ in range(size)]
            entries = [cast.accepted(boat, evidence=False) for boat in boats]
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

        site.keelmark("worker")
        seconds_to_print(WARM_UP)
        rounds = []
        # In turn, so that other load on the machine falls on both alike.
        for _ in range(options.rounds):
            alone = seconds_to_print(options.certificates)
            second = site.keelmark("worker")
            seconds_to_print(WARM_UP)
            rounds.append((alone, seconds_to_print(options.certificates)))
            second.terminate()
            second.wait()
    return rounds


def main() -> int:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--certificates", type=int, default=50, help="default: 50")
    parser.add_argument("--rounds", type=int, default=5, choices=range(1, MOST_ROUNDS + 1))
    parser.add_argument("--database", choices=DATABASES, help="default: both")
    parser.add_argument("--only", choices=DATABASES, help=SUPPRESS)
    options = parser.parse_args()
    if not 2 <= options.certificates <= MOST_CERTIFICATES:
        parser.error(f"--certificates must be from 2 to {MOST_CERTIFICATES}")
    if options.only:
        print(json.dumps(measure(options)))
        return 0
    rows, is_met = [], True
    for database in [options.database] if options.database else DATABASES:
        rounds = measured_apart(__file__, database)
        times = [f"{median(seconds):.1f}" for seconds in zip(*rounds, strict=True)]
        gains = [one / two for one, two in rounds]
        spread = f"{min(gains):.2f} to {max(gains):.2f}"
        rows.append([DATABASES[database], *times, f"{median(gains):.2f}", spread, TARGET])
        is_met = is_met and median(gains) >= TARGET
    print(f"{options.certificates} certificates, medians of {options.rounds} rounds\n")
    print_table(
        ["Database", "One worker, s", "Two workers, s", "Speed-up", "Range", "Target"], rows
    )
    return 0 if is_met else 1


if __name__ == "__main__":
    sys.exit(main())
