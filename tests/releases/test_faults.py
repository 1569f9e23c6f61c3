"""A site of 0.1.0 that holds wrong results is upgraded. `0.1.0-faults/make.py` made it."""

import json
from importlib.metadata import version
from zipfile import ZipFile

import pytest

from tests.compliance.cli.running import keelmark
from tests.releases.keep import RELEASES, in_site

SITE = RELEASES / "0.1.0-faults"
# No worker runs, so the emails stay in the database and nothing connects to this address.
MAIL = {"KEELMARK_SMTP_URL": "smtp://127.0.0.1:9", "KEELMARK_MAIL_FROM": "entries@example.org"}


def migrated(data):
    with ZipFile(SITE / "data.zip") as archive:
        archive.extractall(data)
    return keelmark("migrate", KEELMARK_DATA_DIR=data, **MAIL)


def restored(data):
    return keelmark("restore", SITE / "backup.zip", KEELMARK_DATA_DIR=data, **MAIL)


@pytest.mark.parametrize("upgrade", [migrated, restored])
def test_wrong_results_are_taken_back_and_sound_ones_stand(upgrade, tmp_path):
    done = upgrade(tmp_path)
    assert done.returncode == 0, done.stderr
    assert "Shearwater in Island Race" in done.stderr
    site = in_site("results()", tmp_path)
    assert site["entries"] == {
        "Kestrel in Island Race": ["certified", "eligible", ["valid"]],
        "Petrel in Island Race": ["certified", "eligible", ["valid"]],
        "Shearwater in Island Race": ["chase", "ineligible", ["revoked"]],
        "Skua in Island Race": ["chase", "ineligible", []],
        "Pond Heron in Season": ["certified", "eligible", ["valid"]],
        "Pond Heron in Regatta A": ["chase", "ineligible", []],
        "Pond Heron in Regatta B": ["certified", "eligible", ["valid"]],
    }
    mail = {to.partition("@")[0]: body for to, body in site["mail"]}
    assert len(mail) == len(site["mail"])
    assert mail.keys() == {"wendy", "ray", "hal", "ada", "oscar", "sam"}
    for name in ("wendy", "oscar"):
        assert "A rule was corrected" in mail[name]
        assert "105°, needs at least 120°" in mail[name]
    assert mail["hal"].count("A rule was corrected") == 1
    assert "C.10.1" in mail["hal"]
    assert "Kestrel" not in json.dumps(mail)
    assert site["audit_faults"] == 0


def test_verify_says_which_rule_was_corrected():
    done = keelmark("verify", SITE / "wrong.pdf")
    assert done.returncode == 1
    headline = done.stdout.splitlines()[0]
    for words in ("Keelmark 0.1.0", "a rule was corrected", f"Keelmark {version('keelmark')}"):
        assert words in headline
    (corrected,) = (line for line in done.stdout.splitlines() if line.startswith("Corrected"))
    assert "Appendix D, D.4" in corrected


def test_verify_passes_the_sound_boat():
    done = keelmark("verify", SITE / "sound.pdf")
    assert done.returncode == 0
    assert "Issued with  Keelmark 0.1.0" in done.stdout
    assert "Corrected" not in done.stdout
