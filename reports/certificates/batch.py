"""Many certificates at once."""

from collections.abc import Iterable
from io import BytesIO
from zipfile import ZipFile

from pypdf import PdfReader, PdfWriter

from reports.models import Certificate


def zip_of(certificates: Iterable[Certificate]) -> bytes:
    """Make a ZIP of the signed PDFs, byte for byte."""
    output = BytesIO()
    with ZipFile(output, "w") as archive:
        taken = set()
        for certificate in dict.fromkeys(certificates):
            name = certificate.filename
            if name in taken:
                name = f"{name.removesuffix('.pdf')}-{certificate.pk}.pdf"
            taken.add(name)
            archive.writestr(name, certificate.read_pdf())
    return output.getvalue()


def merged_print_file(certificates: Iterable[Certificate]) -> bytes:
    """Merge the certificates' pages. Signatures are left out, as each would show as broken."""
    writer = PdfWriter()
    for certificate in certificates:
        first_page = len(writer.pages)
        for page in PdfReader(BytesIO(certificate.read_pdf())).pages:
            writer.add_page(page, excluded_keys=["/Annots"])
        writer.add_outline_item(title=certificate.serial, page_number=first_page)
    if not writer.pages:
        raise ValueError("There are no certificates to print.")
    writer.add_metadata({"/Title": "Certificates for printing (unsigned copies)"})
    output = BytesIO()
    writer.write(output)
    return output.getvalue()
