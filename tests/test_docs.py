"""The manual's index, links and names follow the files and the code."""

import re
from pkgutil import resolve_name

import pytest

from tests.shared import ROOT

DOCS = ROOT / "docs"
PAGES = sorted([*ROOT.glob("*.md"), *DOCS.rglob("*.md")])
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))


def links_in(page):
    for link in re.findall(r"\]\((?!https?:)([^)]+)\)", page.read_text("utf-8")):
        path, _, anchor = link.partition("#")
        yield (page.parent / path).resolve() if path else page, anchor


def anchors_in(page):
    headings = re.findall(r"^#+ (.+)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_the_index_lists_every_page():
    index = DOCS / "README.md"
    assert {path for path, _ in links_in(index)} == set(DOCS.rglob("*.md")) - {index}


@each_page
def test_every_link_leads_to_a_page_and_a_heading(page):
    for path, anchor in links_in(page):
        assert path.exists(), path
        assert not anchor or anchor in anchors_in(path), (path, anchor)


@each_page
def test_every_file_and_python_name_that_a_page_gives_exists(page, monkeypatch):
    # Importing `compliance.wsgi` sets this.
    monkeypatch.setenv("DJANGO_SETTINGS_MODULE", "tests.settings")
    text, folders = page.read_text("utf-8"), "rules|boats|reports|compliance|keelmark_compat"
    paths = re.findall(rf"`((?:{folders}|tests|templates|benchmarks)/[\w./-]*(?:/|\.\w+))`", text)
    assert [path for path in paths if not (ROOT / path).exists()] == []
    for name in re.findall(rf"`((?:{folders})(?:\.\w+)+)[`(]", text):
        resolve_name(name)
