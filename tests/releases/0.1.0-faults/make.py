"""How `data.zip` and `backup.zip` here were made. It runs only in a checkout of release 0.1.0.

    .venv/bin/python make.py FOLDER

The site holds results that 0.1.0 got wrong, beside sound ones. Its events end in 2099, so its
entries stay live. Everything in it is invented, and its secret protects nothing.
"""

import os
import sqlite3
import sys
from contextlib import closing
from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import ZIP_DEFLATED, ZipFile

from compliance.cli.main import main

KEELBOAT = {"hull": "monohull", "ballast": "fixed"}
# ISO 12217-2, 6.5.2: category A needs more than 130 − 0.002 × 5000 = 120°.
WRONG_ISO = {"category": "A", "stix": 36, "avs_deg": 105, "loaded_mass_kg": 5000}
DATES = {"starts_on": date(2099, 12, 27), "ends_on": date(2099, 12, 31)}


def fill(folder):
    from compliance.demo.class_boats import INSPECTED_RADIO_YACHT, RADIO_YACHT
    from compliance.events import certifying, entering, inspecting, organising
    from rules.document.keys import flatten
    from tests.cast import KESTREL, Cast, fresh, person

    cast = Cast()
    cast.event = organising.save_event(cast.club, DATES, by=cast.official, event=cast.event)
    sound = cast.certified(KESTREL, owner=person("Sonia Sound"))
    cast.certified(KEELBOAT | {"name": "Petrel", "iso": WRONG_ISO | {"avs_deg": 121}})
    wrong = cast.certified(
        KEELBOAT | {"name": "Shearwater", "iso": WRONG_ISO}, owner=person("Wendy Wrong")
    )
    cast.verify(cast.entered(KEELBOAT | {"name": "Skua", "iso": WRONG_ISO}, owner=person("Ray")))
    for name, entry in (("sound", sound), ("wrong", wrong)):
        (folder / f"{name}.pdf").write_bytes(entry.certificate.read_pdf())

    def regatta(name, category):
        event = organising.save_event(cast.club, {"name": name, **DATES}, by=cast.official)
        fields = {"name": "A Class", "built_in": "a-class-2016", "category": category}
        return organising.save_division(event, fields, by=cast.official)

    def inspected(name, weight_kg):
        entry = fresh(entering.enter(fresh(measured).boat, regatta(name, "inspection"), by=owner))
        asked = inspecting.Visit.of(entry).keys
        found = {key: each for key, each in flatten(INSPECTED_RADIO_YACHT).items() if key in asked}
        found["a_class.inspection.weight_kg"] = weight_kg
        return inspecting.record(entry, found, by=cast.official, revision=entry.revision_id)

    owner = person("Hal Heron")
    season = regatta("Season", "certification")
    measured = cast.certified(RADIO_YACHT, division=season, owner=owner, evidence=False)
    failed = inspected("Regatta A", 22.61)
    certifying.issue(cast.decide(inspected("Regatta B", 22.43)), by=cast.secretary)
    assert fresh(failed).verdict == "eligible"


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    with TemporaryDirectory() as scratch:
        os.environ["KEELMARK_DATA_DIR"] = scratch
        assert main(["migrate"]) == 0
        fill(folder)
        assert main(["backup", str(folder / "backup.zip")]) == 0
        with closing(sqlite3.connect(Path(scratch, "keelmark.sqlite3"))) as database:
            database.execute("VACUUM")
        with ZipFile(folder / "data.zip", "w", ZIP_DEFLATED) as archive:
            for path in sorted(Path(scratch).rglob("*")):
                if path.is_file() and path.suffix != ".lock":
                    archive.write(path, path.relative_to(scratch))
