"""SQLite and no broker, unless KEELMARK_TEST_DATABASE_URL or KEELMARK_TEST_REDIS_URL names one."""

import atexit
import gc
import os
import secrets
import shutil
import tempfile

from compliance.site.environment import VARIABLES

# At its usual threshold, the collector takes a large share of the time of imports and migrations.
gc.set_threshold(50_000)

# A real site's settings in the shell must never lead the tests to its data.
for name in VARIABLES:
    os.environ.pop(name, None)

_data_dir = tempfile.mkdtemp(prefix="keelmark-tests-")
atexit.register(shutil.rmtree, _data_dir, ignore_errors=True)
_this_run = f"keelmark_test_{secrets.token_hex(6)}"
os.environ |= {
    "KEELMARK_DATA_DIR": _data_dir,
    "KEELMARK_QUEUE_PREFIX": _this_run,
    "DATABASE_URL": os.environ.get("KEELMARK_TEST_DATABASE_URL", ""),
    "REDIS_URL": os.environ.get("KEELMARK_TEST_REDIS_URL", ""),
    # Or the S3 client may look for credentials on the network.
    "AWS_EC2_METADATA_DISABLED": "true",
}

from compliance.settings import *  # noqa: E402, F403
from compliance.settings import DATA_DIR, DATABASES  # noqa: E402

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
ACCOUNT_RATE_LIMITS = RATE_LIMITED = False
WHITENOISE_AUTOREFRESH = True
if os.environ["DATABASE_URL"]:
    DATABASES["default"]["TEST"] = {"NAME": _this_run}
    # With so few rows, choosing the order of an entry's joins takes longer than any order would.
    DATABASES["default"]["OPTIONS"]["options"] = "-csynchronous_commit=off -cjoin_collapse_limit=1"
else:
    # A file, so that the browser tests' server threads each get their own connection.
    DATABASES["default"]["TEST"] = {"NAME": DATA_DIR / "test.sqlite3"}
    # No test cuts the power, so no commit need wait for the disk.
    DATABASES["default"]["OPTIONS"]["init_command"] += "PRAGMA synchronous=OFF;"
    # The tests repeat more statements than SQLite keeps compiled by default.
    DATABASES["default"]["OPTIONS"]["cached_statements"] = 2000
