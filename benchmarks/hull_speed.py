"""Time a GZ curve beside navaltoolbox: .venv/bin/python benchmarks/hull_speed.py

The curve has 37 angles from 0° to 54°, on a yacht hull subdivided to three sizes. Each timing is
the first curve of a fresh process, so nothing is cached, and Keelmark's includes building its
patches. Loading is timed apart. Exits 1 if a target is missed.
"""

import json
import subprocess
import sys
from argparse import ArgumentParser
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import numpy as np

HERE = Path(__file__).resolve().parent
HULL = HERE.parent.parent / "shared" / "data" / "hulls" / "sysser01_10m.stl"
PEER = "navaltoolbox==0.9.3"
# The parts into which each edge is split, and the ratio to reach.
TARGETS = {2: 15, 6: 40, 12: 40}
MOST_DIFFERENCE_MM = 2
MOST_MEMORY_MB = 1000
RECORD = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])


def write_subdivided(source: Path, parts: int, target: Path) -> int:
    corners = np.fromfile(source, RECORD, offset=84)["corners"].astype(float)
    grid = [(i, j) for i in range(parts) for j in range(parts - i)]
    small = [[(i, j), (i + 1, j), (i, j + 1)] for i, j in grid]
    small += [[(i + 1, j), (i + 1, j + 1), (i, j + 1)] for i, j in grid if i + j < parts - 1]
    weights = np.array([[(parts - i - j, i, j) for i, j in face] for face in small])
    count = len(corners) * len(small)
    with target.open("wb") as file:
        file.write(b"binary".ljust(80, b".") + count.to_bytes(4, "little"))
        # In pieces, because a child process inherits this one's peak memory.
        for piece in np.array_split(corners, 100):
            records = np.zeros(len(piece) * len(small), RECORD)
            records["corners"] = (weights @ piece[:, None] / parts).reshape(-1, 3, 3)
            file.write(records.tobytes())
    return count


def peer_environment(folder: Path) -> Path:
    subprocess.run([sys.executable, "-m", "venv", folder], check=True)
    python = folder / "bin" / "python"
    subprocess.run([python, "-m", "pip", "install", "--quiet", PEER], check=True)
    return python


def timed(python: Path | str, tool: str, hull: Path) -> dict:
    command = [python, HERE / "hull_timed.py", tool, hull]
    return json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)


def compare(peer: Path, hull: Path, faces: int, rounds: int, target: float) -> bool:
    pythons = {"keelmark": sys.executable, "navaltoolbox": peer}
    # In turn, so that other load on the machine falls on both alike.
    runs = [{t: timed(python, t, hull) for t, python in pythons.items()} for _ in range(rounds)]
    keys = ("load", "curve", "cpu", "peak_mb")
    ours, theirs = ({k: median(run[tool][k] for run in runs) for k in keys} for tool in pythons)
    for tool, each in zip(pythons, (ours, theirs), strict=True):
        times = "".join(f"{each[key] * 1000:9,.0f} ms" for key in keys[:3])
        print(f"{faces:>9,}  {tool:<13}{times}{each['peak_mb']:7.0f} MB")
    difference_mm = 1000 * np.abs(np.subtract(*(runs[0][t]["levers"] for t in pythons))).max()
    ratio, peak_mb = theirs["curve"] / ours["curve"], max(r["keelmark"]["peak_mb"] for r in runs)
    met = ratio >= target and difference_mm <= MOST_DIFFERENCE_MM and peak_mb < MOST_MEMORY_MB
    print(
        f"{'':11}{ratio:.1f} times as fast (target {target}), {theirs['cpu'] / ours['cpu']:.1f} "
        f"by CPU time; levers within {difference_mm:.2f} mm: {'met' if met else 'MISSED'}",
        flush=True,
    )
    return bool(met)


def main() -> int:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--hull", type=Path, default=HULL, help="where sysser01_10m.stl is")
    parser.add_argument("--peer", type=Path, help=f"a Python that has {PEER}; else one is made")
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--parts", type=int, nargs="+", choices=TARGETS, default=list(TARGETS))
    options = parser.parse_args()
    if not options.hull.is_file():
        parser.error(f"{options.hull} is absent")
    met = []
    with TemporaryDirectory() as scratch:
        peer = options.peer or peer_environment(Path(scratch) / "peer")
        print(f"{'Faces':>9}{'':15}{'Loading':>12}{'Curve':>12}{'Its CPU':>12}{'Peak':>10}")
        for parts in options.parts:
            faces = write_subdivided(options.hull, parts, hull := Path(scratch) / "hull.stl")
            met.append(compare(peer, hull, faces, options.rounds, TARGETS[parts]))
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
