"""Every route and method in the URLconf, tried by every role."""

from dataclasses import dataclass, field
from types import SimpleNamespace

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import transaction
from django.urls import URLResolver, reverse

from compliance.api import urls
from compliance.demo.class_boats import RADIO_YACHT
from compliance.events.actions import certificate_batches, entering
from compliance.events.models import AuditRecord
from compliance.jobs.runner import run_job
from tests.cast import KESTREL, Cast, days_from_now
from tests.compliance.api.caller import ROOT, Caller, upload
from tests.compliance.api.samples import CANTING, dispensed, named, unclaimed
from tests.compliance.hulls.samples import BOX_BOAT, SIMPLE, finished_study

pytestmark = [pytest.mark.django_db, pytest.mark.each_database]

# The rival administers another club, and the site.
WEIGHED = {"a_class": {"inspection": {"weight_kg": 22.4}}}
ROLES = ("anonymous", "outsider", "rival", "owner", "official", "secretary", "administrator")
ANYONE = set(ROLES)
USERS = ANYONE - {"anonymous"}
OWNER = {"owner"}
OFFICIALS = {"official", "administrator"}
SECRETARIES = {"secretary", "administrator"}
STAFF = OFFICIALS | SECRETARIES
PARTIES = STAFF | OWNER
# Plain Django views, with the status that each gives with no session and with one.
PAGES = {"docs": (200, 200), "schema": (200, 200), "tokens": (302, 200), "elsewhere": (302, 302)}


@dataclass
class Call:
    allowed: set
    args: tuple = ()
    body: dict | None = None
    query: str = ""
    # Those who are told 403. Any other user who is not allowed is told 404.
    forbidden: set = field(default_factory=set)


def by_club(allowed, *args, **options):
    return Call(allowed, *args, forbidden=STAFF - allowed, **options)


def calls(w):
    boat, event, entry, club = (w.entry.boat_id,), (w.event.pk,), (w.entry.pk,), (w.club.pk,)
    division, waived, serial = (*event, w.spare.pk), (w.waived.pk,), (w.entry.certificate.serial,)
    seen, canting = {"revision": w.entry.revision_id}, {"revision": w.canting.revision_id}
    file = {"kind": "other", "file": upload(b"notes")}
    revised = {"document": named("Osprey"), "based_on": 1}
    dates = {"starts_on": str(days_from_now(50)), "ends_on": str(days_from_now(51))}
    rules = {"rulebook": "ya-2005", "category": "2"}
    ask = {"kind": "ask", "reason": "Why?", "after": w.entry.decisions.get().pk}
    letter = {"authority": "Tern Sailing", "reference": "17", "letter": upload()}
    hull, study = (w.study.hull_id,), (w.study.pk,)
    return {
        "post assess": Call(ANYONE, body={"boat": KESTREL, **rules}),
        "get rulebooks": Call(ANYONE),
        "get boat_schema": Call(ANYONE),
        "get boats": Call(USERS),
        "post boats": Call(USERS, body={"document": KESTREL}),
        "get boat": Call(OWNER, boat),
        "get boat_advice": Call(OWNER, boat, query="?rulebook=ya-2005&category=1"),
        "get revisions": Call(OWNER, boat),
        "post revisions": Call(OWNER, boat, revised),
        "get revision": Call(OWNER, (*boat, 1)),
        "get evidence": Call(OWNER, boat),
        "post evidence": Call(OWNER, boat, file),
        "get evidence_file": Call(OWNER, (*boat, w.file.pk)),
        "delete evidence_file": Call(OWNER, (*boat, w.file.pk)),
        "get hulls": Call(OWNER, boat),
        "post hulls": Call(OWNER, boat, {"file": upload(b"solid", "hull.stl")}),
        "get hull": Call(OWNER, hull),
        "delete hull": Call(OWNER, hull),
        "post reading": Call(OWNER, hull, {"units": "m", "axes": "x,z", "scale": 2}),
        "post cancel_reading": Call(OWNER, hull),
        "get studies": Call(OWNER, hull),
        "post studies": Call(OWNER, hull, {"inputs": SIMPLE}),
        "get study": Call(OWNER, study),
        "delete study": Call(OWNER, study),
        "post cancel_study": Call(OWNER, study),
        "get study_result": Call(OWNER, study),
        "get study_file": Call(OWNER, (*study, "gz.csv")),
        "post adopt": Call(OWNER, study, {"based_on": 2}),
        "get clubs": Call(USERS),
        "get club": Call(STAFF, club),
        "get own_rulebooks": by_club(OFFICIALS, club),
        "get events": Call(ANYONE),
        "post events": by_club(OFFICIALS, body={"club": w.club.pk, "name": "Cup", **dates}),
        "get event": Call(ANYONE, event),
        "patch event": by_club(OFFICIALS, event, {"publishes_accepted": False}),
        "get accepted": Call(ANYONE, event),
        "get divisions": Call(ANYONE, event),
        "post divisions": by_club(OFFICIALS, event, {"name": "Coastal", **rules}),
        "get division": Call(ANYONE, division),
        "patch division": by_club(OFFICIALS, division, {"category": "4"}),
        "delete division": by_club(OFFICIALS, division),
        "get entries": Call(USERS),
        "post entries": Call(OWNER, body={"boat": w.unentered.pk, "division": w.spare.pk}),
        "get entry": Call(PARTIES, entry),
        "get entry_advice": Call(PARTIES, entry),
        "get history": Call(PARTIES, entry),
        "get entry_evidence": Call(PARTIES, (*entry, w.file.pk)),
        "post answer": Call(OWNER, entry, {"text": "It is on its way."}, forbidden=STAFF),
        "post declare": by_club(OFFICIALS, (w.unclaimed_canting.pk,), {"clauses": ["3.01.6"]}),
        "post withdraw": by_club(OFFICIALS | OWNER, entry),
        "post verifications": by_club(OFFICIALS, entry, {"keys": ["hull"], "note": "Seen"} | seen),
        "delete verification": by_club(
            OFFICIALS, (*entry, "ballast"), query=f"?revision={w.entry.revision_id}"
        ),
        "get decisions": Call(PARTIES, entry),
        "post decisions": by_club(OFFICIALS, entry, ask | seen),
        "post inspection": by_club(
            OFFICIALS, (w.inspected.pk,), {"document": WEIGHED, "revision": w.inspected.revision_id}
        ),
        "post dispensation": by_club(OFFICIALS, (w.canting.pk,), letter | canting),
        "delete dispensation": by_club(
            OFFICIALS, waived, query=f"?revision={w.waived.revision_id}"
        ),
        "get letter": Call(PARTIES, waived),
        "post move": by_club(OFFICIALS, entry, {"division": w.spare.pk}),
        "post reinstate": by_club(OFFICIALS, (w.withdrawn.pk,)),
        "post unclaimed_revisions": by_club(OFFICIALS, (w.unclaimed.pk,), revised),
        "post unclaimed_evidence": by_club(OFFICIALS, (w.unclaimed.pk,), file),
        "get certificates": Call(USERS),
        "post certificates": by_club(SECRETARIES, body={"entry": w.entry.pk}),
        "get certificate": Call(PARTIES, serial),
        "get pdf": Call(PARTIES, serial),
        "post reissue": by_club(SECRETARIES, serial),
        "post revoke": by_club(SECRETARIES, serial, {"reason": "Issued in error"}),
        "get jobs": Call(USERS),
        "post jobs": by_club(SECRETARIES, body={"event": w.event.pk}),
        "get job": Call(STAFF, (w.job.pk,)),
        "get job_file": Call(STAFF, (w.job.pk, "island-race-print.pdf")),
    }


