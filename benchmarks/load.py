"""Fifty people read and write for a minute, on a tenth of the data and then on all of it.

Run from the checkout: .venv/bin/python benchmarks/load.py
docs/running/load.md has the method. For a trial, add: --seconds 10 --database sqlite
"""

import json
import math
import socket
import sys
from argparse import SUPPRESS, ArgumentParser, Namespace
from statistics import median

from benchmarks.local_site import DATABASES, measured_apart, new_site, print_table
from tests.services import eventually

TARGET = 1.5
LIMITS = {
    "users": (2, 50, 100),
    "seconds": (1, 60, 300),
    "pause": (0, 4, 30),
    "boats": (2000, 20_000, 100_000),
    "alone": (1, 60, 500),
}


def p95(seconds: list[float]) -> float:
    return sorted(seconds)[math.ceil(0.95 * len(seconds)) - 1] if seconds else math.nan


def measure(options: Namespace) -> list[dict]:
    is_hosted = options.only == "postgresql"
    with new_site(options.only, with_redis=is_hosted) as site:
        from benchmarks import crowd
        from benchmarks.fleet import Fleet

        if is_hosted:
            site.start(sys.executable, "-m", "gunicorn", "--config", "python:compliance.gunicorn")
        site.keelmark(*(["worker"] if is_hosted else ["serve", "--port", str(site.port)]))
        fleet, runs = Fleet(), []
        eventually(lambda: not socket.create_connection(("127.0.0.1", site.port)).close(), "a site")
        for boats in (options.boats // 10, options.boats):
            entries = max(boats // 10, options.users + len(fleet.models))
            fleet.grow_to(boats, entries)
            tally = crowd.Tally()
            people = crowd.crowd(fleet, options.users, site.port, tally)
            # Unmeasured, so that each thread has its templates and its connection.
            officials = [person for person in people if people[person] is crowd.OFFICIAL]
            crowd.run(dict.fromkeys(officials[:8], crowd.READER), 2, 0)
            official, queries = officials[0], crowd.BOARD_QUERIES
            alone = [official.time_board(queries[n % len(queries)]) for n in range(options.alone)]
            tally.board.clear()
            tally.statuses.clear()
            crowd.run(people, options.seconds, options.pause)
            print(*tally.errors[:5], sep="\n", end="\n" * bool(tally.errors), file=sys.stderr)
            runs.append(
                {
                    "Boats": boats,
                    "Entries": entries,
                    "Requests": len(tally.statuses),
                    "Writes": len(tally.writes),
                    "Errors": len(tally.errors),
                    "Lost writes": sum(not is_there() for is_there in tally.writes),
                    "Board views": len(tally.board),
                    "Board median, ms": 1000 * median(tally.board or [math.nan]),
                    "Board p95, ms": 1000 * p95(tally.board),
                    "Board p95 alone, ms": 1000 * p95(alone),
                }
            )
    return runs


def parse() -> Namespace:
    parser = ArgumentParser(description=__doc__)
    for name, (least, default, most) in LIMITS.items():
        parser.add_argument(f"--{name}", type=int, default=default, help=f"{least} to {most}")
    parser.add_argument("--database", choices=DATABASES, help="default: both")
    parser.add_argument("--only", choices=DATABASES, help=SUPPRESS)
    options = parser.parse_args()
    for name, (least, _, most) in LIMITS.items():
        if not least <= getattr(options, name) <= most:
            parser.error(f"--{name} must be from {least} to {most}")
    return options


def main() -> int:
    options = parse()
    if options.only:
        print(json.dumps(measure(options)))
        return 0
    rows, ratios, is_met = [], [], True
    for database in [options.database] if options.database else DATABASES:
        tenth, full = runs = measured_apart(__file__, database)
        rows += [[DATABASES[database], *(f"{n:,.0f}" for n in run.values())] for run in runs]
        loaded, alone = (full[key] / tenth[key] for key in ("Board p95, ms", "Board p95 alone, ms"))
        ratios.append([DATABASES[database], f"{loaded:.2f}", f"{alone:.2f}", f"at most {TARGET}"])
        is_sound = all(run["Writes"] and not run["Errors"] + run["Lost writes"] for run in runs)
        is_met = is_met and is_sound and loaded <= TARGET
    print(f"{options.users} users for {options.seconds} s, pausing {options.pause} s\n")
    print_table(["Database", *full], rows)
    print()
    print_table(["Database", "Board p95, full ÷ tenth", "The same, alone", "Target"], ratios)
    return 0 if is_met else 1


if __name__ == "__main__":
    sys.exit(main())
