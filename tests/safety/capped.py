"""Reads files, each in a process of its own whose memory and processor time are capped.

`python -m tests.safety.capped` takes a JSON line `[READER, FILE]` for each file. It forks, writes
the refusal or the traceback to FILE.out, and prints the fork's exit status. Every reader is
imported before the first fork, as on a server, and all that memory counts against the cap.
"""

import gc
import io
import json
import os
import resource
import sys
import traceback
from functools import partial
from pathlib import Path

import django

MB = 2**20
MEGABYTES, SECONDS = 512, 15


def _form_errors(form_class, field, data, **options):
    from django.core.files.uploadedfile import SimpleUploadedFile

    form = form_class({"kind": "orc"}, {field: SimpleUploadedFile("sent", data)}, **options)
    return " ".join(form.errors[field])


def load_readers():
    """For each reader, a function of the file's bytes and the error by which it may refuse them."""
    django.setup()
    from rest_framework.exceptions import APIException

    from boats.forms.evidence import EvidenceForm
    from boats.importers import documents, entries, gz, listings
    from boats.importers.errors import ReadError
    from compliance.api.parsing import JsonObjectParser
    from compliance.rulebooks.forms import ImportForm
    from reports import forms
    from reports.certificates.verification import verify
    from reports.signatures import keys

    keys.MAX_SECONDS = 3
    return {
        "gz": (lambda data: gz.read_gz(data, "sent"), ReadError),
        "entries": (lambda data: entries.read_entry_table(data, "sent"), ReadError),
        "listing": (lambda data: listings.read_listing(data, "sent"), ReadError),
        "boats": (lambda data: documents.read_boats(data, "sent.toml"), ReadError),
        "certificate": (lambda data: " ".join(verify(data).problems), ()),
        "rulebook": (partial(_form_errors, ImportForm, "file"), ()),
        "evidence": (partial(_form_errors, EvidenceForm, "file", facts={}), ()),
        "certificate page": (partial(_form_errors, forms.UploadForm, "pdf"), ()),
        "key": (lambda data: keys.import_pkcs12(data, "secret"), keys.KeyImportError),
        "api": (lambda data: JsonObjectParser().parse(io.BytesIO(data)), APIException),
    }


def read_capped(read, refusal, path):
    resource.setrlimit(resource.RLIMIT_CPU, (SECONDS, SECONDS))
    resource.setrlimit(resource.RLIMIT_DATA, (MEGABYTES * MB, MEGABYTES * MB))
    try:
        print(read(Path(path).read_bytes()), flush=True)
    except refusal as error:
        # A reader that ran out of memory must not pass by calling the file damaged.
        assert not isinstance(error.__context__, MemoryError)
        print(error, flush=True)


def status_of_fork(read, refusal, path):
    with Path(f"{path}.out").open("wb") as output:
        if pid := os.fork():
            return os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
        try:
            for stream in (sys.stdout, sys.stderr):
                os.dup2(output.fileno(), stream.fileno())
            read_capped(read, refusal, path)
            os._exit(0)
        except BaseException:
            traceback.print_exc()
        finally:
            os._exit(1)


if __name__ == "__main__":
    gc.disable()
    readers = load_readers()
    # Or each fork's collector would go through all that was imported, and so copy it.
    gc.freeze()
    gc.enable()
    for line in sys.stdin:
        reader, path = json.loads(line)
        print(status_of_fork(*readers[reader], path), flush=True)