def _patterns(patterns):
    for pattern in patterns:
        if isinstance(pattern, URLResolver):
            yield from _patterns(pattern.url_patterns)
        else:
            yield pattern


def _routes():
    for pattern in _patterns(urls.urlpatterns):
        if pattern.name not in PAGES:
            view = pattern.callback.cls
            methods = set(view.http_method_names) - {"head", "options"}
            yield from (f"{name} {pattern.name}" for name in sorted(methods) if hasattr(view, name))


ROUTES = list(_routes())


def build_world():
    cast = Cast()
    w = SimpleNamespace(club=cast.club, event=cast.event, entry=cast.certified())
    w.users = {role: getattr(cast, role, None) for role in ROLES}
    w.callers = {role: Caller(user) for role, user in w.users.items()}
    w.event.publishes_accepted = True
    w.event.save()
    w.file = w.entry.revision.evidence.get()
    w.spare, w.unentered = cast.add_division("Inshore", "3"), cast.boat(named("Tern"))
    w.canting, w.waived = cast.entered(CANTING), dispensed(cast)
    w.unclaimed, w.unclaimed_canting = unclaimed(cast), unclaimed(cast, CANTING)
    ashore = cast.add_division("A Class", "inspection", built_in="a-class-2016")
    w.inspected = cast.entered(RADIO_YACHT, ashore, evidence=False)
    w.withdrawn = cast.entered(named("Skua"))
    entering.withdraw(w.withdrawn, by=cast.owner)
    w.study = finished_study(cast.boat(BOX_BOAT))
    w.job = certificate_batches.start_batch(w.event, [w.entry], by=cast.secretary)
    run_job(w.job.pk)
    return w


@pytest.fixture(scope="module")
def world(module_db):
    """Made once, since it holds a signed certificate and a finished batch."""
    return build_world()


def test_the_table_covers_every_route_and_no_other(world):
    assert sorted(calls(world)) == sorted(ROUTES)


