from rules.core.alternatives import failed
from rules.core.results import Route
from rules.core.rulebook import Rulebook, Terms
from rules.core.sheet import Sheet
from rules.core.targets import Target
from rules.document.keys import FACTS
from rules.document.traits import Effort
from .certification import certification_checks
from .dimensions import EDITION
from .exhibits import exhibits
from .inspection import inspection_checks
from .papers import INSPECTION, PAPERS
from .rating import AT_EVENT, CERTIFIED

_NOTE = "This is a draft of November 2015, which later class rules replace."
_REMEDY = "Before it races, the boat must be put right or be certified afresh (C.10.1(c))."
_AFLOAT_ONLY = PAPERS["a-class-full"].keys - PAPERS["a-class-inspection"].keys


def _routes(boat: Sheet, category: str, terms: Terms) -> list[Route]:
    sheet = boat.for_route()
    if category == "certification":
        checks, section = certification_checks(sheet), CERTIFIED
    else:
        checks, section = inspection_checks(sheet, full=category == "inspection-full"), AT_EVENT
    title = f"A Class {EDITION.categories[category].lower()}"
    has_evidence = sheet.has_section(section)
    note = f"{_REMEDY} {_NOTE}" if section == AT_EVENT and failed(checks) else _NOTE
    return [sheet.route(category, title, checks, has_evidence=has_evidence, note=note)]


def _concerns(sheet: Sheet, category: str) -> bool:
    if category == "inspection-full":
        return sheet.has(*_AFLOAT_ONLY)
    return sheet.has_section(AT_EVENT if category == "inspection" else CERTIFIED)


def _shorter(key: str, name: str, along: dict[str, float]) -> Target:
    remark = "The sail is recut to suit, and the boat needs a new certificate."
    action = f"shorten the {name} to {{}}"
    # An inspection is held against the certificate, which is not ours to rewrite.
    return Target(key, action, -1, 0.2, Effort.RIG_WORK, remark, along=along, unless_read=AT_EVENT)


_GLOSSARY = {
    "FLWL": "Flotation waterline length: between the two waterline marks of an A Class hull.",
    "MLWL": "Measured waterline length: the flotation waterline plus any extension that the class "
    "rules count.",
    "QBL": "Quarter beam length: the hull’s length a little above the water and out from the "
    "centreline. Full ends lengthen it, and raise the rating.",
}
RULEBOOK = Rulebook(
    **vars(EDITION),
    routes=_routes,
    # A model that is not a monohull breaks D.2.3(a): it fails, and is not out of scope.
    out_of_scope=lambda sheet, category: "",
    concerns=_concerns,
    papers=PAPERS,
    glossary=_GLOSSARY,
    exhibits=exhibits,
    for_radio_yachts=True,
    subject="class measurement",
    left_out="",
    certificate_titles={
        "certification": "Measurement certificate",
        **dict.fromkeys(INSPECTION.papers, "Certificate of inspection"),
    },
    inspection=INSPECTION,
    counts=(FACTS["a_class.mainsail.battens"].label,),
    targets=(
        _shorter("a_class.j_mm", "foretriangle base (J)", {"a_class.headsail_half_width_mm": 0.5}),
        _shorter("a_class.i_mm", "foretriangle height (I)", {}),
        _shorter("a_class.a_mm", "mainsail hoist (A)", {"a_class.mainsail.luff_mm": 1}),
    ),
)
