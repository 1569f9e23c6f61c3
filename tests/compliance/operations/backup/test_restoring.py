import json
import random
from hashlib import sha256
from io import BytesIO

import pytest
from django.core.files.storage import FileSystemStorage

from compliance.accounts.models import User
from compliance.events.actions import certifying, signing_keys
from compliance.events.emails import links
from compliance.operations.backup.archive import BackupError, open_whole
from compliance.operations.backup.restoring import restore
from compliance.site import environment, paths
from reports.certificates.verification import read_trust_roots, verify
from tests.cast import fresh, person
from tests.compliance.operations.backup.sites import (
    all_rows,
    backed_up,
    files_in,
    lose_everything,
    members_of,
    with_manifest,
    zip_of,
)
from tests.site import build_site

USERS = "tables/accounts.user.jsonl"


def test_every_row_and_file_comes_back(cast, settings):
    build_site(cast)
    rows, files, backup = all_rows(), files_in(settings.MEDIA_ROOT), backed_up()
    assert {name.split("/")[0] for name in files} >= {"evidence", "certificates", "jobs"}
    lose_everything(settings)
    restore(backup)
    assert (all_rows(), files_in(settings.MEDIA_ROOT)) == (rows, files)


def test_certificates_verify_and_the_club_signs_on_after_a_new_key_and_a_restore(
    cast, settings, client
):
    entry = cast.certified()
    first = entry.certificate
    signing_keys.replace_key(cast.club, by=cast.administrator)
    second = certifying.issue(fresh(entry), by=cast.secretary, replacing=first.serial)
    printed, backup = [first.read_pdf(), second.read_pdf()], backed_up()
    lose_everything(settings)
    restore(backup)

    third = certifying.issue(fresh(entry), by=cast.secretary, replacing=second.serial)
    assert (third.serial[-4:], third.key_id) == ("0003", second.key_id)
    for certificate, pdf in zip((first, second, third), [*printed, third.read_pdf()], strict=True):
        assert verify(pdf, read_trust_roots(certificate.key.certificate_pem.encode())).good
        assert certificate.serial in client.post("/verify/", {"pdf": BytesIO(pdf)}).text


def test_links_that_were_mailed_still_work(cast, settings):
    cast.import_list("Boat,Sail No\nPetrel,AUS 7\n")
    token = links.owner_link(cast.entry_named("Petrel")).split("/")[-2]
    backup = backed_up()
    lose_everything(settings)
    restore(backup)
    settings.SECRET_KEY, *settings.SECRET_KEY_FALLBACKS = paths.secret_keys(settings.DATA_DIR)
    assert links.entry_claimed_by(token).name == "Petrel"


def test_a_server_started_before_a_restore_and_one_started_after_share_a_secret(cast, settings):
    old, backup = settings.SECRET_KEY, backed_up()
    lose_everything(settings)
    [settings.SECRET_KEY] = environment.secret_keys(settings.DATA_DIR)
    restore(backup)
    assert environment.secret_keys(settings.DATA_DIR) == [settings.SECRET_KEY, old]


def test_a_site_with_data_is_left_as_it_is(cast, settings):
    cast.boat()
    backup = backed_up()
    lose_everything(settings)
    person("Nell New")
    before = all_rows()
    with pytest.raises(BackupError, match="already holds data, in accounts_user"):
        restore(backup)
    assert (all_rows(), files_in(settings.MEDIA_ROOT)) == (before, {})


def test_a_file_already_in_the_store_serves_but_is_never_replaced(cast, settings):
    name = cast.boat().evidence.get().file.name
    files, backup = files_in(settings.MEDIA_ROOT), backed_up()
    lose_everything(settings)
    (settings.MEDIA_ROOT / name).write_bytes(b"Another")
    with pytest.raises(BackupError, match=f"already holds another {name}"):
        restore(backup)
    assert files_in(settings.MEDIA_ROOT) == {name: b"Another"}
    (settings.MEDIA_ROOT / name).write_bytes(files[name])
    restore(backup)
    assert files_in(settings.MEDIA_ROOT) == files


def with_users(members, lines):
    tables = json.loads(members["manifest.json"])["tables"]
    tables["accounts.user"]["sha256"] = sha256(lines).hexdigest()
    return with_manifest(members | {USERS: lines}, tables=tables)


def test_a_damaged_or_foreign_file_changes_nothing(cast, settings):
    name = cast.boat().evidence.get().file.name
    whole = backed_up()
    members = members_of(whole)
    migrations = [*json.loads(members["manifest.json"])["migrations"], ["boats", "0099_later"]]
    outside = {"../outside": sha256(b"").hexdigest()}
    cases = [
        (BytesIO(), "not a Keelmark backup"),
        (BytesIO(b"SQLite format 3\0"), "not a Keelmark backup"),
        (zip_of({"xl/workbook.xml": ""}), "not a Keelmark backup"),
        (zip_of({"manifest.json": '{"name": "An app"}'}), "not a Keelmark backup"),
        (BytesIO(whole.getvalue()[:-200]), "cut short"),
        (zip_of(members | {f"files/{name}": b"%PDF"}), f"damaged.*{name}"),
        (zip_of({key: data for key, data in members.items() if key != USERS}), USERS),
        (zip_of(with_manifest(members | {"files/../outside": ""}, files=outside)), "damaged"),
        (zip_of(with_manifest(members, layout=2, release="9.0")), r"newer Keelmark \(9.0\)"),
        (zip_of(with_manifest(members, migrations=migrations)), "newer Keelmark"),
        (zip_of(with_manifest(members, tables={})), "does not fit its own migrations"),
        (zip_of(with_users(members, b"")), "rows are not sound"),
    ]
    lose_everything(settings)
    before = all_rows()
    for source, cause in cases:
        with pytest.raises(BackupError, match=cause):
            restore(source)
        assert (all_rows(), files_in(settings.MEDIA_ROOT)) == (before, {})
    restore(whole)
    assert User.objects.count() == 5


def test_no_changed_byte_changes_what_is_restored(cast, settings):
    cast.boat()
    whole, chance = backed_up(), random.Random(8)
    members, data, refused = members_of(whole), whole.getvalue(), 0
    for place in chance.sample(range(len(data)), 300):
        harmed = BytesIO(data[:place] + bytes([data[place] ^ 0x55]) + data[place + 1 :])
        try:
            open_whole(harmed)
        except BackupError:
            refused += 1
        else:
            assert members_of(harmed) == members
    assert refused > 150


def test_a_store_that_refuses_leaves_the_site_empty(cast, settings, monkeypatch):
    cast.certified()
    backup, store = backed_up(), FileSystemStorage._save
    lose_everything(settings)

    def fill_up(self, name, content):
        if files_in(settings.MEDIA_ROOT):
            raise OSError("No space left on device")
        return store(self, name, content)

    monkeypatch.setattr(FileSystemStorage, "_save", fill_up)
    with pytest.raises(BackupError, match="could not be stored: No space"):
        restore(backup)
    assert (User.objects.count(), files_in(settings.MEDIA_ROOT)) == (0, {})
