"""The states in which a page is opened, and what someone else does before it is sent."""

from compliance.events.actions import certifying, contacting, deciding, entering
from compliance.events.models import AuditRecord
from compliance.events.setup import events
from tests.cast import PDF, fresh, orc_row
from tests.compliance.events.samples import (
    CANTING,
    asking,
    change,
    imported,
    notice,
    verify,
)

TYPED = "Words that took a while to type"
JUNE = {"RefNo": "JUNE", "IssueDate": "2026-06-01T00:00:00"}


def refused(send, words):
    """Nothing is logged, so nothing was done, and the page says what changed."""
    before = AuditRecord.objects.count()
    page = send()
    assert words in page
    assert AuditRecord.objects.count() == before
    return page


def keeps_typing(page):
    return TYPED in page or TYPED in page.root.xpath("//input/@value")


# How the entry stands when the page is opened.


def entered(cast):
    return cast.entered()


def ready(cast):
    return cast.verify(cast.entered())


def asked(cast):
    return cast.decide(ready(cast), "ask", "Which keel?")


def accepted(cast):
    return cast.accepted()


def certified(cast):
    return cast.certified()


def canting(cast):
    return cast.entered(CANTING)


def dispensed(cast):
    return dispense(cast, canting(cast))


def withdrawn(cast):
    entry = cast.entered()
    entering.withdraw(entry, by=cast.official)
    return entry


def listed(cast):
    cast.upload(orc_row())
    return imported(cast)


def unlike_its_listing(cast):
    return change(listed(cast), {"ims.stability_index": 130})


def claimed_unlike_its_listing(cast):
    return entering.claim(unlike_its_listing(cast), by=cast.owner)


def undeclared(cast):
    reword(cast, None, "Keel inspected")
    return imported(cast)


def claimed_undeclared(cast):
    return entering.claim(undeclared(cast), by=cast.owner)


# What someone does meanwhile.


def revise(cast, entry):
    change(entry, {"age_date": "2011"})


def accept(cast, entry):
    cast.decide(entry)


def reject(cast, entry):
    cast.decide(entry, "reject", "No")


def ask(cast, entry):
    cast.decide(entry, "ask", "And the rudder?")


def answer(cast, entry):
    entering.answer(entry, "The original.", by=cast.owner)


def ask_and_answer(cast, entry):
    ask(cast, entry)
    answer(cast, entry)


def withdraw(cast, entry):
    entering.withdraw(entry, by=cast.official)


def issue(cast, entry):
    certifying.issue(entry, by=cast.secretary)


def revoke(cast, entry):
    certifying.revoke(entry, fresh(entry).certificate.serial, by=cast.secretary, reason="Protest")


def issue_and_revoke(cast, entry):
    issue(cast, entry)
    revoke(cast, entry)


def reissue(cast, entry):
    certifying.issue(entry, by=cast.secretary, replacing=fresh(entry).certificate.serial)


def move(cast, entry):
    deciding.move(entry, cast.add_division("Inshore", "4"), by=cast.official)


def recategorise(cast, entry):
    fields = {"category": "2"}
    events.save_division(cast.event, fields, by=cast.official, division=cast.division)


def reword(cast, entry, text="Keel X-rayed"):
    fields = {"own_rules": notice(cast, asking(text), text)}
    events.save_division(cast.event, fields, by=cast.official, division=cast.division)


def verify_hull(cast, entry):
    verify(cast, entry, "hull")


def relist(cast, entry):
    cast.upload(orc_row(index=108, **JUNE))


def dispense(cast, entry):
    letter = {"letter": PDF, "letter_name": "a.pdf", "revision": entry.revision_id}
    deciding.dispense(entry, authority="Island Sailing", reference="1", by=cast.official, **letter)
    return fresh(entry)


def replace_dispensation(cast, entry):
    deciding.cancel_dispensation(entry, by=cast.official, revision=entry.revision_id)
    dispense(cast, entry)


def claim(cast, entry):
    entering.claim(entry, by=cast.owner)


def set_contact(cast, entry):
    contacting.set_contact(entry, "Kim Keeper", "kim@example.org", by=cast.official)


def remind(cast, entry):
    contacting.remind(entry, by=cast.official)


def leave_again(cast, entry):
    deciding.reinstate(entry, by=cast.official)
    entering.withdraw(entry, by=cast.owner)
