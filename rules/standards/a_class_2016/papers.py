from dataclasses import replace

from rules.core.inspections import Inspection
from rules.document.papers import Group, Paper, keys_of
from . import checklist
from .section import Hull, Mainsail, Markings, Spars

_EVENT = "a_class.inspection"
_AS_READ = "Enter millimetres as measured. Keelmark does the rounding."
_SAIL_SIZE = (
    "luff_mm",
    "luff_perpendicular_mm",
    "quarter_width_mm",
    "half_width_mm",
    "three_quarter_width_mm",
    "certified_before_2016",
)
_SAIL_DETAIL = [name for name in Mainsail.model_fields if name not in _SAIL_SIZE]
_AFLOAT = (
    "qbl_port_mm qbl_starboard_mm draught_mm freeboard_forward_mm freeboard_mid_mm freeboard_aft_mm"
)


def _ticks(*clauses: str) -> tuple[str, ...]:
    return keys_of("a_class.declarations", clauses)


_CERTIFICATE = (
    Group(
        "Weight and flotation", keys_of("a_class", f"weight_kg flwl_mm mlwl_mm {_AFLOAT}"), _AS_READ
    ),
    Group("Rig", keys_of("a_class", "a_mm b_mm i_mm j_mm h_mm k_mm has_headsail")),
)
_MEASUREMENT = (
    Group("Hull", keys_of("a_class.hull", Hull.model_fields) + _ticks(*checklist.HULL)),
    Group("Keel and rudder", _ticks(*checklist.APPENDAGES)),
    Group("Spars", keys_of("a_class.spars", Spars.model_fields) + _ticks(*checklist.RIG)),
    Group(
        "Sails",
        (
            *keys_of("a_class.mainsail", Mainsail.model_fields),
            "a_class.headsail_half_width_mm",
            *_ticks(*checklist.SAILS),
        ),
    ),
    Group("How it was measured", _ticks(*checklist.METHOD)),
)
_INSPECTION = (
    Group(
        "Hull at the event",
        keys_of(
            _EVENT,
            "inspected_on weight_kg flwl_mm mlwl_mm draught_to_marks_mm "
            "freeboard_forward_to_marks_mm freeboard_mid_to_marks_mm freeboard_aft_to_marks_mm",
        ),
        _AS_READ,
    ),
    Group(
        "Rig and sails at the event",
        keys_of(_EVENT, "k_mm mast_offset_mm h_mm a_mm i_mm j_mm headsail_half_width_mm")
        + keys_of(f"{_EVENT}.mainsail", _SAIL_SIZE),
        more=keys_of(f"{_EVENT}.mainsail", _SAIL_DETAIL)
        + keys_of(f"{_EVENT}.spars", Spars.model_fields),
        more_title="Did you measure the battens, head or spars too?",
    ),
    Group("Numbers, insignia and flag", keys_of("a_class.markings", Markings.model_fields)),
    Group("Inspector's checklist", _ticks("C.6.3", *checklist.AT_AN_EVENT)),
)
_IN_THE_WATER = Group("Afloat at the event", keys_of(_EVENT, _AFLOAT) + _ticks(*checklist.AFLOAT))

PAPERS = {
    "a-class": Paper(
        "A Class measurement form",
        "For a radio yacht. Keelmark works out its rating and its largest sails.",
        _CERTIFICATE + _MEASUREMENT,
    ),
    "a-class-inspection": Paper(
        "A Class event inspection",
        "A radio yacht's figures at an event, against those of its certificate.",
        _CERTIFICATE + _INSPECTION,
    ),
    "a-class-full": Paper(
        "A Class event inspection with full equipment",
        "The same, with the boat afloat in measurement trim.",
        (*_CERTIFICATE, *_INSPECTION, _IN_THE_WATER),
    ),
}
INSPECTION = Inspection(
    against="certification",
    papers={
        "inspection": replace(PAPERS["a-class-inspection"], groups=_INSPECTION),
        "inspection-full": replace(PAPERS["a-class-full"], groups=(*_INSPECTION, _IN_THE_WATER)),
    },
    keys=frozenset(PAPERS["a-class-full"].keys - PAPERS["a-class"].keys),
    section=_EVENT,
    date_key=f"{_EVENT}.inspected_on",
)
