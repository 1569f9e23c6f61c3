"""How many real certificates are flagged, and how many planted errors are caught.

Run from the checkout: .venv/bin/python benchmarks/flags.py [--seed N] [--show]
"""

import sys
from argparse import ArgumentParser
from collections import Counter
from datetime import date
from itertools import pairwise
from pathlib import Path
from random import Random

from boats.flags import Case, Fleet, judge
from boats.flags.certificates import too_old
from boats.flags.expiry import find_expiries
from boats.importers.identity import design_words, same_design
from boats.importers.listings import read_listing
from rules import DocumentError, assess
from rules.core.text.display import plain
from rules.document.keys import FACTS, flatten, nest

DATA = Path(__file__).resolve().parents[2] / "shared" / "data" / "orc"
# Each listing, and the first day of a race in its season.
LISTINGS = {"AUS_2026.json": date(2026, 12, 26), "GER_2012.rms": date(2012, 6, 16)}
# Races after the Australian listing's first months, to show when its certificates run out.
LATER_RACES = (date(2026, 12, 31), date(2027, 5, 31), date(2027, 6, 1), date(2027, 8, 15))
MOST_FLAGGED, LEAST_CAUGHT = 0.05, 0.90
ERRORS_OF_EACH_KIND = 2000
# An error goes into both keys that one cell fills, or the second would give it away.
CELLS = {
    "length": ("loa_m",),
    "beam": ("beam_m", "ims.max_beam_m"),
    "mass": ("displacement_kg", "ims.measurement_displacement_kg"),
    "sailing mass": ("ims.sailing_displacement_kg",),
    "index": ("ims.stability_index",),
}
# Feet, pounds and tonnes.
UNIT_SLIPS = {"m": (1 / 0.3048,), "kg": (1 / 0.45359237, 0.001)}


def swapped_digits(random, key, value, boats):
    text = list(plain(value, 3))
    places = [place for place, character in enumerate(text) if character.isdigit()]
    pairs = [(a, b) for a, b in pairwise(places) if text[a] != text[b]]
    if not pairs:
        return None
    a, b = random.choice(pairs)
    text[a], text[b] = text[b], text[a]
    return float("".join(text))


def wrong_units(random, key, value, boats):
    factors = UNIT_SLIPS.get(FACTS[key].unit)
    return round(value * random.choice(factors), 3) if factors else None


def another_boats_figure(random, key, value, boats):
    return random.choice([boat[key] for boat in boats if boat.get(key, value) != value])


KINDS = {
    "Swapped digits": swapped_digits,
    "Wrong units": wrong_units,
    "Another boat's figure": another_boats_figure,
}


class Listing:
    def __init__(self, name):
        read = read_listing((DATA / name).read_bytes(), name)
        self.name, self.starts_on = name, LISTINGS[name]
        self.boats = [flatten(certificate.document) for certificate in read.certificates]
        self.whole = Fleet(self.boats)
        self.without = [Fleet(o for o in self.boats if o is not boat) for boat in self.boats]
        designs = [design_words(boat.get("design", "")) for boat in self.boats]
        self.has_sister = [sum(same_design(one, o) for o in designs) > 1 for one in designs]

    def flags(self, row, listed, changes=None):
        """Raises DocumentError where Keelmark would refuse the figure outright."""
        own = self.boats[row]
        facts = own | (changes or {})
        warnings = assess(nest(facts), "ya-2005", "1").warnings
        case = Case(facts, self.starts_on, warnings=warnings, listed={"ORC": own} if listed else {})
        return judge(case, self.whole if listed else self.without[row])

    def catches(self, row, listed, changes):
        """A flag that the true certificate raises as well catches nothing."""
        known = {(flag.kind, flag.key) for flag in self.flags(row, listed)}
        return any((flag.kind, flag.key) not in known for flag in self.flags(row, listed, changes))


def share(part, whole):
    return f"{part / whole:6.1%}" if whole else "     –"


def false_flags(listing, show):
    rows = range(len(listing.boats))
    print(f"\n{listing.name}: {len(rows)} certificates, {sum(listing.has_sister)} with a sister")
    worst = 0
    for listed in (True, False):
        flagged = [row for row in rows if listing.flags(row, listed)]
        odd = sum(row % 2 for row in flagged)
        print(
            f"  Flagged, own certificate {'listed' if listed else 'absent'}: {len(flagged)} "
            f"({len(flagged) / len(rows):.1%}); {odd} of the {len(rows) // 2} in odd rows"
        )
        worst = max(worst, len(flagged) / len(rows))
    for row in flagged if show else ():
        for flag in listing.flags(row, False):
            print(f"    {listing.boats[row]['design']}, {flag.key}: {flag.reason}")
    return worst


def out_of_date(listing):
    for day in LATER_RACES:
        expired = sum(any(find_expiries(boat, day)) for boat in listing.boats)
        old = sum(any(too_old(boat, day, None)) for boat in listing.boats)
        print(f"  A race on {day}: {expired} probably expired, {old} over 365 days old")


def planted(listing, slip, random):
    """Any boat, any of its figures and any slip that changes it, however little."""
    count = 0
    while count < ERRORS_OF_EACH_KIND:
        row, cell = random.randrange(len(listing.boats)), random.choice(list(CELLS))
        key = CELLS[cell][0]
        value = listing.boats[row].get(key)
        if value is not None and (wrong := slip(random, key, value, listing.boats)) is not None:
            count += 1
            yield row, cell, wrong, abs(wrong / value - 1)


def caught(listing, seed):
    """Prints each kind's row, and gives the shares caught with and without the certificate."""
    groups = ("listed", "absent", "has sister", "no sister", "over 10%", "index")
    print(f"  {'Caught':22}{'refused':>8}", *(f"{group:>10}" for group in groups))
    shares = []
    for name, slip in KINDS.items():
        hits, tries, refused = Counter(), Counter(), 0
        for row, cell, wrong, size in planted(listing, slip, Random(f"{seed} {name}")):
            changes = dict.fromkeys(CELLS[cell], wrong)
            try:
                listed, absent = (listing.catches(row, held, changes) for held in (True, False))
            except DocumentError:
                listed = absent = True
                refused += 1
            among = ["absent", "has sister" if listing.has_sister[row] else "no sister"]
            among += ["over 10%"] * (size > 0.1) + ["index"] * (cell == "index")
            tries.update(["listed", *among])
            hits.update(["listed"] * listed + among * absent)
        cells = (f"{share(hits[group], tries[group]):>10}" for group in groups)
        print(f"  {name:22}{share(refused, ERRORS_OF_EACH_KIND):>8}", *cells)
        shares += [hits[group] / tries[group] for group in groups[:2]]
    return shares


def main() -> int:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--show", action="store_true", help="print each real certificate's flags")
    options = parser.parse_args()
    if not DATA.exists():
        parser.error(f"The listings are read from {DATA}, which is absent.")
    print("Caught counts the refused. The last four columns are parts of 'absent'.")
    meets_aims = True
    for listing in map(Listing, LISTINGS):
        flagged = false_flags(listing, options.show)
        if listing.name.startswith("AUS"):
            out_of_date(listing)
        meets_aims &= min(caught(listing, options.seed)) > LEAST_CAUGHT and flagged < MOST_FLAGGED
    print(
        f"\nThe aims, under {MOST_FLAGGED:.0%} flagged and over {LEAST_CAUGHT:.0%} caught, are "
        f"{'all met' if meets_aims else 'not all met'}."
    )
    return 0 if meets_aims else 1


if __name__ == "__main__":
    sys.exit(main())
