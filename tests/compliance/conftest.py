import pytest

from compliance.hulls import sheet
from tests.reports.pdfs import spare_layout


@pytest.fixture
def cast(cast, request, monkeypatch):
    """Certificates and calculation sheets show one line, unless the test has the mark `laid_out`.

    Each still has its attachments and any signature. Only the layout, which is slow, is spared.
    """
    if not request.node.get_closest_marker("laid_out"):
        spare_layout(monkeypatch)
        spare_layout(monkeypatch, sheet)
    return cast
