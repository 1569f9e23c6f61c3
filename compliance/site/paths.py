"""Where Keelmark keeps its data and finds its own files."""

import os
import secrets
from importlib.util import find_spec
from pathlib import Path
from tempfile import NamedTemporaryFile

from filelock import FileLock
from platformdirs import user_data_path

_PACKAGE = Path(__file__).resolve().parents[1]


def is_demo() -> bool:
    return os.environ.get("KEELMARK_DEMO") == "1"


def data_dir() -> Path:
    """The folder for the database, uploads and secret. The demo has its own inside it."""
    root = Path(os.environ.get("KEELMARK_DATA_DIR") or user_data_path("keelmark"))
    root = root.expanduser().resolve()
    folder = root / "demo" if is_demo() else root
    # The mode does not reach parents, and real data may follow the demo into the root.
    for private in (root, folder):
        private.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder


def secret_keys(folder: Path) -> list[str]:
    """Read the site's secret from its file, made on first use, then any old ones below it."""
    path = folder / "secret-key"
    with FileLock(folder / "secret-key.lock"):
        held = path.read_text(encoding="utf-8-sig").splitlines() if path.exists() else []
        keys = [line.strip() for line in held if line.strip()]
        if not keys:
            keys = [secrets.token_urlsafe(50)]
            write_secret_keys(folder, keys)
    return keys


def write_secret_keys(folder: Path, keys: list[str]) -> None:
    """Write the secrets' file whole or not at all, and readable by its owner alone."""
    with NamedTemporaryFile("w", encoding="utf-8", dir=folder, delete=False) as fresh:
        fresh.writelines(f"{key}\n" for key in keys)
        fresh.flush()
        os.fsync(fresh.fileno())
    Path(fresh.name).replace(folder / "secret-key")


def asset_dir(name: str) -> Path:
    """Find `templates` or `static`: at a checkout's root, or inside `compliance` in a wheel."""
    packed = _PACKAGE / name
    return packed if packed.is_dir() else _PACKAGE.parent / name


def font_dir(package: str) -> Path:
    spec = find_spec(package)
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError(f"The font package {package} is not installed.")
    return Path(spec.origin).parent / "files"
