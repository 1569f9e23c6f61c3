from django.urls import path

from reports import views

app_name = "reports"
urlpatterns = [
    path("verify/", views.upload, name="upload"),
    path("verify/<slug:token>/", views.public, name="public"),
]
