from boats.revisions import create_boat
from compliance.events.actions import deciding
from compliance.events.entries.reassessment import refresh
from compliance.events.models import ClubRules, Entry
from tests.cast import KESTREL, PDF, fresh

# Its FKR is under the 0.9 of D.7.2.2, and it is old enough for a dispensation.
CANTING = KESTREL | {
    "name": "Old Trick",
    "sail_number": "AUS 7",
    "ballast": "moveable",
    "age_date": "2002-09",
    "ims": {"stability_index": 123.0},
    "iso": {"fkr_windward": 1.21, "fkr_leeward": 0.86},
}


def named(name, **changes):
    return KESTREL | {"name": name, "sail_number": name.upper()} | changes


def unclaimed(cast, document=None):
    boat = create_boat(document or named("Petrel"), owner=None, by=cast.official)
    entry = Entry.objects.create(
        event=cast.event, division=cast.division, boat=boat, revision=boat.current
    )
    refresh(entry)
    return fresh(entry)


def dispensed(cast, document=CANTING):
    entry = cast.entered(document)
    letter = {"authority": "Tern Sailing", "reference": "17", "letter_name": "letter.pdf"}
    deciding.dispense(entry, **letter, letter=PDF, by=cast.official, revision=entry.revision_id)
    return fresh(entry)


def own_rules(club, by, title="Lighthouse Race", more=""):
    source = f'format = 1\ntitle = "{title}"\nbase = "ya-2005"\n{more}'
    return ClubRules.objects.create(club=club).versions.create(number=1, source=source, saved_by=by)
