"""The files of a finished study."""

from io import BytesIO

from django.http import FileResponse, Http404

from compliance.hulls import plots
from compliance.hulls.models import Study
from compliance.hulls.provenance import inputs_file
from compliance.hulls.sheet import render_sheet

INPUTS, SHEET = "inputs.json", "sheet.pdf"
_TYPES = {
    "csv": "text/csv; charset=utf-8",
    "svg": "image/svg+xml",
    "json": "application/json",
    "pdf": "application/pdf",
}


def names_of(study: Study) -> list[str]:
    return [*plots.downloads_of(study.result), SHEET, INPUTS] if study.is_done else [INPUTS]


def response(study: Study, name: str) -> FileResponse:
    if name not in names_of(study):
        raise Http404
    make = {INPUTS: inputs_file, SHEET: render_sheet}.get(name)
    return FileResponse(
        BytesIO(make(study) if make else plots.download(study.result, name).encode()),
        as_attachment=True,
        filename=f"study-{study.pk}-{name}",
        content_type=_TYPES[name.rpartition(".")[2]],
        headers={"Cache-Control": "private"},
    )