def _outcome(world, route, role):
    method, name = route.split()
    call = calls(world)[route]
    address = reverse(f"api:{name}", args=call.args).removeprefix(ROOT) + call.query
    with transaction.atomic():
        logged = AuditRecord.objects.count()
        response = world.callers[role].send(method, address, call.body)
        response.getvalue()
        assert response.status_code < 300 or AuditRecord.objects.count() == logged
        transaction.set_rollback(True)
    assert "no-store" in response["Cache-Control"]
    return "allowed" if response.status_code < 300 else response.status_code


@pytest.mark.parametrize("route", ROUTES)
def test_each_role_gets_what_it_should(world, route):
    call = calls(world)[route]
    expected = dict.fromkeys(USERS, 404) | {"anonymous": 401}
    expected |= dict.fromkeys(call.forbidden, 403) | dict.fromkeys(call.allowed, "allowed")

    assert {role: _outcome(world, route, role) for role in ROLES} == expected


@pytest.mark.parametrize("name", PAGES)
def test_pages_go_by_the_session(world, client_of, name):
    clients = client_of(None), client_of(world.users["outsider"])

    statuses = [client.get(reverse(f"api:{name}")).status_code for client in clients]

    assert tuple(statuses) == PAGES[name]


def test_the_api_opens_to_the_same_people_as_the_matching_page(world, client_of):
    w = world
    boat, entry, serial = w.entry.boat_id, w.entry.pk, w.entry.certificate.serial
    pages = {
        "get boat": ("boats:detail", boat),
        "get revisions": ("boats:history", boat),
        "get evidence_file": ("boats:evidence", boat, w.file.pk),
        "get hull": ("hulls:hull", w.study.hull_id),
        "get study": ("hulls:study", w.study.pk),
        "get club": ("events:club", w.club.pk),
        "get own_rulebooks": ("rulebooks:list", w.club.pk),
        "post events": ("events:create", w.club.pk),
        "patch event": ("events:settings", w.event.pk),
        "get accepted": ("events:accepted", w.event.pk),
        "patch division": ("events:division", w.event.pk, w.spare.pk),
        "get entry_evidence": ("events:evidence", entry, w.file.pk),
        "get letter": ("events:letter", w.waived.pk),
        "post unclaimed_revisions": ("events:figures", w.unclaimed.pk),
        "get pdf": ("events:certificate", entry, serial),
        "get job": ("events:batch", w.event.pk, w.job.pk),
    }
    clients = {role: client_of(user) for role, user in w.users.items()}
    for route, (name, *args) in pages.items():
        address = reverse(name, args=args)
        shown = {role for role in ROLES if clients[role].get(address).status_code == 200}
        assert shown == calls(w)[route].allowed, route


@pytest.mark.parametrize(
    ("address", "allowed"),
    [
        ("boats/", OWNER),
        ("entries/", PARTIES),
        ("entries/?stage=certified", STAFF),
        ("certificates/", PARTIES),
        ("jobs/", STAFF),
    ],
)
def test_lists_are_empty_for_everyone_else(world, address, allowed):
    assert {role for role in USERS if world.callers[role].get(address)["count"]} == allowed


def test_clubs_are_listed_to_their_own_staff(world):
    codes = {role: world.callers[role].listed("clubs/", "code") for role in USERS}

    assert codes == {role: ["TBYC"] if role in STAFF else [] for role in USERS} | {"rival": ["RSC"]}


@pytest.mark.parametrize("route", ROUTES)
def test_an_absurd_id_or_name_is_not_found(world, route):
    method, name = route.split()
    call = calls(world)[route]
    role = min(call.allowed)
    for place, part in enumerate(call.args):
        absurd = {int: 10**30, str: "a\x00b"}.get(
            type(part), "0" * 8 + "-0000" * 3 + "-" + "0" * 12
        )
        args = [*call.args[:place], absurd, *call.args[place + 1 :]]
        address = reverse(f"api:{name}", args=args).removeprefix(ROOT) + call.query
        assert world.callers[role].send(method, address, call.body).status_code == 404


@pytest.mark.parametrize("route", [route for route in ROUTES if route[:3] in ("pos", "pat")])
def test_a_value_of_the_wrong_kind_gives_400_and_names_its_key(world, route):
    method, name = route.split()
    call = calls(world)[route]
    address = reverse(f"api:{name}", args=call.args).removeprefix(ROOT)
    for key in call.body or ():
        if any(isinstance(each, SimpleUploadedFile) for each in call.body.values()):
            other_file = {"file" if "file" in call.body else "letter": upload()}
            wrongs = [call.body | other_file | {key: upload(b"")}]
        else:
            values = ([[]], {"a": 1}, "\x00", "x" * 5000, 10**400, *[None] * (key != "after"))
            wrongs = [call.body | {key: wrong} for wrong in values]
        for body in wrongs:
            response = world.callers[min(call.allowed)].send(method, address, body)
            assert response.status_code == 400, body
            assert any(named.startswith(key) for named in response.json()["errors"]), body
