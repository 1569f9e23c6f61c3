from django.urls import reverse

from tests.site import build_site

ROLES = ("anonymous", "owner", "administrator")
ACCOUNT_PAGES = {
    "anonymous": ("account_login", "account_signup", "account_reset_password"),
    "owner": ("account_change_password", "account_reauthenticate", "account_logout", "api:tokens"),
}


def test_every_page_fits_a_phone_and_has_no_serious_accessibility_fault(visit, cast):
    unseen = {name: page for name, page in build_site(cast).items() if page.kind == "page"}
    faults = []
    for role in ROLES:
        visitor = visit(getattr(cast, role, None))
        paths = {name: unseen.pop(name).path for name in [*unseen] if role in unseen[name].allowed}
        paths |= {name: reverse(name) for name in ACCOUNT_PAGES.get(role, ())}
        for name, path in (paths | {"home": "/"}).items():
            assert visitor.page.goto(path).ok, name
            faults += visitor.faults(f"{role}-{name}")
    assert faults == []
    assert set(unseen) == {"setup"}


def test_the_first_administrator_is_guided_to_a_club(visit):
    first = visit()
    first.looks("setup")
    first.fill(
        {
            "Your name": "Ada Administrator",
            "Your email": "ada@example.org",
            "Password": "fair winds and tides",
            "Club’s name": "Tern Bay Yacht Club",
        }
    )
    first.page.locator("[name=code]").fill("TBYC")
    first.page.get_by_role("button").last.click()
    first.sees("Tern Bay Yacht Club is ready")
    first.looks("new-club")
