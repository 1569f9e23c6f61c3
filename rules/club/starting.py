"""The rulebooks that a club starts from."""

from importlib.resources import files

from rules.club.files import parse_rulebook
from rules.club.model import ClubRulebook
from rules.engine import RULEBOOKS


def starting_points() -> dict[str, ClubRulebook]:
    """Each built-in rulebook unchanged, under its own id; then `world-sailing` and `empty`."""
    template = files("rules.club").joinpath("world_sailing.toml").read_text(encoding="utf-8")
    return {
        **{id: ClubRulebook(title=book.title, base=id) for id, book in RULEBOOKS.items()},
        "world-sailing": parse_rulebook(template),
        "empty": ClubRulebook(title="Our own rules"),
    }
