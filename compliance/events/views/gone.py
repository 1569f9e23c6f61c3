"""The page for a form whose subject has been removed since the form was opened."""

from typing import Any, TypeVar

from django.db.models import Model, QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.defaults import page_not_found

Row = TypeVar("Row", bound=Model)

_APPS = ("events", "rulebooks")
# What is hidden from a user must read the same as what does not exist.
_GONE_OR_HIDDEN = "What that page showed has been removed, or you no longer have access to it."
_NOT_TYPED = {
    *("csrfmiddlewaretoken", "password", "action", "opened", "seen", "revision", "after"),
    *("serial", "fingerprint", "overwrite", "entry", "key", "confirmed"),
}


class Gone(Http404):
    """A 404 whose message says what has been removed. `back` is where to go next."""

    def __init__(self, message: str, back: str = "/") -> None:
        super().__init__(message)
        self.back = back


def still_there(rows: QuerySet[Row], message: str, back: str, **lookup: Any) -> Row:
    """As `get_object_or_404`, for a row that a colleague may have removed."""
    if (row := rows.filter(**lookup).first()) is None:
        raise Gone(message, back)
    return row


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    """The site's 404 handler. It hands back what was typed, as the form cannot be shown again."""
    app = request.resolver_match.namespace if request.resolver_match else ""
    if request.method != "POST" or app not in _APPS:
        return page_not_found(request, exception)
    gone = exception if isinstance(exception, Gone) else Gone(_GONE_OR_HIDDEN)
    typed = [
        (name.replace("_", " ").replace("-", " ").capitalize(), text)
        for name, text in request.POST.dict().items()
        if name not in _NOT_TYPED and text.strip()
    ]
    context = {"message": str(gone), "back": gone.back, "typed": typed}
    return render(request, "events/gone.html", context, status=404)
