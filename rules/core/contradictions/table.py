"""Read the core's `relations.toml` and each standard's."""

import ast
import re
from collections import ChainMap
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from itertools import product
from math import sqrt
from typing import Any, Literal

from rules.core.discovery import interleaved, offered, read_tables

Lookup = Callable[[str], float]
_ROUNDING = 0.01


@dataclass(frozen=True)
class Term:
    """One side of a relation. Its value never falls as one of its quantities rises."""

    names: tuple[str, ...]
    value: Callable[[Lookup], float]
    # The factor and the constant, where it is one quantity times the first plus the second.
    line: tuple[float, float] | None


@dataclass(frozen=True)
class Statement:
    name: str
    test: Literal["given", "among", "below", "above"]
    operand: Any = None


@dataclass(frozen=True, eq=False)
class Relation:
    why: str
    # Both are None where the statements of `when` can never all be true.
    lesser: Term | None
    greater: Term | None
    when: tuple[Statement, ...]
    unless: tuple[Statement, ...]
    tolerance: float
    blocks: bool
    undermines: tuple[str, ...]


@cache
def _functions() -> Mapping[str, Callable[..., float]]:
    usual: dict[str, Callable[..., float]] = {"min": min, "max": max, "sqrt": sqrt}
    return ChainMap(usual, *offered("quantities", "FUNCTIONS").values())


def _formula(node: ast.expr) -> Callable[[Lookup], float]:
    match node:
        case ast.Constant(value=int() | float() as number):
            return lambda _: number
        case ast.Name() | ast.Attribute():
            name = ast.unparse(node)
            return lambda lookup: lookup(name)
        case ast.BinOp(left, ast.Add() | ast.Mult() as operator, right):
            first, second = _formula(left), _formula(right)
            if isinstance(operator, ast.Add):
                return lambda lookup: first(lookup) + second(lookup)
            return lambda lookup: first(lookup) * second(lookup)
        case ast.Call(ast.Name(id=function), arguments):
            apply, parts = _functions()[function], [_formula(each) for each in arguments]
            return lambda lookup: apply(*(part(lookup) for part in parts))
    raise ValueError(f"A relation cannot use {ast.unparse(node)}.")


def _term(text: str) -> Term:
    names = tuple(re.findall(r"\b[a-z][\w.]*+(?!\()", text))
    value = _formula(ast.parse(text, mode="eval").body)
    if len(names) != 1 or "(" in text:
        return Term(names, value, None)
    constant = value(lambda _: 0)
    return Term(names, value, (value(lambda _: 1) - constant, constant))


def _statement(text: str) -> Statement:
    match text.split(maxsplit=2):
        case [call] if call.startswith("given("):
            return Statement(call[len("given(") : -1], "given")
        case [flag]:
            return Statement(flag, "among", [True])
        case ["not", flag]:
            return Statement(flag, "among", [False])
        case [name, "in", words]:
            return Statement(name, "among", ast.literal_eval(words))
        case [name, "<" | ">" as sign, number]:
            return Statement(name, "below" if sign == "<" else "above", float(number))
    raise ValueError(f"A relation cannot state {text}.")


def _relations_in(row: Mapping[str, Any], groups: Mapping[str, list[str]]) -> Iterator[Relation]:
    used = list(dict.fromkeys(re.findall(r"\{(\w+)\}", repr(list(row.values())))))
    for members in product(*(groups[name] for name in used)):
        chosen = dict(zip(used, members, strict=True))
        lesser = greater = None
        if "holds" in row:
            lesser, greater = map(_term, row["holds"].format_map(chosen).split(" <= "))
        when, unless = (
            tuple(_statement(text.format_map(chosen)) for text in texts)
            for texts in (row.get("never") or row.get("when", ()), row.get("unless", ()))
        )
        tolerance, blocks = row.get("tolerance", _ROUNDING), row.get("blocks", True)
        undermines = tuple(row.get("undermines", ()))
        yield Relation(row["why"], lesser, greater, when, unless, tolerance, blocks, undermines)


@cache
def relations() -> tuple[Relation, ...]:
    tables = read_tables("rules.core.contradictions", "relations.toml")
    parts = [table.get("groups", {}) for table in tables]
    groups = {name: interleaved(part.get(name, ()) for part in parts) for name in ChainMap(*parts)}
    rows = interleaved(table.get("relation", ()) for table in tables)
    return tuple(each for row in rows for each in _relations_in(row, groups))
