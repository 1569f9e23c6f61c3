import pytest
from django.template.loader import render_to_string

from reports import certificate, pdf
from tests.reports.pdfs import NOT_LAID_OUT

_ONE_LINE = f'<html lang="en"><title>Certificate</title><p>{NOT_LAID_OUT}'


def _render_one_line(template, context, *, attachments, identifier, on_first_page=""):
    render_to_string(template, context)
    return pdf._write(_ONE_LINE, attachments, identifier, "")[0]


@pytest.fixture
def cast(cast, request, monkeypatch):
    """The cast's certificates show one line, unless the test has the mark `laid_out`.

    Each is still a signed PDF with its record attached. Only the layout, which is slow, is spared.
    """
    if not request.node.get_closest_marker("laid_out"):
        monkeypatch.setattr(certificate, "render_pdf", _render_one_line)
    return cast
