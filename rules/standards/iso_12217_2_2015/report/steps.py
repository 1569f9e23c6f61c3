"""Which options are open to a boat, and the steps that a form leads its owner through."""

from dataclasses import dataclass, replace

from rules.core.alternatives import missing_in
from rules.core.sheet import Sheet
from rules.document.keys import place_of
from rules.document.parse import read_facts
from ..attempts import CATEGORIES, Attempt, for_hull
from ..edition import LIMITS
from ..flooding.openings import opening_parts
from ..multihulls.inversion import SIDEHULL, susceptible
from ..multihulls.righting import CENTRES_BEAM
from ..options import OPTIONS
from ..requirements import WATER_SEEN_FROM_HELM
from . import groups
from .groups import ARRIVAL, LIGHTEST, STEPS, Step, declared, named
from .subject import Boat, subject


@dataclass(frozen=True)
class OpenOption:
    id: str
    title: str
    summary: str
    categories: tuple[str, ...]
    # Whether the boat already has some of its own evidence.
    begun: bool


def open_options(boat: Boat) -> list[OpenOption]:
    """The options that nothing known of the hull and deck rules out. Raises DocumentError."""
    return options_on(Sheet(read_facts(boat)))


def options_on(sheet: Sheet) -> list[OpenOption]:
    found = []
    for option in OPTIONS.values():
        categories = tuple(
            category
            for category in CATEGORIES
            if option in for_hull(sheet, category) and option.suits_deck(sheet, category)
        )
        if categories:
            begun = not option.lacks(sheet)
            found.append(OpenOption(option.id, option.title, option.summary, categories, begun))
    return found


def steps_for(boat: Boat, option: str, category: str) -> list[Step]:
    """The steps in order, with each key once. An answer can drop later ones, so ask after each.

    Raises RulesError.
    """
    made, _ = subject(boat, category, option)
    extra = _extra_keys(made)
    steps = [
        replace(step, keys=step.keys + extra.get(step.id, ()))
        for step in map(STEPS.__getitem__, _step_ids(made))
    ]
    if made.option.clause_7 and made.sheet.text("hull") == "catamaran":
        steps = [_by_formula(step) if step.id == "righting" else step for step in steps]
    leading, placed = {key for step in steps for key in step.keys}, set[str]()
    missing = missing_in(made.checks)

    def unplaced(keys: tuple[str, ...]) -> tuple[str, ...]:
        fresh = tuple(key for key in dict.fromkeys(keys) if key not in placed)
        placed.update(fresh)
        return fresh

    def finished(step: Step) -> Step:
        keys, more = unplaced(step.keys), unplaced(tuple(k for k in step.more if k not in leading))
        own = tuple(key for key in missing if _fact_of(key) in keys + more)
        return replace(step, keys=keys, more=more, missing=own)

    return [step for step in map(finished, steps) if step.keys or step.more]


def _fact_of(key: str) -> str:
    place = place_of(key)
    return place.key if place else key


def _by_formula(step: Step) -> Step:
    others = tuple(key for key in step.keys if key not in groups.FROM_HULL)
    return replace(step, keys=groups.BY_FORMULA + others, more=groups.FROM_HULL + step.more)


def _step_ids(made: Attempt) -> list[str]:
    needed = {id for id, checks in made.parts.items() if checks} | {"masses", "manual"}
    if "stix" in needed:
        needed |= {"cockpit", "minimum_operating", "loaded_arrival"}
    if "waves" in made.parts:
        needed.add("righting")
        habitable = made.sheet.flag("iso.habitable")
        if habitable is False or susceptible(made.sheet, made.category) is False:
            needed.remove("inversion")
    return [id for id in STEPS if id in needed]


def _extra_keys(made: Attempt) -> dict[str, tuple[str, ...]]:
    """What a step asks only of some boats, options or categories."""
    sheet, option, category = made.sheet, made.option, made.category
    multihull, clause_7 = option.clause_7 or sheet.is_multihull(), "waves" in made.parts
    from_helm = WATER_SEEN_FROM_HELM in option.requirements and category == "C"
    diagonal = category in LIMITS["diagonal_moment_nm"]
    sidehull = diagonal and sheet.text("hull") != "catamaran"
    return {
        "boat": (CENTRES_BEAM,) * multihull + ("iso.habitable",) * clause_7,
        "masses": declared("6.1.4") * sheet.ballast_moves(),
        "openings": tuple(declared(f"6.2.1.{part}")[0] for part in opening_parts(category)),
        "height": (f"{groups.LOADED}.waterline_beam_m",) * (multihull and not clause_7),
        "righting": named("gm_bow_down_m gm_stern_down_m", LIGHTEST) * diagonal
        + (SIDEHULL,) * sidehull,
        "wind": ("iso.windage", *declared("7.7 7.5 7.6")) if clause_7 else declared("6.5.2"),
        "recesses": (f"{ARRIVAL}.gm_m",) * multihull,
        "water": declared("6.11.3") * from_helm,
    }
