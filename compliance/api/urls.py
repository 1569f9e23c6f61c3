from django.urls import path

from compliance.views import health

app_name = "api"
urlpatterns = [path("docs/", health, name="docs"), path("tokens/", health, name="tokens")]
