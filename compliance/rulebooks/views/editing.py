"""The editor's page."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse

from compliance.accounts.models import signed_in
from compliance.events.models import RulesVersion
from compliance.events.views.lookups import club_page, showing_refusal
from compliance.rulebooks import versions
from compliance.rulebooks.editor.form import Editor, typed_from
from compliance.rulebooks.history import difference
from compliance.rulebooks.views.lookups import rules_for, to_page_of
from rules import get_rulebook


def edit(request: HttpRequest, pk: int) -> HttpResponse:
    rules = rules_for(request, pk)
    version = versions.newest(rules)
    held, opened, clash = version.book, versions.stamp(version), None
    if request.method == "POST":
        editor = Editor.submitted(held, request.POST)
        opened = request.POST.get("overwrite") or request.POST.get("opened", "")
    else:
        editor = Editor(held, typed_from(held))
    if editor.form.checked and (book := editor.book()):
        with showing_refusal(editor.form):
            try:
                saved = versions.save(rules, book, by=signed_in(request), opened=opened)
            except versions.TitleTaken as refusal:
                editor.form.add_error("title", str(refusal))
            except versions.Stale as stale:
                clash = {
                    "message": str(stale),
                    "stamp": versions.stamp(stale.version),
                    "difference": difference(stale.version.book, book),
                }
            else:
                messages.success(request, _outcome(version, saved, opened))
                return to_page_of(saved)
    base = get_rulebook(held.base) if held.base else None
    context = {"version": version, "editor": editor, "base": base, "opened": opened, "clash": clash}
    return club_page(request, rules.club, "rulebooks/edit.html", **context)


def _outcome(before: RulesVersion, saved: RulesVersion, opened: str) -> str:
    if versions.stamp(saved) == opened:
        return "Nothing was changed."
    if saved.number == before.number:
        return "Saved."
    return f"Saved as version {saved.number}. No entry changes until you apply it."
