import pytest
from django.urls import URLResolver, reverse

from compliance.events.models import RulesVersion
from compliance.events.setup import events
from compliance.rulebooks.urls import urlpatterns
from tests.cast import days_from_now
from tests.compliance.rulebooks.visitor import Page

PUBLIC = {"of_division", "file_of_division"}


def names(patterns):
    for each in patterns:
        yield from names(each.url_patterns) if isinstance(each, URLResolver) else [each.name]


@pytest.fixture
def urls(office, cast):
    """Every address, where version 2 waits to be applied."""
    office.upload()
    office.use()
    office.editor().fill({"require_measured": True}).press("Save as version 2")
    rules = office.version.rules_id
    args = {"list": [cast.club.pk], "edit": [rules], **dict.fromkeys(PUBLIC, (cast.division.pk,))}
    found = {
        name: reverse(f"rulebooks:{name}", args=args.get(name, [rules, 2]))
        for name in names(urlpatterns)
    }
    found["apply"] += f"?division={cast.division.pk}"
    return found


@pytest.mark.parametrize("who", ["official", "administrator"])
def test_organisers_reach_every_page(cast, client_of, urls, who):
    client = client_of(getattr(cast, who))
    statuses = {name: client.get(url).status_code for name, url in urls.items()}
    assert statuses == dict.fromkeys(urls, 200) | {"copy": 405}


@pytest.mark.parametrize(
    ("who", "status"),
    [("secretary", 403), ("owner", 404), ("outsider", 404), ("rival", 404), (None, 302)],
)
def test_others_reach_only_the_public_pages_and_change_nothing(cast, client_of, urls, who, status):
    client = client_of(getattr(cast, who) if who else None)
    before = list(RulesVersion.objects.values()), cast.club.audit.count()
    form = {"action": "start", "start": "empty", "title": "Mine", "compared": "on"}
    answers = {
        name: (client.get(url).status_code, client.post(url, form).status_code)
        for name, url in urls.items()
    }
    assert answers == {
        **dict.fromkeys(urls, (status, status)),
        **dict.fromkeys(PUBLIC, (200, 405)),
        "copy": (405 if who else status, status),
    }
    assert (list(RulesVersion.objects.values()), cast.club.audit.count()) == before


def test_another_clubs_division_cannot_be_moved(office, cast, urls):
    club = cast.rival.memberships.get().club
    fields = {"name": "Theirs", "starts_on": days_from_now(5), "ends_on": days_from_now(5)}
    event = events.save_event(club, fields, by=cast.rival)
    fields = {"name": "All", "built_in": "ya-2005", "category": "1"}
    theirs = events.save_division(event, fields, by=cast.rival)
    page = Page.at(office.client, f"{urls['apply']}&division={theirs.pk}")
    assert "no longer uses an older version" in page.text
    assert "Apply version 2" not in page.buttons


def test_what_does_not_exist_is_not_found(office, cast):
    office.upload()
    for name, args in {
        "version": [office.version.rules_id, 2],
        "edit": [10**30],
        "of_division": [10**30],
        "file_of_division": [cast.division.pk],
    }.items():
        assert office.client.get(reverse(f"rulebooks:{name}", args=args)).status_code == 404
