"""What issuing a certificate costs, against a bare WeasyPrint render of the same page.

Run from the checkout: .venv/bin/python benchmarks/certificate.py
"""

import gc
import os
import sys
from collections.abc import Callable
from functools import partial
from itertools import count
from statistics import median
from time import perf_counter

import django

ROUNDS = 15
TARGET = 1.4


def seconds(work: Callable[[], object]) -> float:
    # Otherwise one side of the pair pays, round after round, for the other's garbage.
    gc.collect()
    started = perf_counter()
    work()
    return perf_counter() - started


def main() -> int:
    # The tests' settings keep all data in a folder that is removed at exit.
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    from cryptography.hazmat.primitives.asymmetric import rsa
    from django.core.management import call_command
    from django.template.loader import render_to_string
    from weasyprint import HTML

    from reports import pdf
    from reports.certificates import issuing
    from reports.certificates import layout as certificate
    from reports.certificates.record import Record
    from reports.signatures import keys
    from tests.reports.authorities import Holder
    from tests.reports.samples import content_for, iso_boat

    call_command("migrate", "reports", verbosity=0)
    ecdsa_key = keys.generate_key("Club")
    rsa_file = Holder("Club", key=rsa.generate_private_key(65537, 2048)).pkcs12()
    rsa_key = keys.import_pkcs12(rsa_file, "secret")
    serials = map(str, count())

    def issue(content, key):
        return issuing.issue(content, serial=next(serials), issued_by="Sam", key=key)

    def render(html):
        return HTML(string=html, base_url=pdf.BASE_URL, url_fetcher=pdf.AssetFetcher()).write_pdf()

    ratios = []
    print(f"{'':24}{'bare':>9}{'issued':>9}{'ratio':>7}   medians of {ROUNDS}")
    for name, content, key in (
        ("ORC index, ECDSA P-256", content_for(), ecdsa_key),
        ("Full ISO, ECDSA P-256", content_for(iso_boat()), ecdsa_key),
        ("ORC index, RSA-2048", content_for(), rsa_key),
    ):
        record = Record(**issue(content, key).record)
        html = render_to_string(certificate.TEMPLATE, certificate.context_of(record))
        # In turn, so that other load on the machine falls on both alike.
        pair = (partial(render, html), partial(issue, content, key))
        rounds = [[seconds(work) for work in pair] for _ in range(ROUNDS)]
        bare, issued = map(median, zip(*rounds, strict=True))
        ratios.append(issued / bare)
        print(f"{name:24}{bare * 1000:6.0f} ms{issued * 1000:6.0f} ms{ratios[-1]:7.2f}")
    return 0 if max(ratios) <= TARGET else 1


if __name__ == "__main__":
    sys.exit(main())
