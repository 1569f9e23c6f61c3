"""What an owner must declare to enter."""

from django import forms
from django.http import QueryDict

from compliance.rulebooks.editor.categories import Categories, reference_to
from compliance.rulebooks.editor.fields import (
    Fields,
    Row,
    name_rows,
    row_prefixes,
    stem_of,
    write_row,
)
from rules.club import ClubRulebook


class Declarations:
    def __init__(self, fields: Fields, categories: Categories) -> None:
        self._fields, self._categories = fields, categories
        self.rows = {
            prefix: {
                "text": fields.text(
                    f"{prefix}-text", "The owner declares", widget=forms.Textarea({"rows": 2})
                ),
                "id": fields.text(f"{prefix}-id", "Clause or name", required=False),
                "category": categories.menu(f"{prefix}-category"),
            }
            for prefix in row_prefixes(fields.typed, "declarations")
        }
        fields.row_names |= {prefix: f"Declaration {n}" for n, prefix in enumerate(self.rows, 1)}

    @staticmethod
    def write(book: ClubRulebook, typed: QueryDict) -> None:
        for number, row in enumerate(book.declarations):
            category = reference_to(book, row.category)
            write_row(typed, f"declarations-{number}", id=row.id, text=row.text, category=category)

    def read(self) -> list[Row]:
        rows = [self._fields.row(places) for places in self.rows.values()]
        for row in rows:
            row.values["category"] = self._categories.id_of(row.values["category"])
            # People write "NoR 5.2", and a short name has no spaces.
            row.values["id"] = "-".join((row.values["id"] or "").split())
        name_rows(rows, (_stem(row.values["text"] or "") for row in rows))
        return rows


def _stem(text: str) -> str:
    """Make a short name from a declaration's words, since an entry stores only the short names."""
    telling = [word for word in text.split() if len(word) > 3]
    return stem_of(" ".join(telling[:2]), "declaration")
