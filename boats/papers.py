"""The papers that an owner may hold, and the facts that each one gives."""

from collections.abc import Container, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from rules import RULEBOOKS
from rules.document import model
from rules.document.keys import FACTS
from rules.document.papers import Group as Group
from rules.document.papers import Paper, fewest_papers, keys_of
from rules.document.radio_yachts import has_radio_facts, sign_of_full_size

IDENTITY = ("name", "sail_number")
CONDITIONS = ("iso.conditions.minimum_operating", "iso.conditions.loaded_arrival")


def _condition(section: str) -> Group:
    return Group(
        FACTS[f"{section}.gz"].section,
        keys_of(
            section,
            "mass_kg waterline_length_m waterline_beam_m sail_centre_height_m "
            "lateral_centre_depth_m downflooding_deg.any downflooding_deg.area "
            "downflooding_deg.hatch downflooding_deg.cockpit gz",
        ),
        more=keys_of(section, "avs_deg gz_area_m_deg gz90_m gz_downflooding_m"),
        more_title="No table? Give the summary figures instead",
    )


_SIZE = ("loa_m", "beam_m", "displacement_kg")
_SELDOM_NEEDED = ("design", "age_date", "internal_ballast_percent")
_BOAT = (*IDENTITY, "hull", "ballast")
_ISO_SUMMARY = keys_of("iso", "category stix avs_deg")

MOVEABLE_BALLAST = Group(
    "Moveable or variable ballast",
    ("iso.fkr_windward", "iso.fkr_leeward", "declarations.3.01.5", "declarations.3.01.6"),
    intro="FKR measures how well the boat recovers from a knockdown. A GZ table from −180° to "
    "180° gives it too, with the mass and sail plan. Answer the questions that apply to your boat.",
    if_ballast_moves=True,
)

PAPERS = {
    "orc": Paper(
        "ORC or IMS certificate",
        "It may show a Stability Index, which is enough for most races.",
        (
            Group(
                "ORC or IMS certificate",
                keys_of(
                    "ims",
                    "stability_index lps_deg certificate_number issued_on expires_on measured",
                ),
                more=keys_of(
                    "ims",
                    "max_beam_m measurement_displacement_kg lsm0_m blri lsm1_m ra90_m "
                    "sailing_displacement_kg sail_area_m2 sail_centre_height_m",
                ),
                more_title="No index, or moveable ballast? More figures",
            ),
        ),
    ),
    "irc": Paper(
        "IRC certificate",
        "It shows an SSS numeral, and sometimes STIX and an ISO category.",
        (
            Group(
                "IRC certificate",
                (*keys_of("irc", "sss certificate_number issued_on expires_on"), *_ISO_SUMMARY),
                more=("irc.gives_iso_figures",),
                more_title="ISO figures from another paper?",
            ),
        ),
    ),
    "plate": Paper(
        "Builder’s plate or CE papers",
        "They give an ISO design category from A to D.",
        (
            Group(
                "ISO design category",
                _ISO_SUMMARY,
                more=("iso.conditions.minimum_operating.mass_kg", "iso.loaded_mass_kg"),
                more_title="Does the race set a limit by mass? More figures",
            ),
        ),
    ),
    "report": Paper(
        "Designer’s stability report or GZ table",
        "Keelmark works out STIX and the ISO 12217-2 category from it.",
        (
            Group(
                "Stability report",
                keys_of(
                    "iso",
                    "hull_length_m hull_beam_m sail_area_m2 loaded_mass_kg downflooding_height_m "
                    "fully_enclosed cockpit_quick_draining cockpit_flooding_allowed_for "
                    "declarations.6.2.1 declarations.6.11 declarations.6.1.4",
                ),
                intro="ISO 12217-2 needs these, and both loading conditions below.",
            ),
            *map(_condition, CONDITIONS),
        ),
    ),
    "rmi": Paper(
        "Righting Moment Index (RMI) test",
        "A pull-down test from the top of the foretriangle, or the designer’s calculation of one.",
        (
            Group(
                "Righting Moment Index test",
                keys_of("rmi", "test_mass_kg foretriangle_height_m freeboard_mid_m"),
            ),
        ),
    ),
    "hsf": Paper(
        "Horizontal Stability Factor (HSF) test",
        "A pull-down test from the hounds, for trailable and other small boats.",
        (
            Group(
                "Horizontal Stability Factor test",
                keys_of("hsf", "test_mass_kg sheer_to_hounds_m mast_length_m mast_buoyant"),
            ),
        ),
    ),
}
_DECLARED = {id: paper for book in RULEBOOKS.values() for id, paper in book.papers.items()}
PAPERS |= _DECLARED
RADIO_PAPERS = {id for id, paper in PAPERS.items() if has_radio_facts(paper.keys)}

