import json
import os
import subprocess

import pytest

from compliance.cli import check
from compliance.cli.main import main
from tests.compliance.cli.running import KEELMARK, environment
from tests.shared import ROOT

OPTIONS = ["--rulebook", "ya-2005", "--category", "1"]


# A short output meets the closed pipe only when it is flushed, and a long one on the way.
@pytest.mark.parametrize("boats", [1, 300])
def test_a_reader_that_stops_early_causes_no_error_message(tmp_path, boats):
    file = tmp_path / "boats.json"
    file.write_text(json.dumps([{"name": f"Tern {number}"} for number in range(boats)]))
    reader, writer = os.pipe()
    os.close(reader)
    ended = subprocess.run(
        [*KEELMARK, "check", file, *OPTIONS],
        cwd=ROOT,
        env=environment(),
        stdout=writer,
        stderr=subprocess.PIPE,
    )
    os.close(writer)
    assert (ended.returncode, ended.stderr) == (141, b"")


def test_ctrl_c_ends_a_command_quietly(monkeypatch, capsys):
    def interrupt(options):
        raise KeyboardInterrupt

    monkeypatch.setattr(check, "run", interrupt)
    assert main(["check", "boat.json", *OPTIONS]) == 130
    assert capsys.readouterr().err == ""
