"""Where each input of a study goes on its form."""

from typing import NamedTuple

from boats.hydrostatics.study.parse import STUDY

# The simple case, which is not folded away.
FIRST = "conditions.minimum_operating"
LIGHT_CRAFT = ("masses", "inclining", "light_craft")
HELP = {
    f"{FIRST}.mass_kg": "Ready to sail, with the smallest crew and no stores.",
    f"{FIRST}.vcg_m": "The height of the centre of gravity: its z in the drawing.",
    f"{FIRST}.lcg_m": "Its x in the drawing. Leave it empty if the boat floats as drawn.",
}
_INSTEAD = "Leave the mass and centre of gravity above empty, and fill in “Crew, stores and tanks”."


class Fold(NamedTuple):
    title: str
    intro: str
    keys: tuple[str, ...]


_PLACED = (
    Fold(
        "More loading conditions",
        "An ISO category needs the loaded arrival condition and the maximum load as well. Include "
        "any margin and free surface, with the keel centred and side tanks empty.",
        ("conditions",),
    ),
    Fold(
        "A list of masses",
        f"Keelmark adds them up, and raises the centre by ISO’s margin. {_INSTEAD}",
        ("masses",),
    ),
    Fold(
        "An inclining experiment",
        f"Move a known mass across the deck and note each heel. {_INSTEAD}",
        ("inclining",),
    ),
    Fold(
        "Crew, stores and tanks",
        "With these, Keelmark builds every ISO loading condition from the light craft: the boat "
        "with no one aboard. Give that here, or by a list of masses or an inclining experiment.",
        ("crew", "light_craft", "loads", "tanks"),
    ),
    Fold("Canting keel", "", ("canting_keel",)),
    Fold("Water ballast", "Give each pair of tanks once.", ("ballast_tanks",)),
    Fold(
        "Openings",
        "Give the point at which water would first come in: for a hatch, its lower outboard "
        "corner.",
        ("all_openings_listed", "openings"),
    ),
    Fold("Cockpits", "Only those that the hull file lacks.", ("cockpits",)),
    Fold(
        "Size and rig",
        "STIX and knockdown recovery need these.",
        ("hull_length_m", "hull_beam_m", "rig", "rated_rig"),
    ),
)
_REST = [key for key in STUDY.parts if not any(key in fold.keys for fold in _PLACED)]
FOLDS = (*_PLACED, Fold("Other settings", "", tuple(_REST)))


def place_in_words(key: str) -> str:
    names = key.split(".")
    return ", ".join(
        f"row {name}" if name.isdecimal() else STUDY.at(".".join(names[:depth])).label
        for depth, name in enumerate(names, 1)
        if name
    )
