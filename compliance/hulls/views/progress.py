"""What the pages of a hull and of a study share."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django_htmx.http import HttpResponseClientRefresh

from compliance.hulls.models import Work


def polled(request: HttpRequest, work: Work) -> HttpResponse | None:
    """The answer to a page that is asking how its job stands."""
    if "progress" not in request.GET:
        return None
    if not work.in_hand:
        return HttpResponseClientRefresh()
    return render(request, "hulls/parts/progress_bar.html", {"job": work.job})
