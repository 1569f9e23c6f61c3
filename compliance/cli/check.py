"""`keelmark check`: assess the boats in a file."""

from __future__ import annotations

import gc
import json
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Any

from compliance.cli.errors import CommandError, read_file, reporting

# Every command loads this module, so the rules and the readers are imported where they are used.
if TYPE_CHECKING:
    from boats.importers.documents import FiledBoat
    from rules import Assessment, Rulebook
    from rules.advice import Advice
    from rules.core.exhibits import Exhibits

_VERDICTS = ("eligible", "ineligible", "incomplete", "out_of_scope")
_FLAGS = {"true": True, "yes": True, "false": False, "no": False}
_WIDEST_COLUMN = 28


@dataclass(frozen=True)
class _Result:
    boat: FiledBoat
    assumed: Mapping[str, Any]
    assessment: Assessment
    warnings: list[str]
    # Exhibits are made only if they are to be printed, since they would slow a long listing.
    exhibits: Exhibits | None
    # This is None unless advice was asked for.
    advice: list[Advice] | None


def register(add_parser: Callable[..., ArgumentParser]) -> None:
    parser = add_parser(
        "check",
        help="assess the boats in a boat document or a rating listing",
        epilog="Exits 0 if every boat is eligible, 1 if not, and 2 for bad input.",
    )
    add = parser.add_argument
    add("file", type=Path, metavar="FILE", help="JSON or TOML, or an ORC or IRC listing")
    add("--rulebook", required=True, metavar="ID", help="such as ya-2005, or a club's own file")
    add("--category", required=True, metavar="C", help="one of the rulebook's categories")
    add(
        "--assume",
        action="append",
        default=[],
        metavar="KEY=VALUE",
        help="a fact for each boat that lacks it, such as ballast=fixed",
    )
    add("--accept-screening-value", action="store_true", help="let D.5.2 stand in for an RMI test")
    add("--event-date", type=_iso_date, metavar="YYYY-MM-DD", help="for a certificate's age")
    add("--event-ends-on", type=_iso_date, metavar="YYYY-MM-DD", help="for a certificate's expiry")
    add("--sheet", metavar="NAME", help="the sheet of a workbook to read")
    add("--advise", action="store_true", help="add the ways for each boat to qualify")
    add("--json", action="store_true", help="print a list of results, with all the working")
    add("--exhibits", action="store_true", help="with --json, add the charts and tables as data")
    parser.set_defaults(run=run)


