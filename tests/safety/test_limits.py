"""Each upload past its limits, read in a process whose memory and processor time are capped."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from compliance.api.parsing import MAX_KEYS
from rules.document.keys import FACTS
from tests.safety.oversized import CASES

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the caps need Linux")


def test_the_api_has_room_for_the_fullest_boat_document():
    lists = [spec for spec in FACTS.values() if spec.kind == "rows"]
    cells = sum(spec.limits["max_length"] * len(spec.columns) for spec in lists)
    # As many again as the facts, for the sections that hold them.
    assert 2 * len(FACTS) + cells < MAX_KEYS


@pytest.mark.parametrize("case", CASES, ids=": ".join)
def test_a_file_past_a_limit_is_refused_within_the_caps(case, tmp_path):
    make, words = CASES[case]
    path = tmp_path / "sent"
    path.write_bytes(make())
    done = subprocess.run(
        [sys.executable, "-m", "tests.safety.oversized", case[0], path],
        cwd=Path(__file__).parents[2],
        env=os.environ | {"OPENBLAS_NUM_THREADS": "1", "PYTHONIOENCODING": "utf-8"},
        capture_output=True,
        encoding="utf-8",
    )
    path.unlink()
    assert done.returncode == 0, done.stderr[-1000:]
    assert re.search(words, done.stdout), done.stdout[:300]
