import json
import secrets
import sqlite3
import stat
from contextlib import closing
from io import BytesIO

import pytest

from reports.certificates.verification import read_trust_roots, verify
from tests.cast import PASSWORD
from tests.compliance.cli.running import KEELMARK, keelmark, serving
from tests.compliance.operations.backup.sites import backed_up, members_of
from tests.shared import ROOT
from tests.site import build_site


@pytest.fixture
def backup(tmp_path):
    def write():
        (tmp_path / "first.zip").write_bytes(backed_up().getvalue())
        return tmp_path / "first.zip"

    return write


def done(*arguments, **variables):
    ended = keelmark(*arguments, **variables)
    assert ended.returncode == 0, ended.stderr
    return ended


def contents(backup):
    """JSON is read, since each database writes it in its own way."""

    def read(value):
        return json.loads(value) if isinstance(value, str) and value[:1] in ("{", "[") else value

    members = members_of(backup)
    del members["manifest.json"], members["tables/reports.signingkey.jsonl"]
    return {
        name: [list(map(read, json.loads(line))) for line in data.splitlines()]
        if name.startswith("tables/")
        else data
        for name, data in members.items()
    }


def reissued(cast, entry, serial, **variables):
    """The new certificate's PDF, from a server of its own."""
    with serving(KEELMARK, cwd=ROOT, **variables) as site:
        assert "Warning" not in site.greeting
        login = {"login": cast.secretary.email, "password": PASSWORD}
        site.post("/accounts/login/", form_at="/accounts/login/", **login)
        site.post(entry.review_url, form_at=entry.review_url, action="issue", serial=serial)
        following = f"{serial[:-4]}{int(serial[-4:]) + 1:04}"
        address = f"{site.address}/entries/{entry.pk}/certificates/{following}.pdf"
        with site.opener.open(address) as response:
            return response.read()


@pytest.fixture
def entry(cast, settings):
    """A certified one, whose secretary has a password that a real server accepts."""
    entry = cast.certified()
    settings.PASSWORD_HASHERS = ["django.contrib.auth.hashers.PBKDF2PasswordHasher"]
    cast.secretary.set_password(PASSWORD)
    cast.secretary.save()
    return entry


def is_signed_by_the_club(pdf, cast):
    return verify(pdf, read_trust_roots(cast.club.signing_key.certificate_pem.encode())).good


def test_a_running_site_is_saved_to_a_new_private_file(cast, backup, tmp_path):
    cast.certified()
    site, second = {"KEELMARK_DATA_DIR": tmp_path / "new"}, tmp_path / "second.zip"
    assert "and 2 files" in done("restore", backup(), **site).stdout
    with serving(KEELMARK, cwd=ROOT, **site):
        assert "keep it private" in done("backup", second, **site).stdout
    assert contents(second) == contents(tmp_path / "first.zip")
    assert stat.S_IMODE(second.stat().st_mode) == 0o600

    held = second.read_bytes()
    for arguments, cause in (
        (("backup", second), "already exists"),
        (("backup", tmp_path / "none/third.zip"), "No such file or directory"),
        (("restore", second), "already holds data"),
        (("restore", tmp_path / "none.zip"), "No such file or directory"),
    ):
        ended = keelmark(*arguments, **site)
        assert (ended.returncode, cause in ended.stderr) == (2, True), ended.stderr
    assert second.read_bytes() == held
    assert list(tmp_path.glob(".keelmark-*")) == []

    # As from a shell that lacks the server's variables.
    ended = keelmark("backup", tmp_path / "locked.zip", KEELMARK_SECRET_KEY="other" * 10, **site)
    assert (ended.returncode, "cannot sign certificates" in ended.stderr) == (1, True)


def test_a_folder_with_no_site_makes_no_backup(tmp_path):
    ended = keelmark("backup", tmp_path / "first.zip", KEELMARK_DATA_DIR=tmp_path / "elsewhere")
    assert (ended.returncode, "There is no site in" in ended.stderr) == (2, True)
    assert not (tmp_path / "first.zip").exists()


def test_the_club_signs_on_after_the_sites_secret_is_replaced(cast, entry, backup, tmp_path):
    old, new = secrets.token_urlsafe(50), secrets.token_urlsafe(50)
    site = {"KEELMARK_DATA_DIR": tmp_path / "new"}
    restored = done("restore", backup(), KEELMARK_SECRET_KEY=old, **site)
    assert "This site has another secret" in restored.stderr
    site["KEELMARK_SECRET_KEY"] = new
    assert "cannot sign" in done("migrate", **site).stderr
    assert "new secret: 1" in done("migrate", KEELMARK_OLD_SECRET_KEYS=old, **site).stdout
    assert is_signed_by_the_club(reissued(cast, entry, entry.certificate.serial, **site), cast)


@pytest.mark.services
def test_a_club_moves_to_postgresql_and_back(cast, backup, tmp_path, postgresql_url):
    build_site(cast)
    on_sqlite = {"KEELMARK_DATA_DIR": tmp_path / "club"}
    on_postgresql = on_sqlite | {"DATABASE_URL": postgresql_url}
    back = {"KEELMARK_DATA_DIR": tmp_path / "back"}
    done("restore", backup(), **on_sqlite)
    piped = done("backup", "-", text=False, **on_sqlite).stdout
    for site in (on_postgresql, back):
        done("restore", "-", stdin=piped, text=False, **site)
        piped = done("backup", "-", text=False, **site).stdout
        assert contents(BytesIO(piped)) == contents(tmp_path / "first.zip")


@pytest.mark.services
def test_a_club_that_has_moved_goes_on_numbering_and_signing(
    cast, entry, backup, tmp_path, postgresql_url
):
    site = {"KEELMARK_DATA_DIR": tmp_path / "new", "DATABASE_URL": postgresql_url}
    done("migrate", **site)
    done("restore", backup(), **site)
    assert is_signed_by_the_club(reissued(cast, entry, entry.certificate.serial, **site), cast)


@pytest.mark.services
def test_a_row_that_postgresql_cannot_hold_is_named(cast, backup, tmp_path, postgresql_url):
    club = tmp_path / "club"
    done("restore", backup(), KEELMARK_DATA_DIR=club)
    with closing(sqlite3.connect(club / "keelmark.sqlite3")) as database, database:
        database.execute(
            "UPDATE accounts_user SET name = ? WHERE id = ?", ["O" * 200, cast.owner.pk]
        )
    done("backup", tmp_path / "second.zip", KEELMARK_DATA_DIR=club)
    site = {"KEELMARK_DATA_DIR": club, "DATABASE_URL": postgresql_url}
    ended = keelmark("restore", tmp_path / "second.zip", **site)
    assert (ended.returncode, f"accounts_user, id {cast.owner.pk}" in ended.stderr) == (2, True)
    done("restore", tmp_path / "first.zip", **site)
