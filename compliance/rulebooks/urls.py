from django.urls import include, path

from compliance.rulebooks.views import editing, public, rulebook_list, version

app_name = "rulebooks"

_version = [
    path("", version.page, name="version"),
    path("file/", version.export, name="export"),
    path("copy/", version.copy, name="copy"),
    path("delete/", version.delete, name="delete"),
    path("apply/", version.apply, name="apply"),
]
urlpatterns = [
    path("clubs/<int:pk>/rulebooks/", rulebook_list.list_rulebooks, name="list"),
    path("rulebooks/<int:pk>/edit/", editing.edit, name="edit"),
    path("rulebooks/<int:pk>/versions/<int:number>/", include(_version)),
    path("divisions/<int:pk>/rules/", public.of_division, name="of_division"),
    path("divisions/<int:pk>/rules/file/", public.file_of_division, name="file_of_division"),
]
