import pytest


@pytest.fixture(autouse=True)
def _own_folder(transactional_db, settings, tmp_path):
    settings.DATA_DIR, settings.MEDIA_ROOT = tmp_path / "data", tmp_path / "data/files"
    settings.DATA_DIR.mkdir()
