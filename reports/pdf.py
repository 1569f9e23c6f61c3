"""HTML to PDF, with WeasyPrint kept to our own assets and to one render at a time."""

import logging
import mimetypes
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from threading import Lock
from typing import Any

from django.contrib.staticfiles import finders
from django.template.loader import render_to_string
from weasyprint import HTML, Attachment
from weasyprint.urls import URLFetcher, URLFetcherResponse

# No such host can exist. It only gives the templates' relative addresses a base.
BASE_URL = "https://assets.invalid/"
VARIANT = "pdf/a-3b"
STAND_IN = "■"
_ASSET = re.compile(re.escape(BASE_URL) + r"((?:reports|hulls|keelmark|fonts)(?:/\w[\w.-]*)+)")
# Controls print as rubbish, and a direction override would turn round the text that follows it.
_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
# Pango and WeasyPrint's caches are not safe to share between threads.
_RENDERING = Lock()

logger = logging.getLogger(__name__)


class FirstPageFull(Exception):
    pass


@dataclass(frozen=True)
class DataFile:
    name: str
    description: str
    data: bytes
    created_at: datetime

    def attachment(self) -> Attachment:
        """Make a new attachment each time, since a render uses it up."""
        return Attachment(
            string=self.data,
            name=self.name,
            description=self.description,
            created=self.created_at,
            modified=self.created_at,
            relationship="Data",
        )


class AssetFetcher(URLFetcher):  # type: ignore[misc]
    """Serves static files from disk, and refuses every other address."""

    def fetch(self, url: str, headers: Any = None) -> URLFetcherResponse:
        asset = _ASSET.fullmatch(url)
        path = finders.find(asset[1]) if asset else None
        if not path:
            raise ValueError(f"{url} is not one of Keelmark's assets.")
        kind = mimetypes.guess_type(path)[0] or "application/octet-stream"
        return URLFetcherResponse(url, Path(path).read_bytes(), {"Content-Type": kind})


def render_pdf(
    template: str,
    context: Mapping[str, Any],
    *,
    attachments: Sequence[DataFile] = (),
    identifier: bytes | None = None,
    on_first_page: str = "",
) -> bytes:
    """Render PDF/A-3b. Raises FirstPageFull if the id `on_first_page` is on a later page."""
    pdf, missing = _write(_html(template, context), attachments, identifier, on_first_page)
    if not missing:
        return pdf
    # PDF/A forbids a font's "no such glyph" box, and the reader should know what is left out.
    logger.warning("No installed font has %s. Install the Noto fonts.", " ".join(sorted(missing)))
    html = _html(template, {**context, "stand_in": STAND_IN})
    stand_ins = dict.fromkeys(map(ord, missing), STAND_IN)
    return _write(html.translate(stand_ins), attachments, identifier, on_first_page)[0]


def _html(template: str, context: Mapping[str, Any]) -> str:
    return _UNPRINTABLE.sub("", render_to_string(template, context))


def _write(
    html: str, attachments: Sequence[DataFile], identifier: bytes | None, on_first_page: str
) -> tuple[bytes, set[str]]:
    """Give the PDF, and the characters that no font could draw."""
    options = {
        "pdf_variant": VARIANT,
        "pdf_identifier": identifier,
        "attachments": [file.attachment() for file in attachments],
    }
    with _RENDERING:
        page = HTML(string=html, base_url=BASE_URL, url_fetcher=AssetFetcher())
        document = page.render(**options)
        if on_first_page and on_first_page not in document.pages[0].anchors:
            raise FirstPageFull
        pdf: bytes = document.write_pdf(**options)
    return pdf, {chr(code) for font in document.fonts.values() for code in font.missing}
