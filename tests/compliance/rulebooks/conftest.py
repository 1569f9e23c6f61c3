import pytest
from django.urls import reverse

from compliance.events.models import RulesVersion
from tests.compliance.rulebooks.visitor import Page

LIGHTHOUSE = """
title = "Lighthouse Race"
base = "ya-2005"
limits = [{ name = "stability_index", category = "1", value = 116 }]
"""


class Office:
    """An official at the club's pages."""

    def __init__(self, cast, client):
        self.cast, self.client = cast, client

    def open(self, name, *args):
        return Page.at(self.client, reverse(name, args=args))

    def shelf(self):
        return self.open("rulebooks:list", self.cast.club.pk)

    def start(self, title="Yachting Australia"):
        return self.shelf().fill({"start": [title]}).press("Start")

    def upload(self, content=LIGHTHOUSE, name="rules.toml"):
        data = content.encode() if isinstance(content, str) else content
        return self.shelf().press("Import", file=(name, data))

    def editor(self):
        return self.open("rulebooks:edit", self.version.rules_id)

    def division_settings(self, division=None):
        division = division or self.cast.division
        return self.open("events:division", division.event_id, division.pk)

    def use(self, category="Category 1", division=None):
        """Choose the newest version for a division that has no entries."""
        page = self.division_settings(division).fill({"rules": f"{category} · {self.version}"})
        assert "Saved." in page.press("Save").text
        (division or self.cast.division).refresh_from_db()

    def download(self, url):
        return b"".join(self.client.get(url).streaming_content)

    @property
    def version(self):
        """The one that was made last."""
        return RulesVersion.objects.latest("pk")

    @property
    def book(self):
        return self.version.book

    @property
    def log(self):
        return self.open("events:log", self.cast.club.pk).text


@pytest.fixture
def office(cast, client_of):
    return Office(cast, client_of(cast.official))


@pytest.fixture
def colleague(cast, client_of):
    return Office(cast, client_of(cast.administrator))
