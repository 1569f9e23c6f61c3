"""`keelmark verify`: check a certificate offline."""

import logging
import warnings
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterator
from datetime import UTC, date, datetime
from pathlib import Path
from typing import TYPE_CHECKING

from compliance.cli.errors import CommandError, read_file, reporting
from reports.wording import date_range, long_date, spaced_fingerprint

if TYPE_CHECKING:
    from reports.certificates.record import Record
    from reports.certificates.verification import Signature, Verification

Row = tuple[str, str]

_TRUST = {
    True: "trusted: the --trust file vouches for the signer",
    False: "NOT TRUSTED",
    None: "not checked. Anyone can make a key in any name: give the club's with --trust",
}


def register(add_parser: Callable[..., ArgumentParser]) -> None:
    parser = add_parser("verify", help="check a certificate's signature and recompute its verdict")
    parser.add_argument("pdf", type=Path, metavar="PDF")
    parser.add_argument(
        "--trust",
        type=Path,
        metavar="CA.pem",
        help="the club's file of public keys, or the certificate of the authority that issued one",
    )
    parser.set_defaults(run=run)


def run(options: Namespace) -> int:
    _quieten_libraries()
    from reports.certificates.verification import read_trust_roots, verify

    pdf = read_file(options.pdf)
    if b"%PDF-" not in pdf[:1024]:
        raise CommandError(f"{options.pdf}: This is not a PDF.")
    with reporting(ValueError, place=options.trust):
        roots = read_trust_roots(read_file(options.trust)) if options.trust else []
    result = verify(pdf, roots)
    print(_printable(_headline(result)), end="\n\n")
    for label, text in _rows(result):
        print(f"{label:<12} {_printable(text)}")
    return 0 if result.good and not _expired(result) else 1


def _quieten_libraries() -> None:
    """Silence the PDF libraries, which log a traceback for each fault that we state in words."""
    warnings.filterwarnings("ignore", module="pyhanko")
    for library in ("pyhanko", "pyhanko_certvalidator", "pypdf"):
        logging.getLogger(library).setLevel(logging.CRITICAL)


def _printable(text: str) -> str:
    """Make text safe to print, so that a name in the PDF cannot start a line of the output."""
    return "".join(character if character.isprintable() else " " for character in text)


def _expired(result: "Verification") -> bool:
    return result.record is not None and result.record.content.valid_until < date.today()


def _headline(result: "Verification") -> str:
    if not (result.good and result.signature and result.record):
        return " ".join(["FAILED.", *_corrected_since(result), *result.problems])
    trust = "and trusted" if result.signature.trusted else "but the signer is not confirmed"
    words = [f"Intact {trust}. The attached data gives the verdict eligible."]
    if result.record.content.specimen:
        words.append("It is a SPECIMEN, not valid for racing.")
    if _expired(result):
        words.insert(0, f"EXPIRED on {long_date(result.record.content.valid_until)}.")
    return " ".join(words)


def _corrected_since(result: "Verification") -> Iterator[str]:
    from reports.certificates.record import SOFTWARE

    if result.record and result.failed and result.corrections:
        yield (
            f"{result.record.software} issued this certificate, and a rule was corrected since. "
            f"Under {SOFTWARE} the boat no longer qualifies as certified."
        )


def _rows(result: "Verification") -> Iterator[Row]:
    if result.signature is None:
        yield "Signature", "NOT INTACT. Rely on nothing that the file shows."
        return
    yield from _signature_rows(result.signature)
    if result.record:
        yield from _record_rows(result.record)
        for correction in result.corrections:
            yield "Corrected", f"in {correction.release}. {correction}"
        yield from _verdict_rows(result)
        yield "Revocation", f"cannot be checked offline. See {result.record.verify_url}"


def _signature_rows(signature: "Signature") -> Iterator[Row]:
    yield "Signature", "intact, and covers the whole file"
    yield "Signer", signature.signer
    yield "Key SHA-256", spaced_fingerprint(signature.fingerprint)
    if signature.key_expires_at < datetime.now(UTC):
        yield "Key", f"expired on {long_date(signature.key_expires_at)}, after the signing date"
    yield "Trust", _TRUST[signature.trusted]


def _record_rows(record: "Record") -> Iterator[Row]:
    from reports.certificates.record import SOFTWARE
    from rules import REVISION

    content = record.content
    names = (content.boat.get("name"), content.boat.get("sail_number"))
    dates = date_range(content.event_starts_on, content.event_ends_on)
    yield "Certificate", f"{record.serial}, from {content.club_name}"
    yield "Boat", ", ".join(str(name) for name in names if name) or "unnamed"
    yield "Event", f"{content.event_name}, {dates}"
    yield "Valid until", long_date(content.valid_until)
    if dispensation := content.dispensation:
        yield "Dispensation", f"{dispensation.authority}, {dispensation.reference}"
    yield "Issued with", f"{record.software}, rules revision {record.rules_revision}"
    yield "Checked with", f"{SOFTWARE}, rules revision {REVISION}"
    if record.rules_revision > REVISION:
        yield "Note", "The certificate rests on corrections that this release lacks. Update it."


def _verdict_rows(result: "Verification") -> Iterator[Row]:
    recomputed = result.recomputed
    if recomputed is None:
        yield "Recomputed", "NOT ELIGIBLE as certified"
        certified = result.record.content.deciding_route if result.record else ""
        for route in result.failed.routes if result.failed else ():
            for check in route.checks if route.id == certified else ():
                if check.status != "pass":
                    yield "", f"{check.clause}  {check.shortfall}"
        return
    yield "Rulebook", f"{recomputed.rulebook.title} ({recomputed.rulebook.edition})"
    yield "Recomputed", f"eligible for {recomputed.category_label} by {recomputed.route.title}"
    for check in recomputed.route.checks:
        yield "", f"{check.clause}  {check.title}: {check.actual_text}, needs {check.required_text}"
    if not recomputed.same_figures:
        yield "Note", "These checks differ from the recorded ones. Compare them with the page."
