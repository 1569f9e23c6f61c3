from django.urls import path

from compliance.views import health

app_name = "rulebooks"
urlpatterns = [path("clubs/<int:pk>/rulebooks/", health, name="list")]
