"""The audit log's hash chain: each record's digest covers the digest of the one before it."""

import hashlib
import json
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import UTC
from typing import Any

_HEAD = re.compile(r"([1-9][0-9]{0,17}):([0-9a-f]{64})")


@dataclass(frozen=True)
class Head:
    """A record's number and digest, which vouch for the whole log up to it."""

    number: int
    digest: str

    def __str__(self) -> str:
        return f"{self.number}:{self.digest}"

    @classmethod
    def parse(cls, text: str) -> "Head":
        if not (found := _HEAD.fullmatch(text.strip().lower())):
            raise ValueError("A head is a record's number, a colon and 64 hexadecimal digits.")
        return cls(int(found[1]), found[2])


START = Head(0, "0" * 64)


def digest_of(record: Any) -> str:
    """Hash a record. Stored logs depend on every detail of the method, so it never changes."""
    at = record.at and record.at.astimezone(UTC).isoformat(timespec="microseconds")
    ids = (record.club_id, record.entry_id, record.by_id)
    fields = [record.number, record.previous, *ids, record.action, record.text, at]
    return hashlib.sha256(json.dumps(fields, default=str).encode()).hexdigest()


def link(record: Any, after: Head) -> Head:
    """Give a record its place in the chain."""
    record.number, record.previous = after.number + 1, after.digest
    record.digest = digest_of(record)
    return Head(record.number, record.digest)


@dataclass(frozen=True)
class Fault:
    first: int
    last: int
    cause: str

    def __str__(self) -> str:
        alone = self.first == self.last
        where = f"Record {self.first}" if alone else f"Records {self.first} to {self.last}"
        return f"{where}: {self.cause}"


REMOVED = "removed."
ALTERED = "edited, moved or inserted. The digest does not fit the contents."
REPEATED = "inserted. Two records have this number."
UNLINKED = "one of these two is inserted or rewritten. The second does not follow from the first."
REORDERED = "reordered. They are stored and shown in another order than they were written."
CUT = "removed from the end. A noted head shows that the log was longer."
REWRITTEN = "not the head that was noted. The log is rewritten here or earlier."


@dataclass(frozen=True)
class Finding:
    head: Head
    faults: list[Fault]


def check(records: Iterable[Any], noted: Sequence[Head] = ()) -> Finding:
    """Find the faults in a chain, whose `records` must come in the order of their numbers."""
    digests: dict[int, set[str]] = {}
    for head in noted:
        digests.setdefault(head.number, set()).add(head.digest)
    faults: list[Fault] = []
    head, last_pk = START, None
    for record in records:
        for fault in _faults_at(record, head, last_pk):
            _add(faults, fault)
        if digests.get(record.number, set()) - {record.digest}:
            _add(faults, Fault(record.number, record.number, REWRITTEN))
        head, last_pk = Head(record.number, record.digest), record.pk
    if (furthest := max(digests, default=0)) > head.number:
        faults.append(Fault(head.number + 1, furthest, CUT))
    return Finding(head, faults)


def _faults_at(record: Any, before: Head, pk_before: int | None) -> Iterator[Fault]:
    number = record.number
    if number > before.number + 1:
        yield Fault(before.number + 1, number - 1, REMOVED)
    if number <= before.number:
        yield Fault(number, number, REPEATED)
    elif digest_of(record) != record.digest:
        yield Fault(number, number, ALTERED)
    elif number == before.number + 1 and record.previous != before.digest:
        yield Fault(before.number, number, UNLINKED)
    elif pk_before is not None and record.pk < pk_before:
        yield Fault(before.number, number, REORDERED)


def _add(faults: list[Fault], fault: Fault) -> None:
    """Add a fault, or extend the last one if the same cause runs on."""
    if faults and faults[-1].cause == fault.cause and fault.first <= faults[-1].last + 1:
        faults[-1] = replace(faults[-1], last=fault.last)
    else:
        faults.append(fault)
