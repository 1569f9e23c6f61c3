"""Each upload past its limits, read in a process whose memory and processor time are capped."""

import json
import os
import re
import subprocess
import sys

import pytest

from compliance.api.parsing import MAX_KEYS
from rules.document.keys import FACTS
from tests.safety.capped import MB, MEGABYTES
from tests.safety.oversized import CASES
from tests.shared import ROOT

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the caps need Linux")


def test_the_api_has_room_for_the_fullest_boat_document():
    lists = [spec for spec in FACTS.values() if spec.kind == "rows"]
    cells = sum(spec.limits["max_length"] * len(spec.columns) for spec in lists)
    # As many again as the facts, for the sections that hold them.
    assert 2 * len(FACTS) + cells < MAX_KEYS


@pytest.fixture(scope="session")
def read_capped():
    """Gives the exit status of the process that read a file, and what it said."""
    with subprocess.Popen(
        [sys.executable, "-m", "tests.safety.capped"],
        cwd=ROOT,
        env=os.environ | {"OPENBLAS_NUM_THREADS": "1", "PYTHONIOENCODING": "utf-8"},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
    ) as parent:

        def read(reader, path):
            print(json.dumps([reader, str(path)]), file=parent.stdin, flush=True)
            return int(parent.stdout.readline()), path.with_suffix(".out").read_text("utf-8")

        yield read


@pytest.mark.parametrize("case", CASES, ids=": ".join)
def test_a_file_past_a_limit_is_refused_within_the_caps(case, tmp_path, read_capped):
    make, words = CASES[case]
    path = tmp_path / "sent"
    path.write_bytes(make())
    status, said = read_capped(case[0], path)
    path.unlink()
    assert status == 0, said[-1000:]
    assert re.search(words, said), said[:300]


def test_the_memory_cap_stops_a_reader(tmp_path, read_capped):
    path = tmp_path / "sent"
    with path.open("wb") as file:
        file.truncate(MEGABYTES * MB)
    status, said = read_capped("gz", path)
    assert (status, said.split()[-1]) == (1, "MemoryError")
