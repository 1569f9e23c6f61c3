from typing import Any

from django import forms

from boats.forms.evidence import UploadField
from boats.importers.entries import read_entry_table
from boats.importers.errors import ReadError
from boats.importers.listings import MAX_MEGABYTES, read_listing


class ListingForm(forms.Form):
    file = forms.FileField(
        label="Listing file", help_text="ORC’s JSON, CSV or .rms file, or the IRC listing."
    )

    def clean_file(self) -> tuple[str, bytes]:
        upload = self.cleaned_data["file"]
        # One byte past the reader's limit is enough for it to refuse the file.
        data = upload.read(MAX_MEGABYTES * 2**20 + 1)
        try:
            read_listing(data, upload.name)
        except ReadError as error:
            raise forms.ValidationError(str(error)) from None
        return upload.name, data


class EntryListForm(forms.Form):
    file = UploadField(label="File", required=False, help_text="CSV, XLSX or Sailwave .blw.")
    cells = forms.CharField(
        label="Or paste cells from a spreadsheet, with their headings",
        required=False,
        strip=False,
        widget=forms.Textarea({"rows": 7}),
    )

    def clean(self) -> dict[str, Any]:
        upload, cells = self.cleaned_data.get("file"), self.cleaned_data.get("cells", "")
        if self.errors:
            return self.cleaned_data
        if bool(upload) == bool(cells.strip()):
            raise forms.ValidationError("Choose a file or paste cells, but not both.")
        filename, data = (
            (upload.name, upload.read()) if upload else ("pasted cells", cells.encode())
        )
        try:
            read_entry_table(data, filename)
        except ReadError as error:
            self.add_error("file" if upload else "cells", str(error))
        return {"filename": filename[-255:], "data": data}
