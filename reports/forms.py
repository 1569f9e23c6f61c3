from django import forms

from reports.certificates.unpacking import MAX_MB


class UploadForm(forms.Form):
    pdf = forms.FileField(
        label="Certificate PDF",
        help_text=f"The file as it was issued, not a scan or a printout. Up to {MAX_MB} MB.",
        widget=forms.FileInput(attrs={"accept": "application/pdf,.pdf"}),
        error_messages={"required": "Choose the certificate's PDF file."},
    )

    def clean_pdf(self) -> bytes:
        file = self.cleaned_data["pdf"]
        if file.size > MAX_MB * 2**20:
            raise forms.ValidationError(
                f"This file is larger than {MAX_MB} MB, which no certificate is."
            )
        data: bytes = file.read()
        if b"%PDF-" not in data[:1024]:
            raise forms.ValidationError("This file is not a PDF.")
        return data
