"""How the board's queries, an import and a reassessment grow with the number of entries.

Run from the checkout: .venv/bin/python benchmarks/race_office.py
"""

import os
import sys
from collections.abc import Callable
from statistics import median
from time import process_time

import django

BOARD_SIZES = (20, 2000)
FEW, MANY = 200, 2000
ROUNDS = 3
TARGET = 12


def cpu_seconds(work: Callable[[], object]) -> float:
    started = process_time()
    work()
    return process_time() - started


def entry_list(size: int) -> str:
    rows = (f"Boat {n},AUS {n},Tern 40,Owner {n},owner{n}@example.org" for n in range(1, size + 1))
    return "\n".join(["Boat,Sail No,Design,Owner,Email", *rows])


def main() -> int:
    # The tests' settings keep all data in a folder that is removed at exit.
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    from django.core.management import call_command
    from django.db import connection, transaction
    from django.test import Client
    from django.test.utils import CaptureQueriesContext

    from compliance.events.setup import events
    from tests.cast import Cast, orc_row

    call_command("migrate", verbosity=0)
    cast = Cast()
    client = Client(SERVER_NAME="127.0.0.1")
    client.force_login(cast.official)

    def upload(size, **more):
        """A listing as long as the entry list, which holds every boat."""
        rows = (orc_row(f"Boat {n}", f"AUS {n}", **more) for n in range(1, size + 1))
        return cast.upload(*rows)

    def change_category():
        events.save_division(
            cast.event, {"category": "2"}, by=cast.official, division=cast.division
        )

    @transaction.atomic
    def measure(size):
        upload(size)
        seconds = {"Import entries": cpu_seconds(lambda: cast.import_list(entry_list(size)))}
        assert cast.event.entries.filter(matches__listed__isnull=False).count() == size
        with CaptureQueriesContext(connection) as queries:
            assert client.get(cast.event.get_absolute_url()).status_code == 200
        count = len(queries)
        seconds["Reassess: new category"] = cpu_seconds(change_category)
        newer = {"index": 108, "IssueDate": "2026-06-01T00:00:00"}
        seconds["Reassess: newer listing"] = cpu_seconds(lambda: upload(size, **newer))
        assert cast.event.entries.filter(verdict="ineligible").count() == size
        transaction.set_rollback(True)
        return count, seconds

    # The smallest also fills the caches. Then in turn, so that other load falls on both alike.
    queries = {BOARD_SIZES[0]: measure(BOARD_SIZES[0])[0]}
    times = {FEW: [], MANY: []}
    for _ in range(ROUNDS):
        for size in times:
            queries[size], seconds = measure(size)
            times[size].append(seconds)

    print("Board: " + ", ".join(f"{queries[size]} queries for {size:,}" for size in BOARD_SIZES))
    print(f"{'':26}{FEW:>8,}{MANY:>9,}{'ratio':>7}   CPU time, medians of {ROUNDS}")
    ratios = []
    for name in seconds:
        few, many = (median(run[name] for run in times[size]) for size in times)
        ratios.append(many / few)
        print(f"{name:26}{few:6.2f} s{many:7.2f} s{ratios[-1]:7.1f}")
    return 0 if len(set(queries.values())) == 1 and max(ratios) <= TARGET else 1


if __name__ == "__main__":
    sys.exit(main())
