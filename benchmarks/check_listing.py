"""Time `keelmark check` on 10,000 invented boats, from start-up to exit. The target is 5 s."""

import csv
import json
import random
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

BOATS = 10_000
TARGET_S = 5
RUNS = 3
# A real ORC listing has about this many columns of ratings, which are read and not used.
RATINGS = 225
CSV_HEADINGS = {
    "RefNo": "ReferenceNo",
    "SailNo": "SAILNUMB",
    "YachtName": "NAME",
    "Class": "TYPE",
    "Age_Year": "YEAR",
    "IssueDate": "DD_MM_yyYY HH:MM:SS",
    "MB": "BMAX",
    "Dspl_Measurement": "DSPL",
    "Dspl_Sailing": "DSPS",
    "Stability_Index": "INDEX",
}


def invented_boat(number: int, chance: random.Random) -> dict[str, object]:
    length = chance.uniform(8, 18)
    mass = round(chance.uniform(3, 6) * length**3)
    # As in a real fleet, a quarter of the certificates have an index.
    measured = chance.random() < 0.25
    return {
        "RefNo": f"X{number:010}",
        "SailNo": f"ZZZ {number}",
        "YachtName": f"Invented {number}",
        "Class": f"Sample {round(length / 0.3048)}",
        "Age_Year": chance.randint(1970, 2025),
        "IssueDate": f"2026-{chance.randint(1, 12):02}-{chance.randint(1, 28):02}",
        "C_Type": "INTL" if measured else "CLUB",
        "Family": "ORC",
        "LOA": round(length, 3),
        "MB": round(length * chance.uniform(0.27, 0.33), 2),
        "Dspl_Measurement": mass,
        "Dspl_Sailing": mass + 700,
        "Stability_Index": round(chance.uniform(100, 145), 1) if measured else 0,
        **{f"R{column}": round(chance.uniform(300, 1200), 1) for column in range(RATINGS)},
    }


def write_listings(folder: Path) -> list[Path]:
    chance = random.Random(1)
    boats = [invented_boat(number, chance) for number in range(1, BOATS + 1)]
    as_json, as_csv = folder / "listing.json", folder / "listing.csv"
    as_json.write_text(json.dumps({"rms": boats}, separators=(",", ":")))
    with as_csv.open("w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(CSV_HEADINGS.get(key, key) for key in boats[0])
        writer.writerows(boat.values() for boat in boats)
    return [as_csv, as_json]


def seconds(listing: Path, *options: str) -> float:
    command = [
        *(str(Path(sys.executable).with_name("keelmark")), "check", str(listing)),
        *("--rulebook", "ya-2005", "--category", "1", "--assume", "ballast=fixed", *options),
    ]
    start = time.perf_counter()
    done = subprocess.run(command, capture_output=True)
    elapsed = time.perf_counter() - start
    if done.returncode != 1 or done.stderr or done.stdout.count(b"Invented ") != BOATS:
        sys.exit(f"The check went wrong: {done.stderr.decode()}")
    return elapsed


def main() -> int:
    slowest = 0.0
    with TemporaryDirectory() as folder:
        for listing in write_listings(Path(folder)):
            for options in ((), ("--json",)):
                best = min(seconds(listing, *options) for _ in range(RUNS))
                slowest = max(slowest, best)
                size = listing.stat().st_size / 1e6
                print(f"{listing.name:<13}{size:3.0f} MB {' '.join(options):<7}{best:5.2f} s")
    print(f"{BOATS:,} boats, best of {RUNS} runs; the target is {TARGET_S} s")
    return 0 if slowest < TARGET_S else 1


if __name__ == "__main__":
    sys.exit(main())
