"""A later release, in which Keelmark had misread one limit."""

import rules
from rules.core import corrections
from rules.core.corrections import Correction

NEXT = rules.REVISION + 1
INDEX = Correction(
    NEXT,
    "9.9.0",
    "Appendix D, D.2",
    "Category 1 needs a Stability Index of 120.",
    facts=["ims.stability_index"],
    checks=["D.2"],
)
# The first concerns the same boats but another check, and the second other boats.
UNRELATED = (
    Correction(NEXT, "9.9.0", "IMS 205.3", "BLRI is lower.", facts=["ims"], checks=["IMS 205.3"]),
    Correction(NEXT, "9.9.0", "Appendix D, D.2", "SSS is lower.", facts=["irc"], checks=["D.2"]),
)


def correct_the_index(monkeypatch):
    monkeypatch.setitem(rules.RULEBOOKS["ya-2005"].limits["stability_index"].values, "1", 120)
    monkeypatch.setattr(corrections, "CORRECTIONS", (*rules.CORRECTIONS, INDEX, *UNRELATED))
    monkeypatch.setattr(rules, "REVISION", NEXT)
