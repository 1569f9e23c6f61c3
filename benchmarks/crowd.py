"""Officials and owners who use the pages over HTTP, and remember each write that was confirmed."""

import time
import uuid
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from hashlib import sha256
from random import Random

from django.db import connection

from benchmarks.fleet import Fleet
from boats.models import Evidence
from compliance.accounts.models import User
from compliance.events.models import AuditRecord, Decision, Entry
from tests.cast import PDF
from tests.compliance.events.browser import Browser, upload, url
from tests.faults.processes import OverHttp

BOARD_QUERIES = ({}, {"order": "name"}, {"stage": "verify"}, {"q": "tern"}, {"q": "skua 1"})
MOST_ACTIONS = 1000


@dataclass
class Tally:
    board: list[float] = field(default_factory=list)
    statuses: list[int] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    # For each confirmed write, whether it is still there.
    writes: list[Callable[[], bool]] = field(default_factory=list)


class Person:
    """No two people share an entry, so the site has no reason to refuse any of them."""

    def __init__(self, user: User, entries: list[Entry], port: int, tally: Tally) -> None:
        self.entries, self.tally, self.random = entries, tally, Random(entries[0].name)
        self.browser = Browser(user)
        self.browser.client = OverHttp(port, self.browser.client.cookies)
        self.browser.client.session.hooks["response"].append(self._count)

    def _count(self, response, **unused) -> None:
        self.tally.statuses.append(response.status_code)
        response.raise_for_status()

    def work(self, seconds: float, pause: float, actions: dict[Callable[..., None], int]) -> None:
        deadline = time.monotonic() + seconds
        time.sleep(self.random.uniform(0, pause))
        for _ in range(MOST_ACTIONS):
            if time.monotonic() >= deadline:
                return
            [action] = self.random.choices(list(actions), list(actions.values()))
            try:
                action(self, self.random.choice(self.entries))
            except Exception as error:
                self.tally.errors.append(f"{action.__name__}: {error!r}"[:500])
            left = max(deadline - time.monotonic(), 0)
            time.sleep(min(pause * self.random.uniform(0.5, 1.5), left))

    def time_board(self, query: dict[str, str]) -> float:
        started = time.perf_counter()
        page = self.browser.download(url("board", self.entries[0].event_id), **query)
        seconds = time.perf_counter() - started
        assert b'name="entry"' in page, "The board has no rows."
        return seconds

    def read_board(self, entry: Entry) -> None:
        self.tally.board.append(self.time_board(self.random.choice(BOARD_QUERIES)))

    def read_review(self, entry: Entry) -> None:
        assert entry.name in self.browser.review(entry)

    def ask_owner(self, entry: Entry) -> None:
        question = uuid.uuid4().hex
        page = self.browser.review(entry).press("ask", reason=question)
        assert "now waits for its owner" in page, page
        decided = Decision.objects.filter(entry=entry, reason=question)
        logged = AuditRecord.objects.filter(entry=entry, text__contains=question)
        self.tally.writes.append(lambda: decided.count() == logged.count() == 1)

    def read_entry(self, entry: Entry) -> None:
        assert entry.name in self.browser.open(entry.get_absolute_url())

    def read_home(self, entry: Entry) -> None:
        assert entry.name in self.browser.open("/")

    def attach_evidence(self, entry: Entry) -> None:
        data, page = PDF + uuid.uuid4().bytes, self.browser.open(entry.boat.get_absolute_url())
        page = page.submit(file=upload("orc.pdf", data), kind="orc")
        assert "orc.pdf is attached" in page, page
        held = Evidence.objects.filter(
            sha256=sha256(data).hexdigest(), revisions__in=entry.boat.revisions.all()[:1]
        )
        self.tally.writes.append(lambda: [one.file.read() for one in held] == [data])


OFFICIAL = {Person.read_board: 6, Person.read_review: 2, Person.ask_owner: 2}
OWNER = {Person.read_entry: 5, Person.read_home: 3, Person.attach_evidence: 2}
READER = {Person.read_board: 1, Person.read_review: 1}


def crowd(fleet: Fleet, users: int, port: int, tally: Tally) -> dict[Person, dict]:
    """Half are officials. They take the newest entries, which no earlier run has touched."""
    entries = list(Entry.objects.select_related("boat__owner").defer("assessment").order_by("-pk"))
    owned, rest = entries[: users // 2], entries[users // 2 :]
    people, officials = {}, users - len(owned)
    for number in range(officials):
        user, _ = User.objects.get_or_create(
            email=f"official{number}@example.org", name=f"Official {number}"
        )
        fleet.cast.club.memberships.get_or_create(user=user, role="official")
        people[Person(user, rest[number::officials], port, tally)] = OFFICIAL
    return people | {Person(entry.boat.owner, [entry], port, tally): OWNER for entry in owned}


def run(people: dict[Person, dict], seconds: float, pause: float) -> None:
    connection.close()
    with ThreadPoolExecutor(len(people)) as pool:
        list(pool.map(lambda person: person.work(seconds, pause, people[person]), people))
