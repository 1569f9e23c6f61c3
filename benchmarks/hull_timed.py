"""One load and one curve, in a fresh process. hull_speed.py runs this for each tool in turn.

navaltoolbox is AGPL, so it is imported only here, and only by the Python of its own environment.
"""

import json
import resource
import sys
from time import perf_counter, process_time

MASS_KG, LCG_M, VCG_M = 9387, 4.769, 0.0
ANGLES_DEG = [1.5 * step for step in range(37)]


def keelmark():
    from boats.hydrostatics import gz_curve, load_hull

    def levers(hull):
        curve = gz_curve(hull, mass_kg=MASS_KG, vcg_m=VCG_M, lcg_m=LCG_M, angles_deg=ANGLES_DEG)
        return curve.levers_m.tolist()

    return load_hull, levers


def navaltoolbox():
    from navaltoolbox import Hull, StabilityCalculator, Vessel

    def load(path):
        return StabilityCalculator(Vessel(Hull(path)), 1025.0)

    def levers(calculator):
        return list(calculator.gz_curve(MASS_KG, (LCG_M, 0.0, VCG_M), ANGLES_DEG).values())

    return load, levers


def main(tool: str, path: str) -> None:
    load, levers = {"keelmark": keelmark, "navaltoolbox": navaltoolbox}[tool]()
    started = perf_counter()
    hull = load(path)
    loaded, cpu = perf_counter(), process_time()
    found = levers(hull)
    times = {"load": loaded - started, "curve": perf_counter() - loaded}
    times["cpu"] = process_time() - cpu
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    peak_mb = peak / 1e6 if sys.platform == "darwin" else peak * 1024 / 1e6
    print(json.dumps({**times, "peak_mb": peak_mb, "levers": found}))


if __name__ == "__main__":
    main(*sys.argv[1:])
