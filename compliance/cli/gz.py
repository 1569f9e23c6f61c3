"""`keelmark gz`: stability from a hull file."""

import json
import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Any

from compliance.cli.curve import figure_rows, fixed, mass, number
from compliance.cli.errors import CommandError, read_file, reporting

if TYPE_CHECKING:
    from boats.hydrostatics import Hull
    from boats.hydrostatics.study import Study

Figures = Mapping[str, Any]

MOST_ANGLES = 5000
TABLE_ROWS = 37
LOAD_OPTIONS = ("mass", "vcg", "lcg", "tcg", "density", "angles")


def register(add_parser: Callable[..., ArgumentParser]) -> None:
    parser = add_parser("gz", help="calculate a GZ curve from a hull file")
    # Otherwise argparse takes -180:180:1 or -x,z for an option.
    parser._negative_number_matcher = re.compile(r"-([.,]?\d|[xyzXYZ]\b)")
    add = parser.add_argument
    add("hull", type=Path, metavar="HULL", help="STL, OBJ, ORC .off or a CSV table of offsets")
    add("--mass", type=mass, metavar="KG", help="the boat's mass")
    add("--vcg", type=number, metavar="M", help="the centre of gravity's z, from the file's origin")
    add("--lcg", type=number, metavar="M", help="its x; without it the boat floats level")
    add("--tcg", type=number, metavar="M", help="its y; without it, on the centreline")
    add("--density", type=number, metavar="KG_M3", help="of the water; 1025 if not given")
    add("--angles", type=_angles, metavar="FROM:TO:STEP", help="or a list, such as 0,30,60")
    add("--study", type=Path, metavar="FILE", help="a whole study, as JSON or TOML, in their place")
    add("--units", default="m", metavar="U", help="of the hull file: m, cm, mm, ft or in")
    add("--axes", metavar="A,B", help="the file's axis along the boat and the one up, such as x,y")
    add("--scale", type=number, default=1.0, metavar="N", help="10 for a model drawn at 1:10")
    add("--json", action="store_true", help="print the points and every figure")
    add("--csv", type=Path, metavar="FILE", help="write the curves as a table")
    add("--svg", type=Path, metavar="FILE", help="write the curves as a chart")
    parser.set_defaults(run=run)


def _angles(text: str) -> list[float]:
    if ":" not in text:
        angles = sorted({number(part.strip()) for part in text.split(",")})
    else:
        if len(parts := [number(part.strip()) for part in text.split(":")]) != 3:
            raise ArgumentTypeError("Give FROM:TO:STEP, such as 0:180:1.")
        first, last, step = parts
        if step <= 0 or last < first:
            raise ArgumentTypeError("The angles must rise, by a step above zero.")
        count = int(min((last - first) / step + 1e-9, MOST_ANGLES)) + 1
        angles = [round(first + index * step, 9) for index in range(count)]
    if len(angles) > MOST_ANGLES:
        raise ArgumentTypeError(f"Give at most {MOST_ANGLES} angles.")
    if angles[0] < -180 or angles[-1] > 180:
        raise ArgumentTypeError("Angles of heel run from -180 to 180.")
    return angles


def run(options: Namespace) -> int:
    from boats.hydrostatics import CalculationError, HullError, load_hull

    _check_outputs(options)
    study = _study(options)
    with reporting(HullError), reporting(CalculationError, place=options.study or options.hull):
        hull = load_hull(options.hull, options.units, axes=options.axes, scale=options.scale)
        figures = _of_study(hull, study) if study else _of_load(hull, options)
    _write_files(figures, options)
    if options.json:
        print(json.dumps(figures))
        return 0
    for line in _study_text(figures["study"]) if study else _load_text(figures):
        print(line)
    for word, key in (("Repaired", "repairs"), ("Warning", "warnings")):
        for sentence in figures[key]:
            print(f"{word}: {sentence}")
    return 0


