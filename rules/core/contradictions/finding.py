"""A contradiction between facts, in words."""

from collections.abc import Iterable
from dataclasses import dataclass

from rules.core.text.display import in_a_list
from rules.document.keys import Facts, spec_of
from rules.document.model import SECTIONS

_MOST_NAMED = 4
_REPEATING = tuple(f"{key}.{name}." for key, each in SECTIONS.items() for name in each.repeating)
_TAGS = {key: each.tag for key, each in SECTIONS.items()}


@dataclass(frozen=True)
class Contradiction:
    # The facts that cannot all be true. A form shows the warning beside the first.
    keys: tuple[str, ...]
    # The sentence names each fact with its value, and says why.
    sentence: str
    # The same in words that stand beside the first fact.
    warning: str
    # False where a warning is enough.
    blocks: bool = True
    # A route that reads one of these cannot pass. They are `keys`, unless they are given.
    undermines: tuple[str, ...] = ()


def name_fact(facts: Facts, key: str) -> str:
    """A fact's label and value, such as: “Ballast” (Fixed keel)."""
    spec = spec_of(key)
    details = [] if spec.kind in ("curve", "rows") else [spec.show(facts[key])]
    if key.startswith(_REPEATING):
        details.append(spec.section[0].lower() + spec.section[1:])
    elif tag := _TAGS.get(key.partition(".")[0]):
        details.append(tag)
    return f"“{spec.label}” ({', '.join(details)})" if details else f"“{spec.label}”"


def name_facts(facts: Facts, keys: Iterable[str]) -> str:
    names = [name_fact(facts, key) for key in keys]
    if len(names) > _MOST_NAMED + 1:
        names[_MOST_NAMED:] = [f"{len(names) - _MOST_NAMED} more figures"]
    return in_a_list(names)


def between(facts: Facts, keys: tuple[str, ...], why: str, *, blocks: bool = True) -> Contradiction:
    sentence = f"{name_facts(facts, keys)} cannot {'all' if keys[2:] else 'both'} be right. {why}"
    warning = f"This does not agree with {name_facts(facts, keys[1:])}. {why}"
    return Contradiction(keys, sentence, warning, blocks)