def _iso_date(text: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise ArgumentTypeError(f"{text} is not a date in the form YYYY-MM-DD") from None


def run(options: Namespace) -> int:
    # Every result is kept to the end, so the collector would only scan them over and over.
    # Advice makes garbage of its own, which has to be collected.
    if not options.advise:
        gc.disable()
    try:
        return _check(options)
    finally:
        gc.enable()


def _check(options: Namespace) -> int:
    from boats.importers.documents import read_boats
    from boats.importers.errors import ReadError
    from rules import RulesError

    first_day, last_day = options.event_date, options.event_ends_on
    if first_day and last_day and last_day < first_day:
        raise CommandError(f"--event-ends-on {last_day} is before --event-date {first_day}.")
    with reporting(ReadError, RulesError):
        rulebook = _rulebook(options.rulebook)
        category = rulebook.category_id(options.category)
        assumptions = _assumptions(options.assume)
        file = read_boats(read_file(options.file), str(options.file), sheet=options.sheet)
    results = _assessed(file.boats, rulebook, category, assumptions, options)
    if options.json:
        # A line for each boat: indenting makes a large listing several times slower.
        lines = (json.dumps(_as_dict(result, bool(assumptions))) for result in results)
        print("[", ",\n".join(lines), "]", sep="\n")
    else:
        counts = Counter[str](result.assessment.verdict for result in results)
        shown = [verdict for verdict in _VERDICTS if counts[verdict] or verdict != "out_of_scope"]
        print(", ".join(f"{counts[verdict]} {_words(verdict)}" for verdict in shown))
        print(f"{rulebook.title} ({rulebook.id}), {rulebook.categories[category]}")
        if rulebook.caveat:
            print(rulebook.caveat)
        print("\n".join([*_terms(results, assumptions, options), *_boats(results)]))
    for warning in file.warnings:
        print(f"keelmark: warning: {options.file}: {warning}", file=sys.stderr)
    return 0 if all(result.assessment.verdict == "eligible" for result in results) else 1


def _rulebook(name: str) -> Rulebook:
    from boats.importers.decoding import decode
    from rules import RULEBOOKS, RulesError, get_rulebook

    path = Path(name)
    if name.lower() in RULEBOOKS or not (path.suffix or path.name != name or path.is_file()):
        return get_rulebook(name.lower())
    from rules.club import build, parse_rulebook

    text = decode(read_file(path), name).content
    with reporting(RulesError, place=name):
        return build(parse_rulebook(text))


def _assumptions(pairs: list[str]) -> dict[str, Any]:
    from rules import clean_document
    from rules.document.keys import flatten, nest

    assumed: dict[str, Any] = {}
    for pair in pairs:
        key, _, text = (part.strip() for part in pair.partition("="))
        with reporting(ValueError, place=f"--assume {pair}"):
            if not key or not text:
                raise ValueError("Write it as KEY=VALUE, such as ballast=fixed.")
            fact = flatten(clean_document(nest({key: _value(key, text)})))
            if assumed.setdefault(key, fact[key]) != fact[key]:
                raise ValueError(f"{key} is already assumed to be something else.")
    return assumed


def _value(key: str, text: str) -> Any:
    from boats.importers.numbers import parse_number
    from rules.document.keys import FACTS

    spec = FACTS.get(key)
    if spec is None or spec.kind == "flag":
        return _FLAGS.get(text.lower(), text)
    if spec.kind == "number":
        return parse_number(text)
    if spec.kind == "curve":
        raise ValueError("A GZ curve cannot be assumed. Put it in the boat document.")
    return next((choice for choice in spec.choices if choice.lower() == text.lower()), text)


def _assessed(
    boats: list[FiledBoat],
    rulebook: Rulebook,
    category: str,
    assumptions: Mapping[str, Any],
    options: Namespace,
) -> list[_Result]:
    from boats.flags.expiry import expiry_warnings
    from rules import RulesError, Terms, assess, exhibits_for
    from rules.document.keys import flatten, nest

    terms = Terms(
        accept_screening_value=options.accept_screening_value,
        event_date=options.event_date,
        event_ends_on=options.event_ends_on,
    )
    sections = {key.partition(".")[0] for key in assumptions}
    with_exhibits = options.exhibits if options.json else len(boats) == 1
    results = []
    for boat in boats:
        facts = flatten({name: boat.document.get(name) for name in sections})
        assumed = {key: value for key, value in assumptions.items() if not _known(key, facts)}
        document = boat.document | nest(facts | assumed)
        try:
            exhibits = exhibits_for(document, rulebook, category) if with_exhibits else None
            assessment = assess(document, rulebook, category, terms=terms)
            advice = None
            if options.advise:
                from rules.advice import Case, advise

                advice = advise(Case.of(document, rulebook, category, terms=terms))
            expired = expiry_warnings(document, terms.event_ends_on)
            warnings = [*boat.warnings, *assessment.warnings, *expired]
            results.append(_Result(boat, assumed, assessment, warnings, exhibits, advice))
        except RulesError as error:
            where = ", ".join(filter(None, (str(options.file), boat.place)))
            raise CommandError(f"{where}: {'With --assume, ' if assumed else ''}{error}") from None
    return results


def _known(key: str, facts: Mapping[str, Any]) -> bool:
    if "declarations." in key:
        # A declaration covers its sub-clauses.
        return any(f"{key}.".startswith(f"{known}.") for known in facts)
    return key in facts


def _as_dict(result: _Result, assuming: bool) -> dict[str, Any]:
    data = result.assessment.to_dict() | {"warnings": result.warnings}
    if result.exhibits is not None:
        data["exhibits"] = result.exhibits.to_dict()
    if result.advice is not None:
        data["advice"] = [item.to_dict() for item in result.advice]
    return data | {"assumed": result.assumed} if assuming else data


def _words(status: str) -> str:
    return status.replace("_", " ")


def _terms(
    results: list[_Result], assumptions: Mapping[str, Any], options: Namespace
) -> Iterator[str]:
    for key, value in assumptions.items():
        count = sum(key in result.assumed for result in results)
        text = str(value).lower() if isinstance(value, bool) else value
        yield f"Assumed where unknown: {key}={text} ({count} of {len(results)})"
    if options.accept_screening_value:
        yield "The screening value is accepted."
    if options.event_date:
        yield f"Event date: {options.event_date}"
    if options.event_ends_on:
        yield f"Event's last day: {options.event_ends_on}"


def _boats(results: list[_Result]) -> Iterator[str]:
    labels = [_label(result) for result in results]
    widths = [min(_WIDEST_COLUMN, max(map(len, column))) for column in zip(*labels, strict=True)]
    groups: dict[str, list[str]] = {verdict: [] for verdict in _VERDICTS}
    for result, label in zip(results, labels, strict=True):
        cells = [text.ljust(width) for text, width in zip(label, widths, strict=True) if width]
        lines = groups[result.assessment.verdict]
        lines.append("  ".join(["", *cells, result.assessment.summary]))
        lines.extend(f"    Warning: {warning}" for warning in result.warnings)
        lines.extend(f"    {n}. {item.text}" for n, item in enumerate(result.advice or (), 1))
    for verdict, lines in groups.items():
        if lines:
            yield from ("", _words(verdict).capitalize(), *lines)
    if len(results) == 1:
        yield from _working(results[0].assessment)
        yield from _tables(results[0].exhibits)


def _tables(exhibits: Exhibits | None) -> Iterator[str]:
    for table in exhibits.tables if exhibits else ():
        yield from ("", table.title, *(f"  {label}: {value}" for label, value in table.rows))
        if table.note:
            yield f"  {table.note}"


def _label(result: _Result) -> tuple[str, str]:
    from boats.importers.cells import clean_cell

    name = result.boat.listed_name or result.assessment.name or result.boat.place
    return clean_cell(result.assessment.sail_number or ""), clean_cell(name)


def _working(assessment: Assessment) -> Iterator[str]:
    if assessment.grading:
        yield from ("", assessment.grading.summary)
    for route in assessment.routes:
        yield from ("", f"{route.title}: {_words(route.status)}")
        if route.note:
            yield f"  {route.note}"
        if route.status == "no_evidence":
            continue
        for check in route.checks:
            if check in route.contradictions:
                yield f"  {check.status:<8}{check.shortfall}"
                continue
            needs = f", needs {check.required_text}" if check.required_text else ""
            actual = check.actual_text or "unknown"
            yield f"  {check.status:<8}{check.title}: {actual}{needs} ({check.clause})"
        if route.status == "incomplete":
            disputed = [key for check in route.contradictions for key in check.contradicting]
            if absent := [key for key in route.missing if key not in disputed]:
                yield f"  Missing: {', '.join(absent)}"
            if disputed:
                yield f"  To correct: {', '.join(dict.fromkeys(disputed))}"
    for declaration in assessment.entry_declarations:
        if not declaration.given:
            yield from ("", f"Still to declare ({declaration.clause}): {declaration.text}.")
