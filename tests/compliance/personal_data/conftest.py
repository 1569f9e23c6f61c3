import pytest

from tests.compliance.events.conftest import emails, official, owner, secretary  # noqa: F401


@pytest.fixture(autouse=True)
def stored(settings, tmp_path):
    """Call it for the contents of every file in the store."""
    settings.MEDIA_ROOT = tmp_path
    return lambda: {path.read_bytes() for path in tmp_path.rglob("*") if path.is_file()}


@pytest.fixture
def committed(django_capture_on_commit_callbacks):
    return lambda: django_capture_on_commit_callbacks(execute=True)
