from django.urls import path

from compliance.personal_data import views

app_name = "leaving"
urlpatterns = [
    path("account/export/", views.export, name="export"),
    path("account/close/", views.close, name="close"),
    path("boats/<int:pk>/remove/", views.remove_boat, name="remove_boat"),
]
