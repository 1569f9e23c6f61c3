"""Keep this release's data as a fixture: .venv/bin/python -m tests.releases.keep

The data is the demo's, so all of it is invented, and its secret protects nothing.
"""

import json
import shutil
import sqlite3
from contextlib import closing
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import ZIP_DEFLATED, ZipFile

from tests.compliance.cli.running import KEELMARK, keelmark, serving
from tests.shared import ROOT

RELEASES = Path(__file__).parent


def in_site(code, data, **variables):
    """What `inspection.<code>` prints, when run on this data folder."""
    script = f"from tests.releases import inspection; inspection.{code}"
    done = keelmark("manage", "shell", "-v", "0", "-c", script, KEELMARK_DATA_DIR=data, **variables)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def keep(folder, scratch):
    with serving(KEELMARK, "--demo", cwd=ROOT, KEELMARK_DATA_DIR=scratch):
        data = scratch / "demo"
    contents = in_site(f"describe({str(folder)!r})", data)
    (folder / "contents.json").write_text(json.dumps(contents, indent=1, sort_keys=True) + "\n")
    keelmark("backup", folder / "backup.zip", KEELMARK_DATA_DIR=data).check_returncode()
    with closing(sqlite3.connect(data / "keelmark.sqlite3")) as database:
        database.execute("VACUUM")
    with ZipFile(folder / "data.zip", "w", ZIP_DEFLATED) as archive:
        for path in sorted(data.rglob("*")):
            if path.is_file() and path.suffix != ".lock":
                archive.write(path, path.relative_to(data))


if __name__ == "__main__":
    release = RELEASES / version("keelmark")
    # Refuses a release that is already kept.
    release.mkdir()
    try:
        with TemporaryDirectory() as scratch:
            keep(release, Path(scratch))
    except BaseException:
        shutil.rmtree(release)
        raise
