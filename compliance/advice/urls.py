from collections.abc import Iterator

from django.contrib.auth.decorators import login_not_required
from django.urls import URLPattern, path
from django.views.decorators.http import require_POST, require_safe

from compliance.advice import views

app_name = "advice"

_SOURCES = {"check": "check/", "boat": "boats/<int:pk>/", "entry": "entries/<int:pk>/"}
_PAGES = {
    "ways/": views.ways,
    "firmness/": views.firmness,
    "what-if/": views.what_if,
    "pull-down/": views.test_sheet,
    "pull-down.pdf": views.test_pdf,
}


def _patterns(source: str, prefix: str) -> Iterator[URLPattern]:
    for address, page in _PAGES.items():
        view = require_safe(views.with_subject(page, source))
        view = login_not_required(view) if source == "check" else view
        yield path(prefix + address, view, name=f"{source}_{page.__name__}")
    if source != "check":
        search = require_POST(views.with_subject(views.hull, source))
        yield path(f"{prefix}ways/hull/", search, name=f"{source}_hull")


urlpatterns = [pattern for pair in _SOURCES.items() for pattern in _patterns(*pair)]