EVIDENCE_KINDS = {id: paper.title for id, paper in PAPERS.items()} | {
    "other": "Something else, such as a drawing or a photograph"
}

# The sections of the document, their titles, and the kinds of evidence that can support each.
SECTIONS = {
    "": ("The boat", tuple(EVIDENCE_KINDS)),
    "ims": ("ORC or IMS certificate", ("orc", "other")),
    "irc": ("IRC certificate", ("irc", "other")),
    "iso": ("ISO 12217-2", ("report", "plate", "irc", "other")),
    "rmi": ("Righting Moment Index test", ("rmi", "other")),
    "hsf": ("Horizontal Stability Factor test", ("hsf", "other")),
    "calculated": ("Calculated by Keelmark", ("calculation",)),
}
for _key, _section in model.SECTIONS.items():
    if _kinds := [id for id, paper in _DECLARED.items() if _key in paper.sections]:
        _title, _other_kinds = SECTIONS.get(_key, (_section.title, ("other",)))
        SECTIONS[_key] = (_title, (*_kinds, *_other_kinds))


def section_of(key: str, calculated: Container[str] = ()) -> str:
    """The section that a fact is shown in. A calculated figure goes with its calculation sheet."""
    section = "calculated" if key in calculated else key.partition(".")[0]
    return section if section in SECTIONS else ""


def papers_open_to(facts: Mapping[str, Any], held: Iterable[str] = ()) -> dict[str, Paper]:
    """A radio yacht's papers, a full-size yacht's, or all of them while it could be either."""
    radio, full_size = has_radio_facts(facts), bool(sign_of_full_size(facts))
    if not (radio or full_size):
        chosen = PAPERS.keys() & held
        full_size = bool(chosen - RADIO_PAPERS)
        radio = bool(chosen) and not full_size
    if radio == full_size:
        return PAPERS
    return {id: paper for id, paper in PAPERS.items() if (id in RADIO_PAPERS) == radio}


@dataclass(frozen=True)
class PaperSet:
    """Papers that are offered together. The one without a title is what most owners need."""

    title: str
    papers: dict[str, Paper]


def _set_title(id: str) -> str:
    if id in RADIO_PAPERS:
        return "Radio yachts"
    for book in RULEBOOKS.values():
        if book.concerns and id in book.papers:
            return book.papers_heading or "Sail training, charter and canting-keel boats"
    return ""


def paper_sets(ids: Iterable[str]) -> list[PaperSet]:
    found: dict[str, dict[str, Paper]] = {"": {}}
    for id in ids:
        found.setdefault(_set_title(id), {})[id] = PAPERS[id]
    return [PaperSet(title, papers) for title, papers in found.items() if papers]


def groups_for(papers: Iterable[str]) -> list[Group]:
    """The form for these papers. A fact that two papers give may be listed twice."""
    held = [id for id in PAPERS if id in papers]
    if held and set(held) <= RADIO_PAPERS:
        boat = Group("The boat", (*IDENTITY, "design", "hull"))
        return [boat, *(group for id in held for group in PAPERS[id].groups)]
    # A certificate's own figure decides without the boat's size, which then stays folded away.
    # So it does for a particular rulebook, whose papers ask for what they need of it.
    if held and all(id in ("orc", "irc", "plate") or _set_title(id) for id in held):
        boat = Group("The boat", _BOAT, more=_SIZE + _SELDOM_NEEDED, more_title="Size and age")
    else:
        boat = Group("The boat", _BOAT + _SIZE + _SELDOM_NEEDED)
    return [boat, MOVEABLE_BALLAST, *(group for id in held for group in PAPERS[id].groups)]


def papers_giving(facts: Mapping[str, Any]) -> list[str]:
    """The fewest papers whose forms show all of these facts."""
    unshown = set(facts)
    papers = []
    for id, paper in PAPERS.items():
        keys = paper.keys
        telling = keys - set(_ISO_SUMMARY) if id == "irc" else keys
        if id == "plate":
            telling = set(_ISO_SUMMARY)
        if telling & unshown and id not in _DECLARED:
            papers.append(id)
            unshown -= keys
    return papers + fewest_papers(_DECLARED, unshown)
