from importlib import import_module

from django.apps import AppConfig


class SiteConfig(AppConfig):
    name = "compliance"

    def ready(self) -> None:
        import_module("compliance.operations.checks")
