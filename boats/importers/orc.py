"""What the columns of an ORC listing mean, in its JSON, CSV and .rms forms."""

from boats.importers.certificates import (
    EXPIRY_HEADINGS,
    Draft,
    ListedCertificate,
    figure,
    kilograms,
    year,
)

# Our name for each column, and the listing's own, as `heading_key` writes them.
COLUMNS = {
    "reference": ("refno", "referenceno"),
    "number": ("certno", "certn"),
    "nation": ("natauth", "nat"),
    "sail_number": ("sailno", "sailnumb"),
    "name": ("yachtname", "name"),
    "design": ("class", "type"),
    "year": ("ageyear", "year"),
    "issued_on": ("issuedate", "ddmmyyyyhhmmss", "ddmmyyyy"),
    "expires_on": EXPIRY_HEADINGS,
    "certificate_year": ("vppyear",),
    "loa": ("loa",),
    "beam": ("mb", "bmax"),
    "displacement": ("dsplmeasurement", "dspl"),
    "sailing_displacement": ("dsplsailing", "dsps"),
    "index": ("stabilityindex", "index"),
    "kind": ("ctype",),
    "family": ("family",),
}
# A plain "Index" may be a row number, so it takes one of ORC's own headings to make a listing.
SIGNATURE = {
    *("refno", "certn", "natauth", "sailnumb", "ctype", "bmax", "dspl"),
    *("dsplmeasurement", "stabilityindex", "ddmmyyyyhhmmss"),
}
_CLUB_KINDS = {"CLUB", "NSCL", "DHCL", "MUCL"}


def certificate(draft: Draft) -> ListedCertificate:
    record = draft.record
    reference = record["reference"] or (record["number"] and record["nation"] + record["number"])
    for key in ("name", "sail_number", "design"):
        draft.state(key, record[key])
    draft.state("ims.certificate_number", reference)
    # The CSV swaps these two columns, so neither heading can be believed.
    kinds = {record["kind"].upper(), record["family"].upper()}
    if any(kind.startswith("MU") for kind in kinds):
        draft.state("hull", "multihull")
    elif {"kind", "family"} & record.cells.keys():
        draft.state("hull", "monohull")
    else:
        draft.warnings.append("The hull is left unknown: there is no C_Type or Family.")
    if kinds & _CLUB_KINDS or "INTL" in kinds:
        draft.state("ims.measured", not kinds & _CLUB_KINDS)
    draft.read_date("issued_on", "ims.issued_on")
    draft.read_date("expires_on", "ims.expires_on")
    draft.read("year", year, "age_date")
    draft.read("loa", figure, "loa_m")
    draft.read("beam", figure, "beam_m", "ims.max_beam_m")
    draft.read("displacement", kilograms, "displacement_kg", "ims.measurement_displacement_kg")
    draft.read("sailing_displacement", kilograms, "ims.sailing_displacement_kg")
    draft.read("index", figure, "ims.stability_index")
    return draft.finish(reference, "ims")
