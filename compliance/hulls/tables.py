"""A study's figures and inputs as tables of text, for its page and its calculation sheet."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from boats.hydrostatics.crossings import NEVER_DEG
from boats.hydrostatics.study.parse import STUDY
from rules.core.text.display import places_apart, round_down, with_unit
from rules.document.schema import FieldSpec

Figures = Mapping[str, Any]
# A label, the dotted path to the figure, its unit and its decimal places.
Row = tuple[str, str, str, int]


@dataclass(frozen=True)
class Table:
    title: str
    headings: Sequence[str]
    rows: Sequence[Sequence[str]]
    note: str = ""


# The short name of each loading condition, by its key in a study's result.
CONDITION_NAMES = {
    "minimum_operating": "Minimum operating",
    "loaded_arrival": "Loaded arrival",
    "maximum_load": "Maximum load",
    "sailing": "Sailing trim",
}
_CONDITION: tuple[Row, ...] = (
    ("Mass", "upright.mass_kg", "kg", 0),
    ("VCG (z)", "upright.vcg_m", "m", 3),
    ("LCG (x)", "upright.lcg_m", "m", 3),
    ("TCG (y)", "upright.tcg_m", "m", 3),
    ("Margin in the VCG", "vcg_margin_m", "m", 3),
    ("Free surface in the VCG", "free_surface_m", "m", 3),
    ("Angle of vanishing stability", "worst.avs_deg", "°", 1),
    ("Area under the curve (m·deg)", "worst.gz_area_m_deg", "", 2),
    ("GZ at 90°", "worst.gz90_m", "m", 3),
    ("Knockdown recovery (FKR)", "worst.fkr", "", 2),
)
_UPRIGHT: tuple[Row, ...] = (
    ("Displaced volume", "volume_m3", "m³", 3),
    ("Draught", "draft_m", "m", 3),
    ("Draught of the canoe body", "canoe_draft_m", "m", 3),
    ("Waterline (z)", "waterline_z_m", "m", 3),
    ("Trim", "trim_deg", "°", 2),
    ("Waterline length", "waterline_length_m", "m", 3),
    ("Waterline beam", "waterline_beam_m", "m", 3),
    ("Freeboard amidships", "freeboard_m", "m", 3),
    ("Centre of buoyancy (x)", "lcb_m", "m", 3),
    ("Centre of buoyancy (z)", "vcb_m", "m", 3),
    ("Waterplane area", "waterplane_area_m2", "m²", 2),
    ("Centre of flotation (x)", "lcf_m", "m", 3),
    ("Waterplane moment, in heel", "transverse_moment_m4", "m⁴", 2),
    ("Waterplane moment, in trim", "longitudinal_moment_m4", "m⁴", 1),
    ("Wetted area", "wetted_area_m2", "m²", 2),
    ("BM", "bm_m", "m", 3),
    ("GM", "gm_m", "m", 3),
    ("GM in trim", "longitudinal_gm_m", "m", 2),
)
_FLOODING: tuple[Row, ...] = (
    ("Any opening (φD)", "worst.downflooding_deg.any", "°", 1),
    ("By area (φDA)", "worst.downflooding_deg.area", "°", 1),
    ("Main hatch (φDH)", "worst.downflooding_deg.hatch", "°", 1),
    ("Cockpit (φDC)", "worst.downflooding_deg.cockpit", "°", 1),
    ("Height of the lowest opening", "downflooding_height_m", "m", 3),
)
_LONGITUDINAL: tuple[Row, ...] = (
    ("Stem head goes under at", "stem_immersion_deg", "°", 1),
    ("Limiting trim", "limiting_trim_deg", "°", 1),
    ("Moment at that trim (kN·m)", "limiting_moment_kn_m", "", 1),
    ("Area to that trim (kN·m·rad)", "area_kn_m_rad", "", 2),
    ("GM at that trim, bow down", "bow_down.gm_m", "m", 3),
    ("GM at that trim, stern down", "stern_down.gm_m", "m", 3),
)
_SETTING: tuple[Row, ...] = (
    ("Mass", "mass_kg", "kg", 0),
    ("List", "list_deg", "°", 1),
    ("AVS, ballast to windward", "windward.avs_deg", "°", 1),
    ("AVS, to leeward", "leeward.avs_deg", "°", 1),
    ("GZ at 90°, to windward", "windward.gz90_m", "m", 3),
    ("GZ at 90°, to leeward", "leeward.gz90_m", "m", 3),
    ("FKR, to windward", "windward.fkr", "", 2),
    ("FKR, to leeward", "leeward.fkr", "", 2),
    ("Area to 90°, to windward (m·deg)", "windward.area_to_90_m_deg", "", 2),
    ("Area to 90°, to leeward (m·deg)", "leeward.area_to_90_m_deg", "", 2),
)
_INCLINING: tuple[Row, ...] = (
    ("GM as inclined", "gm_m", "m", 3),
    ("Its standard error", "gm_standard_error_m", "m", 3),
    ("Scatter of the readings", "scatter_deg", "°", 3),
    ("Mass as inclined", "as_inclined.mass_kg", "kg", 0),
    ("VCG as inclined", "as_inclined.vcg_m", "m", 3),
    ("Light craft: mass", "light_craft.mass_kg", "kg", 0),
    ("Light craft: VCG", "light_craft.vcg_m", "m", 3),
    ("Light craft: LCG", "light_craft.lcg_m", "m", 3),
)
_PART: tuple[Row, ...] = (
    ("Mass", "mass_kg", "kg", 1),
    ("x", "lcg_m", "m", 3),
    ("y", "tcg_m", "m", 3),
    ("z", "vcg_m", "m", 3),
)
# These are held against a minimum, so they are never rounded up.
_ROUNDED_DOWN = ("avs_deg", "fkr")


def shown(value: float | None, unit: str, places: int) -> str:
    if value is None:
        return ""
    return with_unit(f"{value:z,.{places}f}".replace("-", "−"), unit)


def _cell(figures: Figures, row: Row) -> str:
    _, path, unit, places = row
    value: Any = figures
    for name in path.split("."):
        value = value[name] if value else None
    if value is not None and path.endswith(_ROUNDED_DOWN):
        places = places_apart(value, places, rounding=round_down)
        value = round_down(value, places)
    return _flooding(value) if "downflooding_deg" in path else shown(value, unit, places)


def vanishing(curve: Figures) -> str:
    return _cell({"avs_deg": curve["avs_at_least_deg"]}, ("", "avs_deg", "°", 1))


def _flooding(angle: float | None) -> str:
    return "Never" if angle == NEVER_DEG else shown(angle, "°", places_apart(angle or 0, 1))


def _rows(rows: Iterable[Row], columns: Iterable[Figures]) -> list[list[str]]:
    columns = list(columns)
    filled = ([row[0], *(_cell(column, row) for column in columns)] for row in rows)
    return [cells for cells in filled if any(cells[1:])]


def condition_tables(result: Figures) -> dict[str, Table]:
    """Tables with a column for each loading condition. One with nothing to say is left out."""
    conditions = list(result["conditions"].values())
    headings = ["Figure", *(CONDITION_NAMES[key] for key in result["conditions"])]
    worst = "Each is the worst of both sides, and of every setting of any moveable ballast."
    tables = {
        "conditions": Table("Loading conditions", headings, _rows(_CONDITION, conditions), worst),
        "upright": Table(
            "Upright hydrostatics", headings, _rows(_UPRIGHT, (c["upright"] for c in conditions))
        ),
        "flooding": Table(
            "Downflooding",
            headings,
            [*_immersions(conditions), *_rows(_FLOODING, conditions)],
            "" if result["inputs"]["openings"] else "No opening is listed.",
        ),
        "longitudinal": Table(
            "Righting against trim",
            headings,
            _rows(_LONGITUDINAL, (each["longitudinal"] for each in conditions)),
        ),
    }
    return {id: table for id, table in tables.items() if table.rows}


def _immersions(conditions: Sequence[Figures]) -> Iterator[list[str]]:
    curves = [each["curves"].values() for each in conditions]
    edges = (
        min(curve[side]["deck_edge_deg"] for curve in own for side in ("windward", "leeward"))
        for own in curves
    )
    yield ["Deck edge goes under", *map(_flooding, edges)]
    for index, opening in enumerate(conditions[0]["opening_heights"]):
        angles = (
            min(c["openings"][index][way] for c in own for way in ("positive_deg", "negative_deg"))
            for own in curves
        )
        yield [f"“{opening['name']}” goes under", *map(_flooding, angles)]


def setting_tables(result: Figures) -> list[Table]:
    """A table for each condition whose ballast moves, with a row for each way of setting it."""
    columns = [each for each in _SETTING if result["inputs"].get("rig") or "fkr" not in each[1]]
    return [
        Table(
            condition["label"],
            ["Ballast", *(column[0] for column in columns)],
            [[curve["label"], *(_cell(curve, column) for column in columns)] for curve in curves],
        )
        for condition in result["conditions"].values()
        if len(curves := condition["curves"].values()) > 1
    ]


def part_tables(result: Figures) -> list[Table]:
    return [
        Table(
            condition["label"],
            ["Part", *(row[0] for row in _PART)],
            [[part["name"], *(_cell(part, row) for row in _PART)] for part in condition["parts"]],
        )
        for condition in result["conditions"].values()
        if len(condition["parts"]) > 1
    ]


def inclining_tables(result: Figures) -> list[Table]:
    if not (test := result["inclining"]):
        return []
    readings = [
        [str(n), shown(moment, "kg·m", 1), shown(tangent, "", 4), shown(residual, "°", 3)]
        for n, ((moment, tangent), residual) in enumerate(
            zip(test["points"], test["residuals_deg"], strict=True), 1
        )
    ]
    return [
        Table("What it gives", ["Figure", "Value"], _rows(_INCLINING, [test])),
        Table("Readings", ["Reading", "Moment", "Tangent of heel", "Off the line"], readings),
    ]


def input_tables(given: Figures, section: FieldSpec = STUDY, title: str = "") -> Iterator[Table]:
    """Tables of every input that was given, or that took its default."""
    filled = [(part, given[name]) for name, part in section.parts.items() if name in given]
    if plain := [[p.label, p.show(v)] for p, v in filled if p.kind not in ("section", "rows")]:
        yield Table(title or "Settings", ["Input", "Value"], plain)
    for part, value in filled:
        name = f"{title}: {part.label}" if title else part.label
        if part.kind == "section":
            yield from input_tables(value, part, name)
        elif part.columns and value:
            headings, *rows = part.table(value)
            yield Table(name, headings, rows)
        elif part.row and value:
            yield Table(name, ["Value"], [[part.row.show(each)] for each in value])


def tables_of(result: Figures) -> dict[str, Any]:
    """Every table of a study, by the name that its page and its sheet give it."""
    return {
        "tables": condition_tables(result),
        "parts": part_tables(result),
        "settings": setting_tables(result),
        "inclining": inclining_tables(result),
        "inputs": list(input_tables(result["inputs"])),
    }
