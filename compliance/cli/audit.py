"""`keelmark audit`: check that no one has tampered with the audit log."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterator
from datetime import UTC, datetime
from pathlib import Path
from typing import TYPE_CHECKING

from compliance.cli.errors import CommandError, read_file, reporting
from compliance.cli.site import open_existing_site
from compliance.events.audit.chain import Head

if TYPE_CHECKING:
    from compliance.events.audit.chain import Fault

MOST_FAULTS = 50


def register(add_parser: Callable[..., ArgumentParser]) -> None:
    parser = add_parser("audit", help="check the audit log's hash chain")
    parser.add_argument(
        "--head",
        action="append",
        default=[],
        metavar="NUMBER:DIGEST",
        help="a head noted earlier, from this command or a club's log page",
    )
    parser.add_argument(
        "--notes",
        type=Path,
        metavar="FILE",
        help="check the heads in this file, and add today's if the log is intact",
    )
    parser.set_defaults(run=run)


def run(options: Namespace) -> int:
    noted = [_head(text, "--head") for text in options.head]
    if options.notes and options.notes.exists():
        noted += _heads_in(options.notes)
    with open_existing_site():
        from compliance.events.audit import trail

        finding = trail.check(noted)
        if finding.faults:
            print("TAMPERED. The audit log is not as it was written.")
            for fault in finding.faults[:MOST_FAULTS]:
                print(fault, _whereabouts(fault), sep="\n  ")
            if len(finding.faults) > MOST_FAULTS:
                print(f"And {len(finding.faults) - MOST_FAULTS:,} more.")
            return 1
    if not finding.head.number:
        print("The audit log is empty. Only a noted head could show that it once was not.")
        return 0
    print(f"Intact. Records checked: {finding.head.number:,}.\nHead {finding.head}")
    print(_how_far(max((head.number for head in noted), default=0), finding.head.number))
    if options.notes and finding.head not in noted:
        _note(options.notes, finding.head)
    return 0


def _how_far(vouched: int, last: int) -> str:
    if vouched == last:
        return "A noted head vouches for all of them."
    if vouched:
        return f"A noted head vouches for records 1 to {vouched}, and for none after those."
    return (
        "With no noted head, a log that was cut short or rewritten to its end looks intact too. "
        "Keep this head off the server, and give it next time with --head."
    )


def _whereabouts(fault: "Fault") -> str:
    from compliance.events.models import AuditRecord

    before = AuditRecord.objects.filter(number__lt=fault.first).order_by("-number").first()
    if before is None or before.at is None:
        return "This is at the start of the log."
    when = f"{before.at.astimezone(UTC):%Y-%m-%d %H:%M} UTC"
    return f"This follows record {before.number}, of {when}: {before.text[:100]!r}"


def _head(text: str, place: str) -> Head:
    with reporting(ValueError, place=place):
        return Head.parse(text)


def _heads_in(path: Path) -> Iterator[Head]:
    from boats.importers.decoding import decode
    from boats.importers.errors import ReadError

    data = read_file(path)
    with reporting(ReadError):
        lines = decode(data, str(path)).content.splitlines() if data.strip() else []
    for number, line in enumerate(lines, 1):
        if text := line.partition("#")[0].strip():
            yield _head(text, f"{path}, line {number}")


def _note(path: Path, head: Head) -> None:
    line = f"{head}  # {datetime.now(UTC):%Y-%m-%d %H:%M} UTC\n"
    with reporting(OSError, place=path), path.open("a+b") as file:
        file.seek(0)
        held = file.read()
        if b"\0" in held:
            raise CommandError(f"{path}: To have heads added to it, save it as UTF-8.")
        file.write((line if held[-1:] in b"\r\n" else f"\n{line}").encode())
