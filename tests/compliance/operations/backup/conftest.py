import pytest


@pytest.fixture(autouse=True)
def _own_site(transactional_db, own_data_folder):
    """Each of these tests empties the database and the data folder."""
