"""What the ISO forms ask, and how an owner would type a boat into them."""

from boats.forms.kit.text import text_of
from boats.iso.questionnaire import Questionnaire
from rules.document.keys import FACTS, flatten, spec_of


def on_iso_steps():
    """Every key that the steps ask of some boat."""
    boats = [
        {"hull": hull, "ballast": "moveable"} for hull in ("monohull", "catamaran", "trimaran")
    ]
    return {
        key
        for boat in boats
        for option in Questionnaire(boat).options
        for category in option.categories
        for step in Questionnaire(boat, option.id, category).steps
        for key in step.keys + step.more
    }


def answer(document, name):
    """The text for a field, or None. A declared clause answers for its sub-clauses."""
    facts = flatten(document)
    if "declarations" in name and name not in facts:
        parents = (key for key in facts if name.startswith(f"{key}."))
        return "yes" if any(parents) else None
    if name in facts and FACTS[name].kind != "rows":
        return text_of(spec_of(name), facts[name])
    return None
