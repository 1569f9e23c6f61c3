"""What users write stays text, and what they upload stays a file, wherever it is shown."""

import csv
from io import BytesIO, StringIO

import pytest
from django.core.files.base import ContentFile
from lxml import html
from openpyxl import load_workbook

from boats.evidence import attach
from boats.models import Evidence, ListedBoat, Listing
from compliance.accounts.models import User
from compliance.events.actions import certifying, entering
from compliance.events.board import exports, queries
from compliance.events.entries.readiness import Readiness
from compliance.events.models import Club, Dispensation, Division, Event
from compliance.events.setup import clubs, events
from compliance.jobs import broker
from compliance.mail import delivery
from compliance.mail.models import Letter
from compliance.rulebooks import versions
from reports import pdf
from reports.templatetags.charts import margin_bar
from rules.club import read_rulebook
from tests import site
from tests.cast import KESTREL, PDF, fresh
from tests.reports.pdfs import spare_layout, text_of

# It leaves a quoted attribute or a title, and then makes an element that no page has.
MARKUP = """'"></title><kbd stray>"""
FORMULA = "=1+1"


def became_markup(page):
    return html.fromstring(page).xpath("//kbd | //*[@stray]")


def enter_under_own_rules(cast, text):
    """A certified entry in which this is every text that a user gives."""
    book = read_rulebook(
        {
            "title": text,
            "version": 1,
            "notice": text,
            "categories": [{"id": "own", "title": text}],
            "routes": [{"id": "index", "title": text, "categories": ["own"]}],
            "requirements": [{"route": "index", "figure": "stability_index", "minimum": 110}],
            "declarations": [{"id": "keel", "text": text}],
        }
    )
    version = versions.create(cast.club, book, by=cast.official, origin=text)
    fields = {"name": f"{text} B", "built_in": "", "own_rules": version, "category": "own"}
    division = events.save_division(cast.event, fields, by=cast.official)
    names = dict.fromkeys(("name", "sail_number", "design"), text)
    entry = cast.entered(KESTREL | names, division)
    attach(entry.boat, PDF + b"2", text, kind="orc", by=cast.owner)
    clauses = [item["clause"] for item in Readiness(fresh(entry)).undeclared]
    entering.declare(entry, clauses, by=cast.owner)
    cast.decide(entry, "ask", text)
    entering.answer(entry, text, by=cast.owner)
    certifying.issue(cast.decide(cast.verify(entry, text), reason=text), by=cast.secretary)
    return fresh(entry)


def rename_everything(cast, text):
    for model in (User, Club, Event):
        model.objects.update(name=text)
    for row in (cast.owner, cast.official, cast.secretary, cast.club, cast.event):
        row.refresh_from_db()


def test_no_page_takes_a_users_text_for_markup(cast, client_of, monkeypatch):
    rename_everything(cast, MARKUP)
    monkeypatch.setattr(cast, "certified", lambda: enter_under_own_rules(cast, MARKUP))
    monkeypatch.setattr(site, "NOTICE", site.NOTICE.replace("Island", MARKUP.replace('"', '\\"')))
    pages = {name: page for name, page in site.build_site(cast).items() if page.kind == "page"}
    Division.objects.filter(pk=cast.division.pk).update(name=MARKUP)
    ListedBoat.objects.update(name=MARKUP, sail_number=MARKUP, design=MARKUP, reference=MARKUP)
    Listing.objects.update(filename=MARKUP)
    Dispensation.objects.update(authority=MARKUP, reference=MARKUP, letter_name=MARKUP)
    cast.club.uploads.update(filename=MARKUP)
    clients = {role: client_of(getattr(cast, role)) for role in ("administrator", "owner")}
    showing = set()
    for name, page in pages.items():
        for role in page.allowed & clients.keys():
            response = clients[role].get(page.path, {"q": MARKUP, "next": MARKUP}, follow=True)
            assert (response.status_code, became_markup(response.text)) == (200, []), name
            showing |= {name} if "&lt;kbd stray&gt;" in response.text else set()
    assert showing >= {"events:board", "events:review", "events:log", "reports:public", "home"}


def test_every_page_has_a_policy_that_names_no_other_site(cast, client_of, monkeypatch):
    spare_layout(monkeypatch)
    client = client_of(cast.administrator)
    for name, page in site.build_site(cast).items():
        policy = client.get(page.path)["Content-Security-Policy"]
        sources = {word for rule in policy.split(";") for word in rule.split()[1:]}
        assert sources <= {"'self'", "'none'", "data:"}, name
        assert "default-src 'self'" in policy or "script-src 'none'" in policy, name


def test_a_chart_takes_no_text_for_markup(cast):
    check = cast.entered().assessment["routes"][0]["checks"][0]
    marked = dict.fromkeys(("title", "actual_text", "required_text", "unit", "clause"), MARKUP)
    chart = margin_bar(check | marked)
    assert "<svg" in chart
    assert became_markup(chart) == []