def _check_outputs(options: Namespace) -> None:
    taken = [path.resolve() for path in (options.hull, options.study) if path]
    for path in filter(None, (options.csv, options.svg)):
        if path.resolve() in taken:
            raise CommandError(f"{path}: This file is named twice, and would be overwritten.")
        taken.append(path.resolve())


def _study(options: Namespace) -> "Study | None":
    if options.study is None:
        if options.mass is None or options.vcg is None:
            raise CommandError("Give --mass and --vcg, or a --study file.")
        return None
    from boats.hydrostatics.study import read_study
    from boats.importers.errors import ReadError

    if given := [f"--{name}" for name in LOAD_OPTIONS if getattr(options, name) is not None]:
        raise CommandError(f"A study sets its own load and angles. Leave out {', '.join(given)}.")
    with reporting(ReadError):
        return read_study(read_file(options.study), str(options.study))


def _of_load(hull: "Hull", options: Namespace) -> dict[str, Any]:
    from boats.hydrostatics.floating import SEA_WATER_KG_M3, Afloat
    from boats.hydrostatics.shape import Shape
    from boats.hydrostatics.upright import measure, warnings_about
    from rules import CurveError, GzCurve

    afloat = Afloat(hull, SEA_WATER_KG_M3 if options.density is None else options.density)
    shape, warnings = Shape.of(hull), list(hull.warnings)
    if options.tcg is None and shape.centreline_m:
        warnings.append(
            f"The hull's middle is at y = {shape.centreline_m:.3f} m. TCG is put there."
        )
    tcg_m = shape.centreline_m if options.tcg is None else options.tcg
    weight = afloat.weight(options.mass, options.vcg, options.lcg, tcg_m)
    angles = options.angles or range(0 if afloat.is_symmetric(weight) else -180, 181)
    righting, upright = afloat.curve(weight, angles), measure(afloat, shape, weight)
    warnings += warnings_about(upright, shape)
    try:
        figures = GzCurve(righting.points).to_dict()
    except CurveError as error:
        warning = f"No figures are read from these levers. {error}"
        figures = {"gz": righting.points, "avs_deg": None, "warnings": [warning]}
    return figures | {
        "trim_deg": (righting.trims_deg.round(6) + 0.0).tolist(),
        "upright": asdict(upright),
        "repairs": list(hull.repairs),
        "warnings": [*warnings, *figures["warnings"]],
    }


def _of_study(hull: "Hull", study: "Study") -> dict[str, Any]:
    from boats.hydrostatics.study import facts_of, run_study
    from rules import GzCurve

    result = run_study(hull, study)
    first = next(iter(result["conditions"].values()))
    return GzCurve(first["curves"][first["main_curve"]]["gz"]).to_dict() | {
        "upright": first["upright"],
        "repairs": list(hull.repairs),
        "warnings": [*result["preliminary"], *result["warnings"]],
        "facts": None if result["preliminary"] else facts_of(result),
        "study": result,
    }


def _curve_name(result: Figures, condition: Figures, curve: Figures) -> str:
    setting = f": {curve['label'].lower()}" if result["ballast"] else ""
    return f"{condition['label']}{setting}"


def _write_files(figures: Figures, options: Namespace) -> None:
    from boats.hydrostatics import export

    if result := figures.get("study"):
        curves = {
            _curve_name(result, condition, each): each["gz"]
            for condition in result["conditions"].values()
            for each in condition["curves"].values()
            if each["positions"]
        }
    else:
        load = "{mass_kg:,.6g} kg, LCG {lcg_m:z.3f} m, VCG {vcg_m:z.3f} m"
        curves = {load.format_map(figures["upright"]): figures["gz"]}
    if options.csv:
        _write(options.csv, export.gz_csv(curves))
    if options.svg:
        plots = [export.gz_plot(f"Calculated from {options.hull.name}", curves)]
        if result and result["inclining"]:
            plots.append(export.inclining_plot(result["inclining"]))
        _write(options.svg, export.svg(plots))


