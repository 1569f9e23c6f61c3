"""Damaged and made-up input for each parser. Only its own error may escape.

tests/boats/importers/test_tables.py does the same for text tables.
"""

import copy
import json
import math
import tomllib
from contextlib import suppress
from functools import cache
from io import BytesIO
from pathlib import Path

import pytest
from asn1crypto.pkcs12 import Pfx
from django.core.exceptions import ImproperlyConfigured
from django.http import QueryDict
from hypothesis import given
from hypothesis import strategies as st
from rest_framework.exceptions import ParseError, ValidationError

from boats.forms.boat import BoatForm
from boats.importers import dates, identity, numbers
from boats.importers.errors import ReadError
from boats.importers.listings import read_listing
from boats.importers.structured import parse_json, parse_toml
from boats.papers import PAPERS
from compliance.api.parsing import JsonObjectParser
from compliance.cli.check import _assumptions
from compliance.cli.errors import CommandError
from compliance.events.audit.chain import Head
from compliance.events.emails.links import entry_claimed_by
from compliance.mail.config import mail_settings
from compliance.rulebooks.editor.form import Editor, typed_from
from reports.certificates.identifier import token_in
from reports.certificates.recompute import recompute
from reports.certificates.record import Record
from reports.certificates.verification import read_trust_roots, verify
from reports.errors import KeyImportError, RecordError
from reports.signatures import keys
from rules import RULEBOOKS, DocumentError, assess, clean_document, club
from rules.document.keys import FACTS
from tests.boats.importers import files
from tests.boats.importers.test_tables import READERS, WORDS
from tests.reports.authorities import Holder
from tests.rules.club.test_files import FULL
from tests.safety import oversized
from tests.safety.fuzzing import seeded

TEXT = st.text(max_size=12) | st.lists(st.sampled_from(WORDS), max_size=4).map("".join)
LEAVES = st.sampled_from([None, True, 0, -1, 1e-300, 1e308, 10**400, math.inf, math.nan, "\ud800"])
VALUES = st.recursive(
    LEAVES | TEXT | st.floats(-200, 200) | st.dates().map(str),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(TEXT, inner, max_size=2),
    max_leaves=5,
)


@cache
def boats():
    cases = sorted(Path(__file__).parents[1].glob("rules/standards/cases/*.json"))
    return [case["boat"] for path in cases for case in json.loads(path.read_bytes())]


@st.composite
def damaged(draw, data):
    for _ in range(draw(st.integers(1, 3))):
        start = draw(st.sampled_from(range(len(data) + 1)))
        patch = draw(st.binary(max_size=3) | st.sampled_from(WORDS).map(str.encode))
        data = data[:start] + patch + data[start + draw(st.sampled_from([len(patch), 0, 1, 30])) :]
    return data


def _places(value):
    for key in value if isinstance(value, dict) else range(len(value)):
        yield value, key
        if isinstance(value[key], dict | list):
            yield from _places(value[key])


@st.composite
def changed(draw, tree):
    """With one value, at any depth, replaced or taken out."""
    tree = copy.deepcopy(tree)
    holder, key = draw(st.sampled_from(list(_places(tree))))
    holder[key] = draw(VALUES)
    if not draw(st.integers(0, 5)):
        del holder[key]
    return tree


@seeded(300)
@given(TEXT | st.from_regex(r"\d{1,5}[-/., ]\w{1,4}[-/., ]\d{1,5}", fullmatch=True))
def test_numbers_dates_and_names(text):
    for thousands in (None, True, False):
        try:
            assert math.isfinite(numbers.parse_number(text, thousands=thousands))
        except ValueError as error:
            assert str(error).endswith(".")
    with suppress(ValueError):
        assert dates.parse_date(text, month_first=dates.written_month_first([text])).year >= 1900
    for key in (identity.sail_key, identity.name_key):
        assert key(f" {text} ") == key(text)


@seeded(150)
@given(st.data())
def test_a_workbook_damaged_inside_or_out(data):
    name = data.draw(st.sampled_from(sorted(oversized.parts())) | st.just(oversized.SHEET))
    inside = damaged(oversized.parts()[name]).map(lambda part: oversized.zipped({name: part}))
    file = data.draw(inside | damaged(oversized.zipped({})))
    with suppress(ReadError):
        data.draw(st.sampled_from(READERS))(file, "a.xlsx")


@seeded(200)
@given(changed(json.loads(files.orc_json({}, {"RefNo": "2"}))))
def test_a_listing_with_any_value_in_any_place(listing):
    with suppress(ReadError):
        for certificate in read_listing(json.dumps(listing).encode(), "a.json").certificates:
            assert clean_document(certificate.document) == certificate.document


