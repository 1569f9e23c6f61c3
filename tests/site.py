"""A site with one of everything, and who may open each of its addresses."""

from dataclasses import dataclass
from urllib.parse import urlsplit

from django.core.files.base import ContentFile
from django.urls import get_resolver, reverse

from boats.models import ListedBoat
from compliance.events.actions import certificate_batches
from compliance.events.emails.links import owner_link
from compliance.events.imports.listings import import_listing
from compliance.events.models import Dispensation
from compliance.events.setup import clubs, events
from compliance.jobs.runner import run_job
from compliance.rulebooks import versions
from rules.club import parse_rulebook
from tests.cast import PDF, orc_listing, orc_row
from tests.compliance.hulls.samples import BOX_BOAT, finished_study

ADMINISTRATOR = frozenset({"administrator"})
OFFICIALS = ADMINISTRATOR | {"official"}
STAFF = OFFICIALS | {"secretary"}
OWNER = frozenset({"owner"})
SIGNED_IN = STAFF | OWNER | {"outsider", "rival"}
ANYONE = SIGNED_IN | {"anonymous"}
NO_ONE = frozenset()

# django-allauth's pages, which show no one's data but the user's.
BEFORE_SIGNING_IN = (
    *("account_login", "account_logout", "account_signup", "account_inactive", "mfa_authenticate"),
    *("account_reset_password", "account_reset_password_done"),
    *("account_reset_password_from_key", "account_reset_password_from_key_done"),
)
OF_ONES_OWN_ACCOUNT = (
    *BEFORE_SIGNING_IN,
    *("account_change_password", "account_set_password", "account_reauthenticate"),
    *("mfa_index", "mfa_reauthenticate", "mfa_activate_totp", "mfa_deactivate_totp"),
    *("mfa_view_recovery_codes", "mfa_generate_recovery_codes", "mfa_download_recovery_codes"),
)

NOTICE = """
title = "Island Race notice"
version = 1
base = "ya-2005"
"""


@dataclass(frozen=True)
class Address:
    path: str
    allowed: frozenset
    # "page", "file", or "action" for one that takes only POST.
    kind: str


def url_names(patterns=None, prefix=""):
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        if hasattr(pattern, "url_patterns"):
            space = f"{pattern.namespace}:" if pattern.namespace else ""
            yield from url_names(pattern.url_patterns, prefix + space)
        else:
            yield f"{prefix}{pattern.name}"


def _last_segment(link):
    return urlsplit(link).path.strip("/").split("/")[-1]


