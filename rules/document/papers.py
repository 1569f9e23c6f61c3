"""The papers that an owner may hold, and the order in which a form asks for their facts."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Group:
    """Fields that a form shows together. Those under `more` start folded away."""

    title: str
    keys: tuple[str, ...]
    intro: str = ""
    more: tuple[str, ...] = ()
    more_title: str = ""
    if_ballast_moves: bool = False


@dataclass(frozen=True)
class Paper:
    title: str
    hint: str
    groups: tuple[Group, ...]

    @property
    def keys(self) -> set[str]:
        return {key for group in self.groups for key in group.keys + group.more}

    @property
    def sections(self) -> set[str]:
        return {key.partition(".")[0] for key in self.keys}


def keys_of(section: str, names: str | Iterable[str]) -> tuple[str, ...]:
    """The dotted keys of these names, which may be given as one string of words."""
    return tuple(
        f"{section}.{name}" for name in (names.split() if isinstance(names, str) else names)
    )


def fewest_papers(papers: Mapping[str, Paper], keys: Iterable[str]) -> list[str]:
    """Papers that between them show these keys.

    Of two that serve alike, the one with fewer other sections is taken, and then the shorter.
    """
    shown = {id: paper.keys for id, paper in papers.items()}
    unshown = set(keys).intersection(set().union(*shown.values()))
    chosen = []

    def fit(id: str) -> tuple[int, int, int]:
        return len(shown[id] & unshown), -len(papers[id].sections), -len(shown[id])

    while unshown:
        best = max(shown, key=fit)
        chosen.append(best)
        unshown -= shown[best]
    return chosen
