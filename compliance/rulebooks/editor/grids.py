"""The base's limits and routes, with a cell for each category."""

from dataclasses import dataclass

from django import forms
from django.core.exceptions import ValidationError
from django.http import QueryDict

from compliance.rulebooks.editor.fields import Fields, Row, as_typed
from rules.club import ClubRulebook, LimitChoice, category_choices, limit_choices, route_choices
from rules.club.changes import changed_values

# What notices of race commonly change. The other limits are folded away.
_COMMON = (
    "stability_index",
    "lps_deg",
    "iso_category",
    "stix",
    "avs_deg",
    "righting_energy_kg_m_deg",
    "sss",
    "rmi",
)


@dataclass(frozen=True)
class Cell:
    category: str
    heading: str
    # None where the limit or route does not apply to the category.
    field: forms.BoundField | None = None
    standard: float | str | None = None

    @property
    def is_changed(self) -> bool:
        if self.field is None:
            return False
        try:
            value = self.field.field.clean(self.field.data)
        except ValidationError:
            return True
        # By identity, because a limit of 0 equals False.
        return value is not False and value not in (self.standard, None, "")

    @property
    def standard_text(self) -> str:
        return as_typed(self.standard) or "none"


@dataclass(frozen=True)
class Line:
    name: str
    label: str
    cells: list[Cell]
    unit: str = ""
    clause: str = ""

    @property
    def is_changed(self) -> bool:
        return any(cell.is_changed for cell in self.cells)


class Limits:
    def __init__(self, fields: Fields, base: str | None) -> None:
        self._fields = fields
        self._lines = [
            Line(name, limit.label, self._cells(limit, base), limit.unit, limit.clause)
            for name, limit in limit_choices(base).items()
        ]
        self.common = [line for line in self._lines if line.name.partition(".")[0] in _COMMON]
        self.others = [line for line in self._lines if line not in self.common]
        self.others_changed = any(line.is_changed for line in self.others)

    def _cells(self, limit: LimitChoice, base: str | None) -> list[Cell]:
        cells = []
        for category, heading in category_choices(base).items():
            field = None
            if category in limit.values:
                name, label = f"limit-{limit.name}-{category}", f"{limit.label}, {heading}"
                field = self._fields.quantity(name, label, limit, required=False)
                standard = as_typed(limit.values[category]) or "none"
                field.field.widget.attrs["aria-label"] = label
                if not limit.letters:
                    field.field.widget.attrs["placeholder"] = standard
            cells.append(Cell(category, heading, field, limit.values.get(category)))
        return cells

    @staticmethod
    def write(book: ClubRulebook, typed: QueryDict) -> None:
        for name, limit in limit_choices(book.base).items():
            for category, standard in limit.values.items():
                value = changed_values(book.base, book.limits, category).get(name, standard)
                typed[f"limit-{name}-{category}"] = as_typed(value)

    def read(self) -> list[Row]:
        return [
            self._fields.row({"value": cell.field}, name=line.name, category=cell.category)
            for line in self._lines
            for cell in line.cells
            if cell.field is not None and cell.is_changed
        ]


class Closures:
    def __init__(self, fields: Fields, base: str | None) -> None:
        self.lines = []
        for route in route_choices(base).values():
            cells = []
            for category, heading in category_choices(base).items():
                field = None
                if category in route.categories:
                    label = f"Close {route.title}, {heading}"
                    field = fields.tick(f"close-{route.id}-{category}", label)
                    field.field.widget.attrs["aria-label"] = label
                cells.append(Cell(category, heading, field))
            self.lines.append(Line(route.id, route.title, cells))

    @staticmethod
    def write(book: ClubRulebook, typed: QueryDict) -> None:
        for route in route_choices(book.base).values():
            for category in route.categories:
                typed[f"close-{route.id}-{category}"] = as_typed(book.closes(route.id, category))

    def read(self) -> list[Row]:
        return [
            Row({"route": line.name, "category": cell.category}, {})
            for line in self.lines
            for cell in line.cells
            if cell.is_changed
        ]
