"""Where Keelmark keeps its data and finds its own files."""

import os
import secrets
from importlib.util import find_spec
from pathlib import Path

from filelock import FileLock
from platformdirs import user_data_path

_PACKAGE = Path(__file__).resolve().parent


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


def secret_key(folder: Path) -> str:
    """The installation's secret, made on first use and readable by its owner alone."""
    path = folder / "secret-key"
    with FileLock(folder / "secret-key.lock"):
        if not path.exists() or not path.stat().st_size:
            path.touch(mode=0o600)
            path.write_text(secrets.token_urlsafe(50))
    return path.read_text().strip()


def asset_dir(name: str) -> Path:
    """`templates` or `static`: beside the packages in a checkout, inside this one in a wheel."""
    packed = _PACKAGE / name
    return packed if packed.is_dir() else _PACKAGE.parent / name


def font_dir(package: str) -> Path:
    spec = find_spec(package)
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError(f"The font package {package} is not installed.")
    return Path(spec.origin).parent / "files"