@pytest.fixture
def fetches(monkeypatch):
    """Each address that WeasyPrint asks for, and whether it got it. None can reach a network."""
    asked, fetch = {}, pdf.AssetFetcher.fetch

    def recording(self, url, headers=None):
        asked[url] = False
        response = fetch(self, url, headers)
        asked[url] = True
        return response

    monkeypatch.setattr(pdf.AssetFetcher, "fetch", recording)
    monkeypatch.setattr(pdf.URLFetcher, "fetch", lambda self, url, *_: asked.update({url: True}))
    return asked


def test_a_certificate_and_a_register_print_markup_and_fetch_only_our_assets(cast, fetches):
    text = '<img src="file:a"><b>A&B'
    rename_everything(cast, text)
    certificate = enter_under_own_rules(cast, text).certificate.read_pdf()
    register = exports.as_register(cast.event, queries.entries_of(cast.event))
    assert text_of(certificate).count(text) >= 8
    assert text in text_of(register)
    assert "b>" not in text_of(certificate).replace("<b>", "")
    assert {url.startswith(pdf.BASE_URL) and got for url, got in fetches.items()} == {True}


def test_even_markup_that_reached_a_pdf_could_fetch_nothing(fetches, tmp_path, monkeypatch):
    (tmp_path / "private.txt").write_text("private")
    file, web = (tmp_path / "private.txt").as_uri(), "https://elsewhere.invalid"
    markup = f"""
        <link rel="stylesheet" href="{web}/a.css"><link rel="attachment" href="{file}">
        <style>@import "{web}/b.css"; p {{ background: url({web}/c.png) }}
        @font-face {{ font-family: f; src: url({web}/d.ttf) }}</style>
        <p>Text <img src="{web}/e.png"><img src="{pdf.BASE_URL}reports/%2e%2e/%2e%2e/manage.py">
        <object data="{web}/f.svg"></object>
        <svg width="9" height="9"><image href="{web}/g.png" width="9" height="9"/></svg>"""
    monkeypatch.setattr(pdf, "render_to_string", lambda *_: markup)
    assert b"/EmbeddedFile " not in pdf.render_pdf("", {})
    assert file in fetches
    assert len(fetches) == 9
    assert not any(fetches.values())


def test_no_name_adds_a_header_to_a_letter(cast, settings, monkeypatch, mailoutbox):
    settings.MAIL_CONFIGURED = True
    monkeypatch.setattr(broker, "notify", lambda *message: None)
    rename_everything(cast, "Tern\r\nBcc: other@example.org\u2028X-Evil: 1")
    entering.answer(cast.decide(cast.entered(), "ask", "Why?\nBcc: a"), "So.", by=cast.owner)
    clubs.invite(cast.club, "new@example.org", "official", by=cast.official)
    for letter in Letter.objects.all():
        delivery.deliver(letter.pk)
    assert [len(message.recipients()) for message in mailoutbox] == [1, 1, 1]
    for message in mailoutbox:
        sent = message.message()
        assert "Tern Bcc: other@example.org X-Evil: 1" in message.subject
        assert (sent["Bcc"], sent["X-Evil"], sent.get_content_type()) == (None, None, "text/plain")


def test_no_name_becomes_a_formula_in_an_export(cast, client_of):
    rename_everything(cast, FORMULA)
    enter_under_own_rules(cast, FORMULA)
    client = client_of(cast.secretary)
    for name in exports.EXPORTS.keys() - {"register.pdf"}:
        data = client.get(f"/events/{cast.event.pk}/board/export/{name}").getvalue()
        if name.endswith(".xlsx"):
            cells = [cell for row in load_workbook(BytesIO(data)).active for cell in row]
            assert FORMULA in [cell.value for cell in cells]
            assert "f" not in [cell.data_type for cell in cells]
        else:
            cells = [cell for row in csv.reader(StringIO(data.decode("cp1252"))) for cell in row]
            assert f"'{FORMULA}" in cells
            assert [cell for cell in cells if cell.startswith("=")] == []


def test_an_uploaded_page_is_a_download_at_each_address_that_serves_it(
    cast, client_of, monkeypatch
):
    spare_layout(monkeypatch)
    addresses = site.build_site(cast)
    page = b"<!DOCTYPE html><script>alert(1)</script>"
    sent = attach(cast.boat(KESTREL | {"name": "B"}), page, "a.html", kind="orc", by=cast.owner)
    Evidence.objects.update(file=sent.file, content_type=sent.content_type, filename='a"\n.html')
    Dispensation.objects.get().letter.save("a", ContentFile(page))
    Dispensation.objects.update(letter_name="a.html")
    for name in ("boats:evidence", "events:evidence", "events:letter"):
        response = client_of(cast.owner).get(addresses[name].path)
        assert response.getvalue() == page
        assert response["Content-Type"] == "application/octet-stream"
        assert response["Content-Disposition"].startswith("attachment")
        assert response["X-Content-Type-Options"] == "nosniff"
    assert client_of(cast.owner).get(f"/files/{sent.file.name}").status_code == 404
