from django.urls import path

from compliance.accounts import views

app_name = "accounts"
urlpatterns = [path("account/", views.account, name="account")]
