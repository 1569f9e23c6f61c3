"""What the columns of an IRC listing mean."""

import re
from dataclasses import replace

from boats.importers.certificates import EXPIRY_HEADINGS, Draft, ListedCertificate, figure, year
from boats.importers.errors import quoted

# Our name for each column, and the listing's own, as `heading_key` writes them.
COLUMNS = {
    "reference": ("certno", "certnumber", "certificateno", "certificatenumber"),
    "sail_number": ("sailno", "sailnumber"),
    "name": ("boatname", "yachtname", "name"),
    "design": ("design", "boattype", "type"),
    "issued_on": ("issuedate", "validdate", "validfrom"),
    "expires_on": EXPIRY_HEADINGS,
    "certificate_year": ("certyear", "syscertyear"),
    "year": ("agedate",),
    "hull_length": ("lh",),
    "loa": ("loa",),
    "beam": ("beam",),
    "sss": ("sssbasevalue", "sssbase", "sss"),
    "stix": ("stix",),
    "avs": ("avs",),
    "category": ("category", "isocategory"),
    "valid": ("validcode",),
}
SIGNATURE = {"sssbasevalue", "sssbase", "sss", "stix"}

_SECOND_CERTIFICATE = re.compile(r"(?:\s[-–]\s?SEC|\s?\((?:SH|SEC)\))\s*$", re.IGNORECASE)


def boat_name(listed_name: str) -> str:
    """The name without the suffix that marks a boat's second certificate."""
    return _SECOND_CERTIFICATE.sub("", listed_name)


def certificate(draft: Draft) -> ListedCertificate:
    record = draft.record
    if not record.damage and record["valid"].lower() not in ("", "yes", "y", "true", "1"):
        damage = f"Its ValidCode is {quoted(record['valid'])}, not “Yes”."
        draft.record = replace(record, damage=damage)
    draft.state("name", boat_name(record["name"]))
    draft.state("sail_number", record["sail_number"])
    draft.state("design", record["design"])
    draft.state("irc.certificate_number", record["reference"])
    # IRC rates monohulls only.
    draft.state("hull", "monohull")
    draft.read_date("issued_on", "irc.issued_on")
    draft.read_date("expires_on", "irc.expires_on")
    draft.read("year", year, "age_date")
    draft.read("hull_length", figure, "iso.hull_length_m")
    draft.read("loa", figure, "loa_m")
    draft.read("beam", figure, "beam_m")
    draft.read("sss", figure, "irc.sss")
    draft.read("stix", figure, "iso.stix")
    draft.read("avs", figure, "iso.avs_deg")
    draft.read("category", str.upper, "iso.category")
    return draft.finish(record["reference"], "irc")
