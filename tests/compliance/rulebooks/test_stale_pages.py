"""Deleting, and acting on what a colleague has deleted."""

import pytest
from django.urls import reverse

from compliance.events.models import RulesVersion
from compliance.rulebooks import versions


def test_a_version_that_a_colleague_has_saved_since_is_not_deleted(office, colleague):
    office.upload()
    page = office.open("rulebooks:delete", office.version.rules_id, 1)
    colleague.editor().fill({"title": "Beacon Race"}).press("")
    assert "Ada Administrator saved this rulebook after you opened it" in page.press("Delete").text
    assert office.book.title == "Beacon Race"


@pytest.mark.parametrize("action", ["version", "copy", "delete", "apply"])
def test_acting_on_a_deleted_version_says_so(office, cast, action):
    office.upload()
    office.use()
    office.editor().fill({"title": "Beacon Race"}).press("")
    address = reverse(f"rulebooks:{action}", args=[office.version.rules_id, 2])
    versions.delete(office.version, by=cast.administrator)
    assert "That version has been deleted" in office.client.post(address).content.decode()
    assert RulesVersion.objects.count() == 1


def test_an_edit_of_a_deleted_rulebook_is_handed_back(office, cast):
    office.upload()
    address = reverse("rulebooks:edit", args=[office.version.rules_id])
    versions.delete(office.version, by=cast.administrator)
    page = office.client.post(address, {"title": "Beacon Race"}).content.decode()
    assert "has been removed" in page
    assert "Beacon Race" in page
