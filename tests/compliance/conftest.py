import pytest

from tests.reports.pdfs import spare_layout


@pytest.fixture
def cast(cast, request, monkeypatch):
    """The cast's certificates show one line, unless the test has the mark `laid_out`.

    Each is still a signed PDF with its record attached. Only the layout, which is slow, is spared.
    """
    if not request.node.get_closest_marker("laid_out"):
        spare_layout(monkeypatch)
    return cast
