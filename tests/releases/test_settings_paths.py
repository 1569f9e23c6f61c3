"""A site whose own settings name classes by their paths in release 0.1.0 still runs."""

import subprocess
import sys

import pytest
from django.core.files.storage import storages
from django.db import connection

from compliance.site.storage.bucket import Bucket
from tests.compliance.cli.running import environment
from tests.services import database_url, new_queues
from tests.shared import ROOT

SETTINGS = """
from compliance.settings import *

OLD_PATHS = {
    "behind_proxies": "compliance.middleware.behind_proxies",
    "RequestLimits": "compliance.limits.middleware.RequestLimits",
    "StorableText": "compliance.middleware.StorableText",
}
MIDDLEWARE = [OLD_PATHS.pop(path.rpartition(".")[2], path) for path in MIDDLEWARE]
assert not OLD_PATHS
DATABASES["default"]["ENGINE"] = "compliance.postgresql"
CACHES["default"]["BACKEND"] = "compliance.cache.SharedCache"
STORAGES["default"]["BACKEND"] = "compliance.storage.disk.Disk"
"""
PROGRAM = """
import django
django.setup()
from django.core.cache import cache
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db import connection, transaction
from django.test import Client

page = Client().get("/accounts/login/", SERVER_NAME="127.0.0.1")
assert page.status_code == 200, page
with transaction.atomic(), connection.cursor() as cursor:
    cursor.execute(
        "SELECT count(*) FROM pg_locks WHERE locktype = 'advisory' AND pid = pg_backend_pid()"
    )
    assert cursor.fetchone() == (1,), "Transactions must still take turns."
assert cache.add("key", 1) and cache.incr("key") == 2
assert default_storage.exists(default_storage.save("note", ContentFile(b"Ahoy")))
"""


@pytest.mark.services
def test_old_middleware_and_backends_serve_a_request_and_a_query(transactional_db, tmp_path):
    (tmp_path / "old_settings.py").write_text(SETTINGS)
    with new_queues() as queues:
        variables = environment(
            DJANGO_SETTINGS_MODULE="old_settings",
            PYTHONPATH=tmp_path,
            KEELMARK_DATA_DIR=tmp_path / "data",
            DATABASE_URL=database_url(connection.settings_dict["NAME"]),
            **queues,
        )
        ended = subprocess.run(
            [sys.executable, "-c", PROGRAM], cwd=ROOT, env=variables, capture_output=True, text=True
        )
    assert (ended.returncode, ended.stderr) == (0, "")


def test_the_old_path_of_the_bucket_makes_a_bucket():
    store = storages.create_storage({"BACKEND": "compliance.storage.bucket.Bucket"})
    assert type(store) is Bucket
