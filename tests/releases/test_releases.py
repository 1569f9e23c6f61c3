"""What users stored with any release opens whole in this one. A kept release is never edited."""

import json
from zipfile import ZipFile

import pytest

from tests.compliance.cli.running import keelmark
from tests.releases.keep import RELEASES, in_site

KEPT = sorted(path.parent for path in RELEASES.glob("*/contents.json"))
every_release = pytest.mark.parametrize("release", KEPT, ids=lambda folder: folder.name)


def assert_whole(release, data):
    kept, found = json.loads((release / "contents.json").read_text()), in_site("use()", data)
    for part, held in kept.items():
        assert {name: found[part].get(name) for name in held} == held


def test_the_first_release_is_kept():
    assert RELEASES / "0.1.0" in KEPT


@every_release
def test_its_data_folder_opens(release, tmp_path):
    with ZipFile(release / "data.zip") as archive:
        archive.extractall(tmp_path)
    keelmark("migrate", KEELMARK_DATA_DIR=tmp_path).check_returncode()
    assert_whole(release, tmp_path)


@every_release
def test_its_backup_restores(release, tmp_path):
    keelmark("restore", release / "backup.zip", KEELMARK_DATA_DIR=tmp_path).check_returncode()
    assert_whole(release, tmp_path)


@every_release
def test_its_certificate_verifies_even_once_expired(release):
    report = keelmark("verify", release / "certificate.pdf", "--trust", release / "club.pem").stdout
    assert "Intact and trusted. The attached data gives the verdict eligible." in report
    assert "differ" not in report
