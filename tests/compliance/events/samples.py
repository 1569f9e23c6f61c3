"""Invented boats and files, and changes to them."""

from boats.models import Boat
from boats.revisions import revise
from compliance.events.actions import entering, verifying
from compliance.events.models import Event
from compliance.events.setup import events
from compliance.rulebooks import versions
from rules.club import parse_rulebook
from rules.document.keys import nest
from tests.cast import KESTREL, days_from_now, fresh

# Appendix D: Category 1 takes ISO category A with a STIX of 35.
WITH_TWO_ROUTES = KESTREL | {"iso": {"category": "A", "stix": 40}}
# D.7.2.2 asks an FKR of 0.9 in Category 1. A dispensation needs an age date before 2004-11.
CANTING = KESTREL | {
    "ballast": "moveable",
    "age_date": "2003",
    "iso": {"fkr_windward": 0.7, "fkr_leeward": 0.7},
    "declarations": {"3.01.6": True},
}
LIST = "Boat,Sail No,Design,Owner,Email\nKestrel,AUS 101,Tern 40,Kit Keeper,kit@example.org\n"


def boat_named(name, sail_number, **more):
    return KESTREL | {"name": name, "sail_number": sail_number} | more


def irc_listing(number="7001", issued="01/03/2026", stix=40, valid="Yes"):
    return (
        "Boat Name,Sail No,Cert No,Issue Date,LH,Beam,SSS Base Value,STIX,AVS,Category,ValidCode\n"
        f"Kestrel,AUS101,{number},{issued},11.9,3.8,33,{stix},125,A,{valid}\n"
    ).encode()


def change(entry, facts):
    """The boat's keeper saves these dotted keys. None takes a figure away."""
    boat = Boat.objects.get(pk=entry.boat_id)
    document = nest(boat.current.facts | facts)
    revise(boat, by=boat.owner or boat.current.created_by, document=document)
    return fresh(entry)


def verify(cast, entry, *keys):
    entry = fresh(entry)
    verifying.verify(entry, keys, by=cast.official, revision=entry.revision_id, note="Seen")
    return fresh(entry)


def imported(cast, text=LIST, ballast="fixed"):
    """Kestrel from an entry list, with no owner."""
    cast.import_list(text)
    entry = cast.entry_named("Kestrel")
    if ballast:
        verifying.set_ballast(entry, ballast, by=cast.official, revision=entry.revision_id)
    return fresh(entry)


def let_event_pass(cast):
    days = {"starts_on": days_from_now(-3), "ends_on": days_from_now(-1), "closes_on": None}
    Event.objects.filter(pk=cast.event.pk).update(**days)


def close_entries_in(cast, days):
    fields = {"closes_on": days_from_now(days)}
    events.save_event(cast.club, fields, by=cast.official, event=cast.event)


def notice(cast, rules, title="Notice"):
    book = parse_rulebook(f'title = "{title}"\nbase = "ya-2005"\n{rules}')
    return versions.create(cast.club, book, by=cast.official, origin="a file")


def asking(text):
    return f'declarations = [{{ id = "keel", text = "{text}" }}]'


def in_second_race(entry, official):
    """The same boat's entry in a later race of this official's club."""
    fields = {"name": "Cape Race", "starts_on": days_from_now(50), "ends_on": days_from_now(51)}
    event = events.save_event(official.memberships.get().club, fields, by=official)
    fields = {"name": "Offshore", "built_in": "ya-2005", "category": "1"}
    division = events.save_division(event, fields, by=official)
    return fresh(entering.enter(entry.boat, division, by=entry.boat.owner))
