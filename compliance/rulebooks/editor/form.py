"""The whole editor: from a rulebook to fields, and from what was typed to a rulebook."""

from collections.abc import Mapping
from typing import Any, Self

from django import forms
from django.http import QueryDict

from compliance.rulebooks.editor.categories import Categories, forget_category
from compliance.rulebooks.editor.declarations import Declarations
from compliance.rulebooks.editor.fields import Fields, Row, as_typed, next_prefix, one_line
from compliance.rulebooks.editor.grids import Closures, Limits
from compliance.rulebooks.editor.routes import Routes, add_chosen_figures
from rules.club import ClubRulebook, RulebookError, RulebookProblem, read_rulebook
from rules.club.choices import screening_of

# The lists that a button adds a row to, and the row's first field.
_FIRST_FIELDS = {"categories": "title", "routes": "title", "declarations": "text"}
_EVIDENCE_SETTINGS = (
    "require_measured",
    "require_current_certificate",
    "max_certificate_age_days",
    "accept_screening_value",
)


def typed_from(book: ClubRulebook) -> QueryDict:
    """What the editor holds when it opens."""
    typed = QueryDict(mutable=True)
    typed["title"], typed["notice"] = one_line(book.title), book.notice
    for name in _EVIDENCE_SETTINGS:
        typed[name] = as_typed(getattr(book, name))
    for part in (Limits, Closures, Categories, Routes, Declarations):
        part.write(book, typed)
    return typed


def _settings(fields: Fields, base: str | None) -> dict[str, forms.BoundField]:
    settings = {
        "title": fields.text("title", "Title", help_text="It is printed on each certificate."),
        "require_measured": fields.tick(
            "require_measured",
            "Require measured data",
            "An ORC or IMS certificate must rest on a full measurement, and ISO figures must be "
            "computed from the boat’s stability data. SSS, RMI and HSF are not affected.",
        ),
        "require_current_certificate": fields.tick(
            "require_current_certificate",
            "Require a current rating certificate",
            "An ORC, IMS or IRC certificate must be in date on the event’s last day. The usual "
            "listings give no expiry date, so each owner gives it and an official checks it.",
        ),
        "max_certificate_age_days": fields.number(
            "max_certificate_age_days",
            "Greatest age of a rating certificate",
            "days",
            help_text="ORC, IMS or IRC, on the event’s first day. Leave it empty for any age.",
            thousands=True,
        ),
        "notice": fields.text(
            "notice",
            "For other organisers",
            help_text="It decides nothing. It goes in the rulebook’s file, which owners can read.",
            required=False,
            widget=forms.Textarea({"rows": 5}),
        ),
    }
    if screening := screening_of(base):
        settings["accept_screening_value"] = fields.tick(
            "accept_screening_value", "Accept the screening value", screening.rulebook_help
        )
    return settings


class Editor:
    def __init__(self, held: ClubRulebook, typed: QueryDict, *, checked: bool = False) -> None:
        self.held = held
        self.form = Fields(typed, checked=checked)
        self.settings = _settings(self.form, held.base)
        self.limits = Limits(self.form, held.base)
        self.closures = Closures(self.form, held.base)
        self.categories = Categories(self.form, held.base)
        self.routes = Routes(self.form, held.base, self.categories)
        self.declarations = Declarations(self.form, self.categories)

    @classmethod
    def submitted(cls, held: ClubRulebook, posted: QueryDict) -> Self:
        """The editor after a button. One that adds or removes a row checks and saves nothing."""
        typed = posted.copy()
        focus = add_chosen_figures(typed)
        add, remove = str(posted.get("add", "")), str(posted.get("remove", ""))
        if add in _FIRST_FIELDS:
            focus = f"{next_prefix(typed, add)}-{_FIRST_FIELDS[add]}"
            typed[focus] = ""
        if remove:
            forget_category(typed, remove)
            for name in [name for name in typed if name.startswith(f"{remove}-")]:
                del typed[name]
        editor = cls(held, typed, checked=not (add or remove))
        # A route's own button names its menu, which is where to look if nothing was chosen.
        if not focus and add in editor.form.fields:
            editor.form.add_error(add, "Choose a figure first.")
        if field := editor.form.fields.get(focus or add):
            field.widget.attrs["autofocus"] = True
        return editor

    @property
    def faults(self) -> list[tuple[str, forms.BoundField]]:
        """Each field at fault, under a name that tells it from its like in other rows."""
        faulty = [field for field in self.form if field.errors] if self.form.checked else []
        return [(self.form.full_label(field), field) for field in faulty]

    def book(self) -> ClubRulebook | None:
        """The rulebook as typed; or None, with each fault at its field."""
        typed = self._read()
        if typed is None:
            return None
        # A file can say one thing in several ways, such as one row for all categories or a row
        # for each. Whatever the organiser did not touch stays as it was written.
        untouched = Editor(self.held, typed_from(self.held), checked=True)._read()
        if untouched is None:
            # An imported file can hold what the editor refuses, and that has now been mended.
            return typed
        changes = {name: value for name, value in typed if value != getattr(untouched, name)}
        return self.held.model_copy(update=changes)

    def _read(self) -> ClubRulebook | None:
        self.form.full_clean()
        self.categories.check()
        self.routes.check()
        routes, requirements = self.routes.read()
        lists = {
            "limits": self.limits.read(),
            "closed_routes": self.closures.read(),
            "categories": self.categories.read(),
            "routes": routes,
            "requirements": requirements,
            "declarations": self.declarations.read(),
        }
        data: dict[str, Any] = self.held.model_dump() | self.form.row(self.settings).values
        data |= {name: [row.values for row in rows] for name, rows in lists.items()}
        unread = set(self.form.errors)
        try:
            book = read_rulebook(data)
        except RulebookError as error:
            for problem in error.problems:
                self._show(problem, lists, unread)
            return None
        return None if unread else book

    def _show(
        self, problem: RulebookProblem, lists: Mapping[str, list[Row]], unread: set[str]
    ) -> None:
        match problem.path:
            case (str(name),):
                field = self.settings.get(name)
            case (str(name), int(index), str(key), *_):
                field = lists[name][index].places.get(key)
            case _:
                field = None
        if field is None:
            # While a field is unread, a fault in a list as a whole may be only its echo.
            if not unread:
                text = str(problem)
                self.form.add_error(None, text[0].upper() + text[1:])
        elif field.name not in unread:
            self.form.add_error(field.name, problem.message)
