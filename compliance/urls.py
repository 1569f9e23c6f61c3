from django.urls import include, path

from compliance import views
from compliance.demo.views import sign_in

handler404 = "compliance.events.views.gone.not_found"

urlpatterns = [
    path("", views.home, name="home"),
    path("setup/", views.setup, name="setup"),
    path("healthz/", views.health, name="health"),
    path("demo/sign-in/", sign_in, name="demo_login"),
    path("accounts/", include("compliance.accounts.allauth_urls")),
    path("api/v1/", include("compliance.api.urls")),
    path("", include("compliance.accounts.urls")),
    path("", include("compliance.personal_data.urls")),
    path("", include("boats.urls")),
    path("", include("compliance.advice.urls")),
    path("", include("reports.urls")),
    path("", include("compliance.events.urls")),
    path("", include("compliance.rulebooks.urls")),
    path("", include("compliance.hulls.urls")),
]
