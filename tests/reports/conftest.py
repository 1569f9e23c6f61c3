from itertools import count

import pytest

from reports.certificates.issuing import issue
from reports.signatures.keys import generate_key
from tests.reports.pdfs import spare_layout
from tests.reports.samples import content_for


@pytest.fixture
def key(db):
    return generate_key("Derwent Offshore Yacht Club")


@pytest.fixture
def issued(key, settings, tmp_path):
    """Issues a certificate, by default for the boat with an ORC index."""
    settings.MEDIA_ROOT = tmp_path / "files"
    numbers = count(1)

    def issue_one(content=None, **options):
        usual = {"serial": f"DOYC-{next(numbers):04}", "issued_by": "Sam Secretary", "key": key}
        return issue(content or content_for(), **usual | options)

    return issue_one


@pytest.fixture
def no_layout(monkeypatch):
    """For a test of a certificate's row or status, which never looks at its pages."""
    spare_layout(monkeypatch)
