import pytest

from boats.evidence import attach
from tests.cast import PASSWORD
from tests.compliance.accounts.phone import code_of

SCRIPT = b"<script>document.title = 'ran'; localStorage.ran = 1</script>"
DRAWING = b'<svg xmlns="http://www.w3.org/2000/svg">%b</svg>' % SCRIPT


def test_an_official_sets_up_a_second_factor_and_signs_in_with_it(visit, cast):
    official = visit(cast.official)
    for link in ("Account", "Second factor"):
        official.follow(link)
    official.looks("second-factor-off")
    official.follow("Set it up")
    official.fill({"Password": PASSWORD})
    official.press("Confirm")
    official.looks("second-factor-setup")
    official.fill({"Authenticator code": code_of(official.page.locator("#key").inner_text())})
    official.press("Turn it on")
    official.looks("recovery-codes")
    codes = official.download("Download").decode().split()
    official.follow("Second factor")
    official.looks("second-factor-on")
    official.follow("Turn it off")
    official.looks("second-factor-turn-off")

    elsewhere = visit()
    elsewhere.sign_in(cast.official)
    elsewhere.looks("second-factor-code")
    elsewhere.fill({"Code": codes[0]})
    elsewhere.press("Sign in")
    elsewhere.sees("Island Race")


@pytest.mark.parametrize("data", [b"<!DOCTYPE html>" + SCRIPT, DRAWING, b"\xff\xd8\xff" + SCRIPT])
def test_opening_evidence_runs_none_of_it(visit, cast, data):
    boat = cast.boat(evidence=False)
    attach(boat, data, "paper.html", kind="orc", by=cast.owner)
    owner = visit(cast.owner)
    owner.page.goto(boat.get_absolute_url())
    with owner.page.expect_response("**/evidence/**") as opened:
        owner.follow("paper.html")
    assert opened.value.ok
    assert owner.page.title() != "ran"
    owner.page.goto("/")
    assert owner.page.evaluate("localStorage.length") == 0
    # Chromium reports what the sandbox blocks.
    owner.complaints.clear()
