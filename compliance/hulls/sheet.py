"""The calculation sheet, on which an official checks what went into a study."""

from importlib.metadata import version

from django.conf import settings

from compliance.hulls import plots, provenance, tables
from compliance.hulls.models import Study
from reports.pdf import DataFile, render_pdf

INPUTS_NAME = "study.json"


def sheet_name(study: Study) -> str:
    return f"calculation-sheet-{study.pk}.pdf"


def render_sheet(study: Study) -> bytes:
    result, inputs = study.result, provenance.inputs_file(study)
    context = {
        **provenance.source_of(study),
        "study": study,
        "hull": study.hull,
        "boat": study.hull.boat.current,
        "result": result,
        "specimen": settings.DEMO,
        "version": version("keelmark"),
        "water_z_m": next(iter(result["conditions"].values()))["upright"]["waterline_z_m"],
        "gz": plots.gz_plot(result, main_only=True),
        "plots": plots.plots_of(result),
        **tables.tables_of(result),
    }
    attached = DataFile(INPUTS_NAME, "The inputs of the study", inputs, study.created_at)
    return render_pdf("hulls/sheet.html", context, attachments=[attached])
