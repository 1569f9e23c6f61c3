"""From a boat in a listing to a certificate that the public can check."""

from io import BytesIO

from pypdf import PdfReader

from reports.models import Certificate
from tests.cast import PASSWORD, orc_listing, orc_row
from tests.shared import DATA

REAL_LISTING = DATA / "orc" / "AUS_2026.json"


def listing_and_boat():
    """Both boats have a Stability Index of 121.4, and Category 1 needs 115."""
    if REAL_LISTING.exists():
        return REAL_LISTING.read_bytes(), "TENACITY"
    return orc_listing(orc_row(index=121.4)), "Kestrel"


def test_owner_official_secretary_and_public_each_do_their_part(visit, cast):
    listing, name = listing_and_boat()
    official = visit(cast.official)
    official.follow("Tern Bay Yacht Club")
    official.follow("Rating listings")
    official.upload("Listing file", "listing.json", listing)
    official.press("Preview")
    official.press("Import the listing")
    official.sees("Imported")

    owner = visit()
    owner.page.goto("/accounts/signup/")
    owner.fill({"Your name": "Nina Newcomer", "Email": "nina@example.org", "Password": PASSWORD})
    owner.press("Create my account")
    owner.follow("Add a boat")
    owner.fill({"Boat name or sail number": name.lower()})
    owner.press("Search")
    owner.looks("find-in-listing")
    owner.follow("This is my boat")
    owner.press("Save and see the result")
    owner.sees("Passes if the ballast is fixed")
    owner.follow("Add what is missing")
    owner.field("Fixed keel").check()
    owner.press("Save and see the result")
    owner.sees("Eligible for Categories 1, 2")
    owner.follow("Enter an event")
    owner.follow("Enter Island Race")
    owner.press("Enter this boat")
    owner.sees("With the committee")

    official.follow("Home")
    official.follow("Island Race")
    official.follow(name)
    assert official.page.get_by_role("button", name="Accept").is_disabled()
    official.fill({"Message to the owner": "Is the keel as built?"})
    official.press("Ask for more")

    owner.page.reload()
    owner.sees("Is the keel as built?")
    owner.looks("question-for-owner")
    owner.fill({"Your answer": "Yes, it is bolted on."})
    owner.press("Send to the committee")

    official.page.reload()
    official.sees("Yes, it is bolted on.")
    official.looks("review-to-verify")
    official.field("Tick all that are marked").check()
    official.fill({"What you checked them against": "Seen on the slip"})
    official.press("Mark the ticked figures verified")
    official.press("Accept")
    official.sees(f"{name} is accepted")

    secretary = visit(cast.secretary)
    secretary.follow("Island Race")
    secretary.follow(name)
    secretary.press("Issue the certificate")
    secretary.sees("is issued")

    owner.page.reload()
    pdf = owner.download("Download the certificate")
    page = PdfReader(BytesIO(pdf)).pages[0].extract_text()
    for shown in (name, "121.4", "Category 1", "Oscar Official"):
        assert shown in page

    public = visit()
    public.page.goto(f"/verify/{Certificate.objects.get().token}/")
    public.sees("Valid")
    public.sees(name)
    assert "nina" not in public.page.content().lower()
    for file, answer in ((pdf, "it is unchanged"), (pdf + b"\n% edit", "has been changed")):
        public.follow("Check a certificate")
        public.upload("Certificate", "certificate.pdf", file)
        public.press("Check the file")
        public.sees(answer)
        public.looks(f"uploaded-{answer.split()[-1]}")

    secretary.page.get_by_text("Revoke it").click()
    secretary.fill({"Reason": "The keel has been changed."})
    secretary.press("Revoke")
    public.follow("See what the real certificate says")
    public.sees("Revoked")


def test_a_quick_check_queries_a_slip_and_is_kept_on_signing_up(visit, cast):
    owner = visit()
    owner.follow("Quick check")
    owner.field("ORC or IMS certificate").check()
    owner.press("Continue")
    owner.field("Monohull").check()
    owner.field("Fixed keel").check()
    owner.fill({"Boat name": "Prion", "Stability Index": "-112,5"})
    owner.press("Check my boat")
    owner.sees("Nothing is saved yet")
    owner.looks("figures-refused")
    assert owner.field("Boat name").input_value() == "Prion"
    owner.fill({"Stability Index": "112,5"})
    owner.press("Check my boat")
    # Appendix D, D.2: Category 1 needs 115, and Category 2 needs 110.
    owner.sees("Eligible for Categories 2, 3")
    owner.looks("quick-check-result")
    owner.follow("Sign up to keep this")
    owner.fill({"Your name": "Nina Newcomer", "Email": "nina@example.org", "Password": PASSWORD})
    owner.press("Create my account")
    owner.sees("Prion is saved in your boats")


def test_an_orc_certificate_gives_a_verdict_by_keyboard_on_the_third_screen(visit, cast):
    owner = visit()
    page, keys = owner.page, owner.page.keyboard
    page.goto("/check/")
    owner.tab_to(owner.field("ORC or IMS certificate"))
    keys.press("Space")
    with page.expect_navigation():
        keys.press("Enter")
    for name in ("hull", "ballast"):
        owner.tab_to(page.locator(f"[name={name}]:checked"))
        # From "Not sure", which is last, round to a monohull and a fixed keel.
        keys.press("ArrowDown")
    owner.tab_to(owner.field("Stability Index"))
    keys.type("115")
    keys.press("Enter")
    owner.sees("Eligible for Categories 1, 2")
