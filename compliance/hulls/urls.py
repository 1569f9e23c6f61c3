from django.urls import path

from compliance.hulls.views import hulls, studies

app_name = "hulls"
urlpatterns = [
    path("boats/<int:pk>/hulls/", hulls.upload, name="upload"),
    path("hulls/<int:pk>/", hulls.detail, name="hull"),
    path("hulls/<int:pk>/cancel/", hulls.cancel, name="cancel_reading"),
    path("hulls/<int:pk>/remove/", hulls.remove, name="remove_hull"),
    path("hulls/<int:pk>/study/", studies.new, name="new_study"),
    path("studies/<int:pk>/", studies.detail, name="study"),
    path("studies/<int:pk>/again/", studies.again, name="again"),
    path("studies/<int:pk>/cancel/", studies.cancel, name="cancel_study"),
    path("studies/<int:pk>/adopt/", studies.adopt, name="adopt"),
    path("studies/<int:pk>/remove/", studies.remove, name="remove_study"),
    path("studies/<int:pk>/files/<str:name>", studies.download, name="download"),
]
