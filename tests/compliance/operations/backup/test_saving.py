"""A backup of a site that is in use."""

import json
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.core.files.storage import FileSystemStorage
from django.db import connections

from compliance.jobs.models import Job, JobFile
from compliance.operations.backup import saving, tables
from compliance.operations.backup.archive import BackupError, open_whole
from compliance.operations.backup.restoring import restore
from tests.compliance.operations.backup.sites import (
    all_rows,
    backed_up,
    lose_everything,
    members_of,
)


def once_after(monkeypatch, module, name, write):
    """Another connection writes, just after the first call of this function."""
    original, pending = getattr(module, name), [write]

    def interrupted(*arguments):
        result = original(*arguments)
        if pending:
            with ThreadPoolExecutor(1) as other:
                other.submit(pending.pop()).result(60)
                other.submit(connections.close_all)
        return result

    monkeypatch.setattr(module, name, interrupted)


def test_writers_go_on_and_the_backup_is_of_one_moment(cast, settings, monkeypatch):
    before = all_rows()
    once_after(monkeypatch, tables, "dump", cast.entered)
    backup = backed_up()
    assert cast.event.entries.count() == 1
    lose_everything(settings)
    restore(backup)
    assert all_rows() == before


def test_a_file_replaced_meanwhile_comes_back_with_its_row(cast, settings, monkeypatch):
    job = Job.objects.create(kind="certificates", created_by=cast.secretary)
    job.attach("print.pdf", b"First")
    once_after(monkeypatch, saving, "_dump_tables", lambda: job.attach("print.pdf", b"Second"))
    backup = backed_up()
    lose_everything(settings)
    assert restore(backup).lost_files == []
    with JobFile.objects.get().file.open() as file:
        assert file.read() == b"Second"


def test_a_lost_file_is_named_and_the_rest_is_saved(cast, settings):
    entry = cast.certified()
    lost = entry.boat.evidence.get().file.name
    (settings.MEDIA_ROOT / lost).unlink()
    manifest = open_whole(backed_up())[1]
    assert (manifest.lost_files, list(manifest.files)) == ([lost], [entry.certificate.pdf.name])


def test_a_store_that_fails_is_not_taken_for_an_empty_one(cast, monkeypatch):
    def fail(*arguments):
        raise PermissionError("Permission denied")

    cast.boat()
    monkeypatch.setattr(FileSystemStorage, "_open", fail)
    with pytest.raises(BackupError, match="could not be copied: Permission denied"):
        backed_up()


def test_every_table_is_in_the_backup(cast):
    saved = json.loads(members_of(backed_up())["manifest.json"])["tables"]
    names = set(connections["default"].introspection.table_names()) - {"django_migrations"}
    assert len(saved) == len(names)
