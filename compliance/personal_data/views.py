from tempfile import TemporaryFile

from allauth.account.forms import ReauthenticateForm
from django.contrib import messages
from django.contrib.auth import logout
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET

from compliance.accounts.models import signed_in
from compliance.events.roles import own_entries
from compliance.events.views.lookups import posted, showing_refusal
from compliance.personal_data import account_closure, boat_removal
from compliance.personal_data.archive import write_export


@require_GET
@never_cache
def export(request: HttpRequest) -> FileResponse:
    # The ZIP is built on disk, because evidence can run to gigabytes. The response closes it.
    file = TemporaryFile()  # noqa: SIM115
    write_export(signed_in(request), file)
    file.seek(0)
    return FileResponse(file, as_attachment=True, filename=f"keelmark-{timezone.localdate()}.zip")


def close(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    form = ReauthenticateForm(*posted(request), user=user)
    obstacles = account_closure.obstacles(user)
    if not obstacles and form.is_valid():
        with showing_refusal(request):
            account_closure.close_account(user)
            logout(request)
            messages.success(request, "Your account is closed.")
            return redirect("home")
    context = {
        "form": form,
        "obstacles": obstacles,
        "boats": user.boats.select_related("latest").order_by("pk"),
        "live": boat_removal.live_among(own_entries(user)),
        "has_served": account_closure.has_served_a_club(user),
    }
    return render(request, "personal_data/close.html", context)


def remove_boat(request: HttpRequest, pk: int) -> HttpResponse:
    user = signed_in(request)
    boat = get_object_or_404(user.boats.select_related("latest"), pk=pk)
    if request.method == "POST":
        name = str(boat)
        boat_removal.remove_boat(boat, by=user)
        messages.success(request, f"{name} is removed.")
        return redirect("home")
    entries = boat_removal.entries_of(boat)
    context = {
        "boat": boat,
        "was_entered": entries.exists(),
        "live": boat_removal.live_among(entries),
    }
    return render(request, "personal_data/remove_boat.html", context)