def build_site(cast):
    """Each URL name's address. The API's are in tests/compliance/api."""
    club, event, official = cast.club, cast.event, cast.official
    event.publishes_accepted = True
    event.save()
    listing = import_listing(
        club,
        orc_listing(
            orc_row("Petrel", "AUS 7", "Tern 34"),
            orc_row("Skua", "AUS 8", "Tern 34", RefNo="SKUA-1"),
            orc_row("Skua II", "AUS 8", "Tern 36", RefNo="SKUA-2"),
        ),
        "orc.json",
        by=official,
        open_to_owners=True,
    )
    entry = cast.certified()
    boat, certificate = entry.boat, entry.certificate
    evidence = boat.evidence.first().pk
    Dispensation.objects.create(
        entry=entry,
        authority="An invented authority",
        reference="Letter 1",
        letter=ContentFile(PDF, name="upload"),
        letter_name="letter.pdf",
        recorded_by=official,
    )
    cast.import_list("Boat,Sail No,Type\nPetrel,AUS 7,Tern 34\nSkua,AUS 8,Tern 38\n")
    unclaimed = cast.entry_named("Petrel")
    held = {"filename": "entries.csv", "uploaded_by": official}
    entry_list = club.uploads.create(data=b"Boat,Sail No\nPetrel,AUS 7\nPrion,0038\n", **held)
    held["filename"] = "newer.json"
    newer = orc_row("Petrel", "AUS 7", "Tern 34", 104, IssueDate="2026-06-01T00:00:00")
    newer_listing = club.uploads.create(data=orc_listing(newer), **held)
    invitation, _ = clubs.invite(club, "new@example.org", "official", by=official)
    batch = certificate_batches.start_batch(event, [entry], by=cast.secretary)
    run_job(batch.pk)
    version = versions.create(club, parse_rulebook(NOTICE), by=official, origin="a file")
    division = events.save_division(
        event,
        {"name": "Inshore", "built_in": "", "own_rules": version, "category": "3"},
        by=official,
    )
    draft = versions.copy(version, by=official)
    of_draft = (draft.rules_id, draft.number)
    listed = ListedBoat.objects.filter(listing=listing).first()
    member = club.memberships.get(user=cast.secretary)
    study = finished_study(cast.boat(BOX_BOAT))

    pages = {
        "home": (ANYONE,),
        "setup": (NO_ONE,),
        "accounts:account": (SIGNED_IN,),
        "leaving:close": (SIGNED_IN,),
        "leaving:remove_boat": (OWNER, boat.pk),
        "boats:check": (ANYONE,),
        "boats:check_figures": (ANYONE,),
        "boats:check_result": (ANYONE,),
        "boats:check_ballast": (ANYONE,),
        "boats:estimates": (ANYONE,),
        "boats:ballast": (OWNER, boat.pk),
        "boats:add": (SIGNED_IN,),
        "boats:create": (SIGNED_IN,),
        "boats:create_listed": (SIGNED_IN, listed.pk),
        "boats:detail": (OWNER, boat.pk),
        "boats:edit": (OWNER, boat.pk),
        "boats:iso": (OWNER, boat.pk),
        "boats:iso_step": (OWNER, boat.pk, "masses"),
        "boats:history": (OWNER, boat.pk),
        "hulls:upload": (OWNER, boat.pk),
        "hulls:hull": (OWNER, study.hull_id),
        "hulls:new_study": (OWNER, study.hull_id),
        "hulls:study": (OWNER, study.pk),
        "hulls:again": (OWNER, study.pk),
        "reports:upload": (ANYONE,),
        "reports:public": (ANYONE, certificate.token),
        "events:create_club": (ADMINISTRATOR | {"rival"},),
        "events:club": (STAFF, club.pk),
        "events:people": (OFFICIALS, club.pk),
        "events:club_settings": (ADMINISTRATOR, club.pk),
        "events:signing_key": (ADMINISTRATOR, club.pk, club.signing_key.fingerprint),
        "events:log": (STAFF, club.pk),
        "events:listings": (OFFICIALS, club.pk),
        "events:listing_preview": (OFFICIALS, club.pk, newer_listing.pk),
        "events:remove_listing": (OFFICIALS, club.pk, listing.pk),
        "events:create": (OFFICIALS, club.pk),
        "events:open": (ANYONE,),
        "events:enter": (SIGNED_IN, event.pk),
        "events:accepted": (ANYONE, event.pk),
        "events:board": (STAFF, event.pk),
        "events:batch": (STAFF, event.pk, batch.pk),
        "events:matches": (OFFICIALS, event.pk),
        "events:import": (STAFF, event.pk),
        "events:import_preview": (STAFF, event.pk, entry_list.pk),
        "events:settings": (OFFICIALS, event.pk),
        "events:copy": (OFFICIALS, event.pk),
        "events:add_division": (OFFICIALS, event.pk),
        "events:division": (OFFICIALS, event.pk, division.pk),
        "events:entry": (OWNER, entry.pk),
        "events:review": (STAFF, entry.pk),
        "events:figures": (OFFICIALS, unclaimed.pk),
        "events:iso": (OFFICIALS, unclaimed.pk),
        "events:iso_step": (OFFICIALS, unclaimed.pk, "finish"),
        "events:inspect": (OFFICIALS, entry.pk),
        "events:match": (OFFICIALS, unclaimed.pk),
        "events:join": (ANYONE, _last_segment(invitation)),
        "events:claim": (ANYONE, _last_segment(owner_link(unclaimed))),
        "rulebooks:list": (OFFICIALS, club.pk),
        "rulebooks:edit": (OFFICIALS, draft.rules_id),
        "rulebooks:version": (OFFICIALS, *of_draft),
        "rulebooks:delete": (OFFICIALS, *of_draft),
        "rulebooks:apply": (OFFICIALS, *of_draft),
        "rulebooks:of_division": (ANYONE, division.pk),
    }
    files = {
        "health": (ANYONE,),
        "leaving:export": (SIGNED_IN,),
        "boats:document": (OWNER, boat.pk, 1),
        "boats:evidence": (OWNER, boat.pk, evidence),
        "hulls:download": (OWNER, study.pk, "gz.csv"),
        "events:public_key": (STAFF, club.pk),
        "events:export": (STAFF, event.pk, "entries.csv"),
        "events:batch_file": (STAFF, event.pk, batch.pk, batch.files.first().name),
        "events:evidence": (STAFF | OWNER, entry.pk, evidence),
        "events:certificate": (STAFF | OWNER, entry.pk, certificate.serial),
        "events:iso_report": (STAFF | OWNER, entry.pk),
        "events:boat_iso_paper": (OWNER, boat.pk, "report"),
        "events:letter": (STAFF | OWNER, entry.pk),
        "rulebooks:export": (OFFICIALS, *of_draft),
        "rulebooks:file_of_division": (ANYONE, division.pk),
    }
    actions = {
        "demo_login": (NO_ONE,),
        "boats:check_keep": (SIGNED_IN,),
        "boats:remove_evidence": (OWNER, boat.pk, evidence),
        "hulls:cancel_reading": (OWNER, study.hull_id),
        "hulls:remove_hull": (OWNER, study.hull_id),
        "hulls:cancel_study": (OWNER, study.pk),
        "hulls:adopt": (OWNER, study.pk),
        "hulls:remove_study": (OWNER, study.pk),
        "events:remove_member": (ADMINISTRATOR, club.pk, member.pk),
        "events:cancel_invitation": (OFFICIALS, club.pk, club.invitations.get().pk),
        "events:bulk": (STAFF, event.pk),
        "events:remove_division": (OFFICIALS, event.pk, division.pk),
        "rulebooks:copy": (OFFICIALS, *of_draft),
    }
    advised = {"check": (ANYONE,), "boat": (OWNER, boat.pk), "entry": (STAFF | OWNER, entry.pk)}
    for source, access in advised.items():
        for page in ("ways", "firmness", "what_if", "test_sheet"):
            pages[f"advice:{source}_{page}"] = access
        files[f"advice:{source}_test_pdf"] = access
    actions["advice:boat_hull"] = (OWNER, boat.pk)
    actions["advice:entry_hull"] = (OWNER, entry.pk)
    return {
        name: Address(reverse(name, args=args), allowed, kind)
        for kind, table in (("page", pages), ("file", files), ("action", actions))
        for name, (allowed, *args) in table.items()
    }
