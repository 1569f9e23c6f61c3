"""Two people, each on a server of their own, with one database."""

from threading import Barrier

import pytest

from reports.models import Certificate
from tests.cast import fresh
from tests.compliance.events.samples import boat_named
from tests.services import free_port


@pytest.fixture
def apart(site):
    def browsers(*users):
        started = []
        for user in users:
            site.port = free_port()
            started.append((site.launch("serve", "--port", str(site.port)), site.browser(user)))
        for server, _ in started:
            site.ready(server)
        return [browser for _, browser in started]

    return browsers


def test_of_two_decisions_one_stands_and_the_other_official_is_told(site, cast, apart, meanwhile):
    entries = [cast.verify(cast.entered(boat_named(f"Tern {n}", f"AUS {n}"))) for n in range(1, 4)]
    users = (cast.official, cast.administrator)
    browsers, together = apart(*users), Barrier(2)

    def press(page, action):
        together.wait(180)
        return page.press(action, reason="As discussed")

    for entry in entries:
        pages = [browser.review(entry) for browser in browsers]
        sent = [meanwhile(press, *pair) for pair in zip(pages, ("accept", "reject"), strict=True)]
        answers = [future.result() for future in sent]
        decision = entry.decisions.get()
        winner = users.index(decision.by)
        status = ("accepted", "rejected")[winner]
        assert fresh(entry).status == status
        assert f"{entry} is {status}." in answers[winner]
        assert f"{decision.by} has decided on {entry} since" in answers[1 - winner]


def test_two_secretaries_share_no_serial_and_give_no_boat_two_certificates(
    site, cast, fleet, apart, gates, meanwhile
):
    browsers = apart(cast.secretary, cast.administrator)

    def issue_at_once(*entries):
        names = {entry.name for entry in entries}
        gates.shut(*names)
        pages = [browser.review(entry) for browser, entry in zip(browsers, entries, strict=True)]
        sent = [meanwhile(page.press, "issue") for page in pages]
        for entry in entries:
            gates.reached(entry.name, times=entries.count(entry))
        gates.open(*names)
        for entry, future in zip(entries, sent, strict=True):
            answer = future.result()
            assert f"Certificate {fresh(entry).certificate.serial} is issued" in answer

    issue_at_once(fleet[0], fleet[1])
    issue_at_once(fleet[2], fleet[2])
    assert len({fresh(entry).certificate.serial for entry in fleet}) == 3
    assert Certificate.objects.count() == 3
