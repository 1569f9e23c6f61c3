from django.urls import include, path

from compliance.events.views import (
    board,
    club,
    downloads,
    event,
    imports,
    inspection,
    iso,
    keys,
    matches,
    owner,
    review,
)

app_name = "events"

_club = [
    path("", club.events, name="club"),
    path("people/", club.people, name="people"),
    path("people/<int:membership_id>/remove/", club.remove_member, name="remove_member"),
    path(
        "invitations/<int:invitation_id>/cancel/", club.cancel_invitation, name="cancel_invitation"
    ),
    path("settings/", club.settings, name="club_settings"),
    path("key.pem", club.public_key, name="public_key"),
    path("keys/<slug:fingerprint>/", keys.signing_key, name="signing_key"),
    path("log/", club.log, name="log"),
    path("listings/", imports.listings, name="listings"),
    path("listings/<uuid:upload_id>/", imports.listing_preview, name="listing_preview"),
    path("listings/<int:listing_id>/remove/", imports.remove_listing, name="remove_listing"),
    path("events/new/", event.create, name="create"),
]
_event = [
    path("enter/", owner.enter, name="enter"),
    path("accepted/", owner.accepted, name="accepted"),
    path("board/", board.board, name="board"),
    path("board/bulk/", board.bulk, name="bulk"),
    path("board/export/<str:name>", board.export, name="export"),
    path("batches/<uuid:job_id>/", board.batch, name="batch"),
    path("batches/<uuid:job_id>/<str:name>", board.batch_file, name="batch_file"),
    path("matches/", matches.settle_all, name="matches"),
    path("import/", imports.entry_list, name="import"),
    path("import/<uuid:upload_id>/", imports.entry_list_preview, name="import_preview"),
    path("settings/", event.settings, name="settings"),
    path("copy/", event.copy, name="copy"),
    path("divisions/new/", event.division, name="add_division"),
    path("divisions/<int:division_id>/", event.division, name="division"),
    path("divisions/<int:division_id>/remove/", event.remove_division, name="remove_division"),
]
_entry = [
    path("", owner.entry, name="entry"),
    path("review/", review.review, name="review"),
    path("figures/", review.figures, name="figures"),
    path("iso/", iso.officials_step, name="iso"),
    path("iso/<slug:step>/", iso.officials_step, name="iso_step"),
    path("iso-report.pdf", iso.entry_report, name="iso_report"),
    path("inspection/", inspection.inspect, name="inspect"),
    path("match/", matches.search, name="match"),
    path("evidence/<int:evidence_id>/", downloads.evidence, name="evidence"),
    path("certificates/<str:serial>.pdf", downloads.certificate, name="certificate"),
    path("dispensation/", downloads.letter, name="letter"),
]
urlpatterns = [
    path("clubs/new/", club.create, name="create_club"),
    path("clubs/<int:pk>/", include(_club)),
    path("events/", owner.open_events, name="open"),
    path("events/<int:pk>/", include(_event)),
    path("entries/<int:pk>/", include(_entry)),
    path("boats/<int:pk>/iso-<slug:paper>.pdf", iso.boat_paper, name="boat_iso_paper"),
    path("join/<str:token>/", club.join, name="join"),
    path("claim/<str:token>/", owner.claim, name="claim"),
]
