from django.urls import include, path, re_path

from compliance.api.views import (
    advice,
    boats,
    certificates,
    clubs,
    entries,
    events,
    hulls,
    jobs,
    pages,
    review,
    rules,
    unclaimed,
)

app_name = "api"

_boat = [
    path("", boats.OneBoat.as_view(), name="boat"),
    path("advice/", advice.OfBoat.as_view(), name="boat_advice"),
    path("revisions/", boats.Revisions.as_view(), name="revisions"),
    path("revisions/<int:number>/", boats.OneRevision.as_view(), name="revision"),
    path("evidence/", boats.EvidenceFiles.as_view(), name="evidence"),
    path("evidence/<int:evidence_id>/", boats.EvidenceFile.as_view(), name="evidence_file"),
    path("hulls/", hulls.Hulls.as_view(), name="hulls"),
]
_hull = [
    path("", hulls.OneHull.as_view(), name="hull"),
    path("reading/", hulls.Reading.as_view(), name="reading"),
    path("cancel/", hulls.CancelReading.as_view(), name="cancel_reading"),
    path("studies/", hulls.Studies.as_view(), name="studies"),
]
_study = [
    path("", hulls.OneStudy.as_view(), name="study"),
    path("cancel/", hulls.CancelStudy.as_view(), name="cancel_study"),
    path("result/", hulls.StudyResult.as_view(), name="study_result"),
    path("files/<str:name>", hulls.StudyFile.as_view(), name="study_file"),
    path("adopt/", hulls.Adoption.as_view(), name="adopt"),
]
_event = [
    path("", events.OneEvent.as_view(), name="event"),
    path("accepted/", events.Accepted.as_view(), name="accepted"),
    path("divisions/", events.Divisions.as_view(), name="divisions"),
    path("divisions/<int:division_id>/", events.OneDivision.as_view(), name="division"),
]
_entry = [
    path("", entries.OneEntry.as_view(), name="entry"),
    path("advice/", advice.OfEntry.as_view(), name="entry_advice"),
    path("history/", entries.History.as_view(), name="history"),
    path("evidence/<int:evidence_id>/", entries.EntryEvidence.as_view(), name="entry_evidence"),
    path("answer/", entries.Answers.as_view(), name="answer"),
    path("declare/", entries.Declarations.as_view(), name="declare"),
    path("withdraw/", entries.Withdrawal.as_view(), name="withdraw"),
    path("verifications/", review.Verifications.as_view(), name="verifications"),
    path("verifications/<str:key>/", review.OneVerification.as_view(), name="verification"),
    path("decisions/", review.Decisions.as_view(), name="decisions"),
    path("inspection/", review.Inspection.as_view(), name="inspection"),
    path("dispensation/", review.Dispensation.as_view(), name="dispensation"),
    path("dispensation/letter/", review.DispensationLetter.as_view(), name="letter"),
    path("move/", review.Move.as_view(), name="move"),
    path("reinstate/", review.Reinstatement.as_view(), name="reinstate"),
    path("revisions/", unclaimed.Revisions.as_view(), name="unclaimed_revisions"),
    path("evidence/", unclaimed.EvidenceFiles.as_view(), name="unclaimed_evidence"),
]
_certificate = [
    path("", certificates.OneCertificate.as_view(), name="certificate"),
    path("pdf/", certificates.Pdf.as_view(), name="pdf"),
    path("reissue/", certificates.Reissue.as_view(), name="reissue"),
    path("revoke/", certificates.Revoke.as_view(), name="revoke"),
]
urlpatterns = [
    path("docs/", pages.docs, name="docs"),
    path("schema/", pages.schema, name="schema"),
    path("tokens/", pages.tokens, name="tokens"),
    path("assess/", rules.Assess.as_view(), name="assess"),
    path("rulebooks/", rules.Rulebooks.as_view(), name="rulebooks"),
    path("schema/boat/", rules.BoatSchema.as_view(), name="boat_schema"),
    path("boats/", boats.Boats.as_view(), name="boats"),
    path("boats/<int:pk>/", include(_boat)),
    path("hulls/<int:pk>/", include(_hull)),
    path("studies/<int:pk>/", include(_study)),
    path("clubs/", clubs.Clubs.as_view(), name="clubs"),
    path("clubs/<int:pk>/", clubs.OneClub.as_view(), name="club"),
    path("clubs/<int:pk>/rulebooks/", clubs.OwnRulebooks.as_view(), name="own_rulebooks"),
    path("events/", events.Events.as_view(), name="events"),
    path("events/<int:pk>/", include(_event)),
    path("entries/", entries.Entries.as_view(), name="entries"),
    path("entries/<int:pk>/", include(_entry)),
    path("certificates/", certificates.Certificates.as_view(), name="certificates"),
    path("certificates/<str:serial>/", include(_certificate)),
    path("jobs/", jobs.Jobs.as_view(), name="jobs"),
    path("jobs/<uuid:pk>/", jobs.OneJob.as_view(), name="job"),
    path("jobs/<uuid:pk>/files/<str:name>", jobs.JobFile.as_view(), name="job_file"),
    re_path("", pages.elsewhere, name="elsewhere"),
]
