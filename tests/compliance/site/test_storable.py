"""Whatever is typed or uploaded fits PostgreSQL, on SQLite too, so that a club can move."""

import json
from contextlib import contextmanager
from urllib.parse import urljoin

import pytest
from django.apps import apps
from django.db import connection, models, transaction
from django.urls import reverse
from lxml import html

from boats.models import ListedBoat, Revision
from boats.revisions import create_boat
from compliance.jobs import runner
from tests.boats.pages import _values, upload, visit
from tests.cast import KESTREL, PASSWORD, PDF, orc_row
from tests.compliance.api.caller import ROOT, Caller
from tests.site import build_site

pytestmark = pytest.mark.each_database

TYPED = ("text", "search", "email", "password", "textarea")


def unstorable(writes=None):
    """Each field that holds a NUL, or more than its length, in the tables that `writes` name."""
    found = set()
    for model in apps.get_models():
        if writes is not None and not any(model._meta.db_table in sql for sql in writes):
            continue
        kinds = models.CharField | models.TextField | models.JSONField
        fields = [field for field in model._meta.fields if isinstance(field, kinds)]
        for row in model._base_manager.values_list(*(field.attname for field in fields)):
            for field, value in zip(fields, row, strict=False):
                too_long = field.max_length and len(value or "") > field.max_length
                if too_long or "\\u0000" in json.dumps(value):
                    found.add(str(field))
    return found


@contextmanager
def noting_writes():
    """Gives a list that gains each SQL statement, other than a SELECT."""
    writes = []

    def note(execute, sql, *rest):
        if not sql.startswith("SELECT"):
            writes.append(sql)
        return execute(sql, *rest)

    with connection.execute_wrapper(note):
        yield writes


def with_nul(kind, control):
    return {"email": "nell@example.org", "password": PASSWORD}.get(kind, "Ke\0el")


def longest(kind, control):
    """All that the browser lets through. Each letter becomes two in lower case."""
    length = int(control.get("maxlength", 300))
    return f"{'n' * (length - 12)}@example.org" if kind == "email" else "İ" * length


def submissions(form, typing):
    """The form filled in, once for each of its buttons."""
    values = _values(form)
    for control in form.inputs:
        kind = "textarea" if control.tag == "textarea" else control.get("type", control.tag)
        if kind in TYPED and not control.get("inputmode"):
            values[control.name] = typing(kind, control)
        elif kind in ("checkbox", "radio") and control.name not in values:
            values[control.name] = control.get("value", "on")
    buttons = dict.fromkeys((each.get("name"), each.get("value")) for each in form.iter("button"))
    for name, value in buttons or [(None, None)]:
        files = {
            name: upload(f"{'İ' * 300}.pdf", PDF) for name in form.xpath(".//*[@type='file']/@name")
        }
        filled = values | files | {name: value}
        yield {key: value for key, value in filled.items() if key and value is not None}


@pytest.mark.parametrize("typing", [with_nul, longest])
def test_every_form_stores_only_what_fits(cast, client_of, typing):
    pages = [(None, "/accounts/signup/"), (cast.owner, "/accounts/email/")]
    pages += [(cast.owner, f"{ROOT}tokens/")]
    for address in build_site(cast).values():
        if address.kind == "page" and address.allowed:
            user = cast.administrator if "administrator" in address.allowed else cast.owner
            pages.append((user, address.path))
    assert unstorable() == set()
    sent = 0
    for user, path in pages:
        page = html.fromstring(client_of(user).get(path, follow=True).content.decode())
        for form in page.xpath("//main//form"):
            for values in submissions(form, typing):
                with transaction.atomic(), noting_writes() as writes:
                    send = getattr(client_of(user), form.method.lower())
                    status = send(urljoin(path, form.get("action", "")), values).status_code
                    assert (path, status < 500, unstorable(writes)) == (path, True, set())
                    transaction.set_rollback(True)
                sent += 1
    assert sent > 50


def test_a_nul_in_an_address_finds_nothing(cast, client_of):
    entry, client = cast.entered(), client_of(cast.official)
    assert client.get(f"/entries/{entry.pk}/certificates/a%00.pdf").status_code == 404
    for query in ("q=Kes%00trel", "stage=%00", "verdict=%00"):
        assert "AUS 101" not in visit(client, f"{cast.event.get_absolute_url()}?{query}").text
    assert Caller(cast.official).send("get", "entries/?q=%00").status_code == 400


def test_a_pasted_nul_leaves_a_mark_and_makes_no_number(cast, client_of):
    client, boat = client_of(cast.owner), cast.boat()
    visit(client, "/account/").submit({"name": "Gri\0n"})
    cast.owner.refresh_from_db()
    assert cast.owner.name == "Gri\ufffdn"
    visit(client, reverse("boats:edit", args=[boat.pk])).save({"ims.stability_index": "12\x008"})
    assert boat.revisions.first().facts["ims.stability_index"] == 118.2


def test_files_with_a_nul_or_a_long_cell_store_only_what_fits(cast):
    cast.upload(
        orc_row("Pet\0rel", "AUS\0 7", "Te\ud800rn", RefNo="R\0"),
        orc_row("İ" * 400, "8" * 400, "ß" * 400, RefNo="R" * 4000),
    )
    long_row = f"Skua,AUS 9,Olive,{'o' * 300}@example.org"
    rows = ["Boat,Sail No,Owner,Email", "Pri\0on,AUS 8,Ann\0,", long_row, f"{'İ' * 400},AUS 10,,"]
    cast.import_list("\n".join(rows))
    assert ListedBoat.objects.filter(name="Petrel").exists()
    assert (cast.event.entries.count(), unstorable()) == (2, set())


def test_a_job_can_fail_with_a_nul_quoted_from_its_file(cast, monkeypatch):
    def fail(job):
        raise runner.JobFailed("Line 1 reads \0.")

    monkeypatch.setitem(runner._handlers, "test", fail)
    job = runner.start("test", user=cast.owner, payload={})
    runner.run_job(job.pk)
    job.refresh_from_db()
    assert (job.status, job.error) == ("failed", "Line 1 reads \ufffd.")


def test_a_stored_document_keeps_the_order_of_the_form(cast):
    ims = {"certificate_number": "A1", "measured": True, "stability_index": 118.2}
    made = create_boat(KESTREL | {"ims": ims}, owner=cast.owner, by=cast.owner).current
    assert list(Revision.objects.get().facts) == list(made.facts)
    assert list(made.facts)[:3] == ["name", "sail_number", "design"]