def _write(path: Path, text: str) -> None:
    with reporting(OSError, place=path):
        path.write_text(text, encoding="utf-8", errors="replace")


def _table(rows: Iterable[tuple[str, str]]) -> list[str]:
    return [f"{label:<22}{text}" for label, text in rows]


def _upright_rows(upright: Figures) -> Iterator[tuple[str, str]]:
    for label, text in (
        ("Displacement", "{mass_kg:,.1f} kg, {volume_m3:,.3f} m³"),
        ("Centre of gravity", "x {lcg_m:z.3f} m, y {tcg_m:z.3f} m, z {vcg_m:z.3f} m"),
        ("Draught", "{draft_m:.3f} m, at {trim_deg:z.2f}° of trim"),
        ("Waterline", "{waterline_length_m:.3f} m by {waterline_beam_m:.3f} m"),
        ("Wetted area", "{wetted_area_m2:,.2f} m²"),
        ("GM", "{gm_m:z.3f} m"),
    ):
        yield label, text.format_map(upright)
    if upright["freeboard_m"] is not None:
        yield "Freeboard amidships", f"{upright['freeboard_m']:z.3f} m"


def _load_text(figures: Figures) -> Iterator[str]:
    if "sides" in figures:
        yield from _table(figure_rows(figures))
    yield from _table(_upright_rows(figures["upright"]))
    yield f"\n{'Heel':>7}{'GZ (m)':>10}{'Trim':>9}"
    rows = list(zip(figures["gz"], figures["trim_deg"], strict=True))
    stride = max(1, -(-(len(rows) - 1) // (TABLE_ROWS - 1)))
    for (angle, lever), trim in [*rows[:-1:stride], rows[-1]]:
        yield f"{angle:6g}°{lever:z10.4f}{trim:z8.2f}°"


def _study_text(result: Figures) -> Iterator[str]:
    if test := result["inclining"]:
        gm = f"{test['gm_m']:.3f} ± {test['gm_standard_error_m']:.3f} m"
        yield "Inclining experiment"
        yield from _table([("GM as inclined", gm), ("Scatter", f"{test['scatter_deg']:.3f}°")])
        yield ""
    for condition in result["conditions"].values():
        main = condition["curves"][condition["main_curve"]]
        yield _curve_name(result, condition, main)
        yield from _table(figure_rows(main))
        yield from _table(_condition_rows(condition, main))
        yield from _table(_upright_rows(condition["upright"]))
        yield ""


def _condition_rows(condition: Figures, main: Figures) -> Iterator[tuple[str, str]]:
    worst = condition["worst"]
    if len(condition["curves"]) > 1:
        yield "Least vanishing angle", f"{fixed(worst['avs_deg'], 1)}°, of any ballast setting"
    for label, key, places, unit in (
        ("Deck edge immerses", "deck_edge_deg", 1, "°"),
        ("FKR", "fkr", 3, ""),
        ("Area to 90°", "area_to_90_m_deg", 2, " m·deg"),
    ):
        if main["windward"][key] is not None:
            one, other = (fixed(main[s][key], places) + unit for s in ("windward", "leeward"))
            yield label, one if one == other else f"{one} at positive heel, {other} at negative"
    flooding = worst["downflooding_deg"].items()
    if angles := [f"{name} {fixed(at, 1)}°" for name, at in flooding if at is not None]:
        yield "Downflooding", ", ".join(angles)
        yield "Downflooding height", f"{condition['downflooding_height_m']:z.3f} m"
    if (blri := condition["blri"]) and blri["index"] is not None:
        yield "BLRI, calculated", fixed(blri["index"], 3)
    if along := condition["longitudinal"]:
        text = "{area_kn_m_rad:,.2f} kN·m·rad, to {limiting_trim_deg:.1f}° bow down"
        yield "Longitudinal area", text.format_map(along)
