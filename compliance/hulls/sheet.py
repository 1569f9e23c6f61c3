"""The calculation sheet, on which an official checks what went into a study."""

import hashlib
from importlib.metadata import version

from django.conf import settings

from compliance.hulls import plots, tables, wording
from compliance.hulls.models import Study
from compliance.hulls.proposal import inputs_file
from reports.pdf import DataFile, render_pdf

INPUTS_NAME = "study.json"


def sheet_name(study: Study) -> str:
    return f"calculation-sheet-{study.pk}.pdf"


def render_sheet(study: Study) -> bytes:
    result, inputs = study.result, inputs_file(study)
    context = {
        "study": study,
        "hull": study.hull,
        "boat": study.hull.boat.current,
        "result": result,
        "specimen": settings.DEMO,
        "version": version("keelmark"),
        "reading": wording.reading_in_words(study.hull, study.reading),
        "weight_source": wording.weight_source(study.inputs),
        "inputs_sha256": hashlib.sha256(inputs).hexdigest(),
        "water_z_m": next(iter(result["conditions"].values()))["upright"]["waterline_z_m"],
        "gz": plots.gz_plot(result, main_only=True),
        "plots": plots.plots_of(result),
        "inputs": list(tables.input_tables(result["inputs"])),
        "inclining": tables.inclining_tables(result),
        "tables": tables.condition_tables(result),
        "parts": tables.part_tables(result),
        "settings": tables.setting_tables(result),
    }
    attached = DataFile(INPUTS_NAME, "The inputs of the study", inputs, study.created_at)
    return render_pdf("hulls/sheet.html", context, attachments=[attached])
