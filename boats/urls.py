from django.urls import path

from boats.views import ballast, check, iso, owned

app_name = "boats"
urlpatterns = [
    path("check/", check.papers, name="check"),
    path("check/figures/", check.figures, name="check_figures"),
    path("check/result/", check.result, name="check_result"),
    path("check/keep/", check.keep, name="check_keep"),
    path("check/ballast/", ballast.of_quick_check, name="check_ballast"),
    path("estimates/", ballast.estimates, name="estimates"),
    path("boats/<int:pk>/ballast/", ballast.of_boat, name="ballast"),
    path("boats/add/", owned.add, name="add"),
    path("boats/add/figures/", owned.create, name="create"),
    path("boats/add/listed/<int:listed>/", owned.create, name="create_listed"),
    path("boats/<int:pk>/", owned.detail, name="detail"),
    path("boats/<int:pk>/figures/", owned.edit, name="edit"),
    path("boats/<int:pk>/iso/", iso.owners_step, name="iso"),
    path("boats/<int:pk>/iso/<slug:step>/", iso.owners_step, name="iso_step"),
    path("boats/<int:pk>/revisions/", owned.history, name="history"),
    path("boats/<int:pk>/revisions/<int:number>.json", owned.document, name="document"),
    path("boats/<int:pk>/evidence/<int:evidence_id>/", owned.evidence, name="evidence"),
    path(
        "boats/<int:pk>/evidence/<int:evidence_id>/remove/",
        owned.remove_evidence,
        name="remove_evidence",
    ),
]
