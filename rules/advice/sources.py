"""Who to ask for a fact that is missing."""

from rules.document.keys import place_of, spec_of
from rules.document.trait_index import declared
from rules.document.traits import DESIGNER, OWNER, TAPE, Source
from rules.standards.ims_2004.section import ORC, ORC_HELD
from rules.standards.ya_2005.section import IRC, IRC_HELD


def source_of(key: str, held_sections: set[str]) -> Source:
    place = place_of(key)
    found = declared(Source).get(place.key if place else key)
    if found is ORC and "ims" in held_sections and key != "ims.stability_index":
        return ORC_HELD
    if found is IRC and "irc" in held_sections:
        return IRC_HELD
    is_answer = key in ("hull", "ballast", "age_date") or spec_of(key).kind == "flag"
    return found or (OWNER if is_answer else DESIGNER if "." in key else TAPE)
