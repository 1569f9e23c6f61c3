"""A backup is a ZIP of `manifest.json`, `tables/APP.MODEL.jsonl` and `files/NAME`."""

import hashlib
import shutil
from datetime import datetime
from pathlib import PurePosixPath
from typing import IO, Any, Literal
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile, ZipInfo

from pydantic import BaseModel, Field, ValidationError

MANIFEST = "manifest.json"
LAYOUT = 1
_FOREIGN = "This is not a Keelmark backup."
_CHUNK_BYTES = 2**20


class BackupError(Exception):
    """The backup or restore was not done, and nothing has changed. The message says why."""


class Label(BaseModel):
    """What every layout's manifest has, so that an older release can say why it stops."""

    format: Literal["keelmark-backup"]
    layout: int
    release: str


class Table(BaseModel):
    columns: list[str]
    rows: int
    sha256: str


class Manifest(Label):
    made_at: datetime
    base_url: str
    # The site's secret and its old ones, which unlock the signing keys.
    secrets: list[str] = Field(min_length=1)
    migrations: list[tuple[str, str]] = Field(min_length=1)
    tables: dict[str, Table]
    # The SHA-256 of each file, by its name in the store.
    files: dict[str, str]
    # The files that a row names, but that the store does not hold.
    lost_files: list[str]

    @property
    def rows(self) -> int:
        return sum(table.rows for table in self.tables.values())


def table_member(label: str) -> str:
    return f"tables/{label}.jsonl"


def file_member(name: str) -> str:
    return f"files/{name}"


def digest(source: IO[bytes] | Any) -> str:
    sha256 = hashlib.sha256()
    while chunk := source.read(_CHUNK_BYTES):
        sha256.update(chunk)
    return sha256.hexdigest()


def add(archive: ZipFile, member: str, source: IO[bytes] | Any) -> str:
    """Copy a seekable file in, and give its SHA-256."""
    sha256 = digest(source)
    source.seek(0)
    info = ZipInfo(member, datetime.now().timetuple()[:6])
    # PDFs and photographs are compressed already.
    info.compress_type = ZIP_STORED if member.startswith("files/") else ZIP_DEFLATED
    with archive.open(info, "w", force_zip64=True) as target:
        shutil.copyfileobj(source, target, _CHUNK_BYTES)
    return sha256


def open_whole(source: IO[bytes]) -> tuple[ZipFile, Manifest]:
    """Open a backup and read all of it, so that damage is found before anything is restored."""
    source.seek(0)
    if source.read(2) != b"PK":
        raise BackupError(_FOREIGN)
    place = "its index"
    try:
        archive = ZipFile(source)
        place = MANIFEST
        manifest = _manifest(archive)
        members = {table_member(label): table.sha256 for label, table in manifest.tables.items()}
        members |= {file_member(name): sha256 for name, sha256 in manifest.files.items()}
        for place, sha256 in members.items():
            with archive.open(place) as member:
                if digest(member) != sha256 or not _stays_inside(place):
                    raise ValueError(place)
    except BackupError:
        raise
    except Exception as error:
        # A damaged ZIP can make the reader raise almost anything.
        raise BackupError(f"The backup is damaged or cut short, in {place}.") from error
    return archive, manifest


def _manifest(archive: ZipFile) -> Manifest:
    if MANIFEST not in archive.namelist():
        raise BackupError(_FOREIGN)
    text = archive.read(MANIFEST)
    try:
        label = Label.model_validate_json(text)
    except ValidationError:
        raise BackupError(_FOREIGN) from None
    if label.layout > LAYOUT:
        raise from_newer_release(label)
    return Manifest.model_validate_json(text)


def from_newer_release(label: Label) -> BackupError:
    return BackupError(f"A newer Keelmark ({label.release}) made this backup. Upgrade first.")


def _stays_inside(member: str) -> bool:
    path = PurePosixPath(member)
    return str(path) == member and ".." not in path.parts and "\\" not in member
