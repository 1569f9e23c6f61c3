"""Read and alter PDFs."""

import subprocess
from io import BytesIO

from django.template.loader import render_to_string
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pypdf import PdfReader

from reports.certificates import layout as certificate
from reports.pdf import _write
from tests.shared import program

# All that a certificate shows when its layout is spared.
NOT_LAID_OUT = "Not laid out."
_ONE_LINE = f'<html lang="en"><title>Certificate</title><p>{NOT_LAID_OUT}'


def spare_layout(monkeypatch, printer=certificate):
    """Have each certificate show one line. It is still a signed PDF with its record attached.

    `printer` is the module whose PDFs are spared, if they are not certificates.
    """

    def render_one_line(template, context, *, attachments, identifier=None, on_first_page=""):
        render_to_string(template, context)
        return _write(_ONE_LINE, attachments, identifier, "")[0]

    monkeypatch.setattr(printer, "render_pdf", render_one_line)


def pages_of(pdf):
    """The text of each page, with its spacing evened out."""
    command = [program("pdftotext"), "-raw", "-", "-"]
    text = subprocess.run(command, input=pdf, capture_output=True, check=True).stdout.decode()
    assert NOT_LAID_OUT not in text, "A test that reads a certificate needs the mark `laid_out`."
    return [" ".join(page.split()) for page in text.split("\f")[:-1]]


def text_of(pdf):
    return " ".join(pages_of(pdf))


def reader_of(pdf):
    return PdfReader(BytesIO(pdf))


def pdfsig(pdf, folder):
    path = folder / "signed.pdf"
    path.write_bytes(pdf)
    return subprocess.run([program("pdfsig"), path], capture_output=True, text=True).stdout


def scanned(pdf, folder):
    """The QR codes on the first page, in grey at 100 dots an inch."""
    page = folder / "page"
    drawing = [program("pdftoppm"), "-r", "100", "-gray", "-png", "-singlefile", "-", page]
    subprocess.run(drawing, input=pdf, check=True)
    scanner = [program("zbarimg"), "--quiet", "--raw", "-Sdisable", "-Sqrcode.enable"]
    return subprocess.run([*scanner, f"{page}.png"], capture_output=True, text=True).stdout.split()


def with_changed_byte(pdf, position):
    return pdf[:position] + bytes([pdf[position] ^ 1]) + pdf[position + 1 :]


def with_appended_edit(pdf):
    """A well-formed incremental update that draws over the first page."""
    writer = IncrementalPdfFileWriter(BytesIO(pdf))
    drawing = writer.add_object(generic.StreamObject(stream_data=b"0 0 300 300 re f"))
    writer.add_stream_to_page(0, drawing)
    output = BytesIO()
    writer.write(output)
    return output.getvalue()
