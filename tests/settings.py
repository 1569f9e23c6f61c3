import atexit
import os
import shutil
import tempfile

_data_dir = tempfile.mkdtemp(prefix="keelmark-tests-")
atexit.register(shutil.rmtree, _data_dir, ignore_errors=True)
os.environ["KEELMARK_DATA_DIR"] = _data_dir
for name in ("KEELMARK_DEMO", "KEELMARK_BASE_URL", "KEELMARK_SMTP_URL", "REDIS_URL"):
    os.environ.pop(name, None)

from compliance.settings import *  # noqa: E402, F403
from compliance.settings import DATA_DIR, DATABASES  # noqa: E402

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
ACCOUNT_RATE_LIMITS = RATE_LIMITED = False
WHITENOISE_AUTOREFRESH = True
# A file, so that the browser tests' server threads each get their own connection.
DATABASES["default"]["TEST"] = {"NAME": DATA_DIR / "test.sqlite3"}