@seeded(300)
@given(st.data())
def test_a_boat_document_is_refused_or_can_be_assessed(data):
    boat = data.draw(st.sampled_from([boat for boat in boats() if boat]).flatmap(changed))
    try:
        document = clean_document(boat)
    except DocumentError:
        return
    for id, rulebook in RULEBOOKS.items():
        json.dumps(assess(document, id, next(iter(rulebook.categories))).to_dict(), allow_nan=False)


@seeded(100)
@given(st.data())
def test_the_boat_form(data):
    papers = [data.draw(st.sampled_from(sorted(PAPERS)))]
    names = sorted(BoatForm(papers=papers, document={}).fields)
    typed = QueryDict(mutable=True)
    typed.update(data.draw(st.dictionaries(st.sampled_from(names), TEXT, max_size=3)))
    form = BoatForm(typed, {}, papers=papers, document={}, needs_name=False)
    if form.is_valid():
        assert clean_document(form.document) == form.document


@seeded(300)
@given(
    damaged(FULL.encode()).map(lambda data: data.decode(errors="replace"))
    | changed(tomllib.loads(FULL)).map(json.dumps)
)
def test_a_rulebook_is_refused_or_can_be_saved_and_used(text):
    try:
        book = club.parse_rulebook(text)
    except club.RulebookError:
        return
    assert club.parse_rulebook(club.dump_rulebook(book).encode().decode()) == book
    assert club.build(book).categories


@seeded(60)
@given(st.data())
def test_the_rulebook_editor(data):
    book = club.parse_rulebook(FULL)
    typed = typed_from(book)
    names = st.sampled_from([*sorted(typed), "add", "remove"])
    for name, text in data.draw(st.dictionaries(names, TEXT | names, max_size=3)).items():
        typed[name] = text
    if saved := Editor.submitted(book, typed).book():
        assert club.parse_rulebook(club.dump_rulebook(saved)) == saved


@seeded(300)
@given(damaged(json.dumps(tomllib.loads(FULL)).encode()) | damaged(FULL.encode()) | st.binary())
def test_json_and_toml(data):
    with suppress(ParseError, ValidationError):
        json.dumps(JsonObjectParser().parse(BytesIO(data)), allow_nan=False)
    for parse in (parse_json, parse_toml):
        with suppress(ReadError):
            parse(data.decode(errors="replace"), "a")


@seeded(200)
@given(st.sampled_from(sorted(FACTS)) | TEXT, TEXT)
def test_an_assumption(key, text):
    with suppress(CommandError):
        assert len(_assumptions([f"{key}={text}"])) == 1


@seeded(200)
@given(damaged(b"smtp+tls://ann:a%40b@mail.invalid:587"), damaged(b"Office <a@example.org>"))
def test_the_mail_settings(url, sender):
    given = {"KEELMARK_SMTP_URL": url, "KEELMARK_MAIL_FROM": sender}
    with suppress(ImproperlyConfigured):
        found = mail_settings({name: text.decode(errors="replace") for name, text in given.items()})
        assert "\n" not in found["DEFAULT_FROM_EMAIL"]


@seeded(100)
@given(TEXT, damaged(b"12:" + b"ab" * 32), damaged(b"keelmark:".hex().encode() + b"41" * 22))
def test_tokens_and_heads(token, head, pdf):
    assert entry_claimed_by(token) is None
    assert len(token_in(pdf) or "a" * 22) == 22
    with suppress(ValueError):
        assert Head.parse(str(Head.parse(head.decode(errors="replace")))).number > 0


def test_a_key_and_a_trust_file(db, monkeypatch):
    # A process for each example would be slow. test_limits.py has the file that it is for.
    monkeypatch.setattr(keys, "_check_effort", lambda *_: None)
    holder = Holder("Tern Bay")

    # With no checksum, as some programs write it, so that the damage reaches the certificate.
    unchecked = Pfx({"version": 3, "auth_safe": Pfx.load(holder.pkcs12(""))["auth_safe"]}).dump()

    @seeded(150)
    @given(damaged(unchecked), st.just("") | TEXT, damaged(holder.pem))
    def try_it(key, password, pem):
        with suppress(KeyImportError):
            assert keys.import_pkcs12(key, password).fingerprint
        with suppress(ValueError):
            assert read_trust_roots(pem)

    try_it()


@pytest.fixture
def certificate(cast):
    return cast.certified().certificate


def test_a_damaged_certificate_never_verifies(certificate):
    pdf = certificate.read_pdf()

    @seeded(40)
    @given(damaged(pdf).filter(lambda other: other.lower() != pdf.lower()))
    def try_it(other):
        assert not verify(other).good

    try_it()


def test_a_certificates_attached_data(certificate):
    record = certificate.record
    record["content"]["assessment"]["routes"] = [certificate.content.route]

    @seeded(300)
    @given(changed(record))
    def try_it(other):
        with suppress(RecordError):
            recompute(Record.from_json(json.dumps(other).encode()).content)

    try_it()
