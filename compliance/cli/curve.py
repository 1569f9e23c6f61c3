"""`keelmark curve`: the figures of a GZ table."""

import json
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import Any

from compliance.cli.errors import read_file, reporting


def register(add_parser: Callable[..., ArgumentParser]) -> None:
    parser = add_parser("curve", help="read a GZ table and print its figures")
    add = parser.add_argument
    add("file", type=Path, metavar="FILE", help="heel against lever or moment, as text or .xlsx")
    add("--mass", type=mass, metavar="KG", help="the boat's mass, for a table of moments")
    add("--unit", metavar="U", help="for a table that states none: m, mm, ft, kg.m, kN.m, ...")
    add("--sheet", metavar="NAME", help="the sheet of a workbook to read")
    add("--json", action="store_true", help="print the points and every figure")
    parser.set_defaults(run=run)


def number(text: str, *, thousands: bool = False) -> float:
    from boats.importers.numbers import parse_number

    try:
        return parse_number(text, thousands=thousands)
    except ValueError as error:
        raise ArgumentTypeError(str(error)) from None


def mass(text: str) -> float:
    return number(text, thousands=True)


def run(options: Namespace) -> int:
    from boats.importers.errors import ReadError
    from boats.importers.gz import read_gz

    with reporting(ReadError):
        table = read_gz(
            read_file(options.file),
            str(options.file),
            mass_kg=options.mass,
            unit=options.unit,
            sheet=options.sheet,
        )
    figures = table.curve.to_dict() | {"warnings": [*table.warnings, *table.curve.warnings]}
    if options.json:
        print(json.dumps(figures))
        return 0
    for label, text in figure_rows(figures):
        print(f"{label:<22}{text}")
    for warning in figures["warnings"]:
        print(f"Warning: {warning}")
    return 0


def fixed(value: float, places: int) -> str:
    """Format a figure to so many places, or to more if it would look like a round limit."""
    from rules.core.text.display import places_apart

    return f"{value:z.{places_apart(value, places)}f}"


def figure_rows(figures: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
    def angle(value: float | None) -> str:
        return "unknown" if value is None else f"{fixed(value, 1)}°"

    def lever(value: float | None) -> str:
        return "unknown" if value is None else f"{value:z.3f} m"

    least, area, points = figures["avs_at_least_deg"], figures["gz_area_m_deg"], figures["gz"]
    bounded = figures["avs_deg"] is None and least > 0
    yield "Vanishing angle", f"at least {angle(least)}" if bounded else angle(figures["avs_deg"])
    yield "Greatest GZ", f"{lever(figures['max_gz_m'])} at {angle(figures['max_gz_deg'])}"
    yield "GZ at 90°", lever(figures["gz90_m"])
    if not figures["symmetric"]:
        yield "GZ at -90°", lever(figures["gz_minus_90_m"])
        yield "Angle of list", angle(figures["list_deg"])
    yield "Positive area", "unknown" if area is None else f"{area:.2f} m·deg"
    if capsizes := figures["capsize_points_deg"]:
        yield "Capsizes at", ", ".join(map(angle, capsizes))
    if rests := figures["inverted_equilibria_deg"]:
        yield "Rests inverted at", ", ".join(map(angle, rests))
    yield "Self-righting", {True: "yes", False: "no", None: "unknown"}[figures["self_righting"]]
    shape = "symmetric" if figures["symmetric"] else "not symmetric"
    yield "Curve", f"{len(points)} points, {points[0][0]:g}° to {points[-1][0]:g}°, {shape}"
