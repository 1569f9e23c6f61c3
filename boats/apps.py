from django.apps import AppConfig


class BoatsConfig(AppConfig):
    name = "boats"

    def ready(self) -> None:
        from allauth.account.signals import user_signed_up

        from boats.views.check import keep_checked_boat

        user_signed_up.connect(keep_checked_boat)
