from django.apps import AppConfig


class BoatsConfig(AppConfig):
    name = "boats"

    def ready(self) -> None:
        from django.contrib.auth.signals import user_logged_in

        from boats.views.check import keep_checked_boat

        # Signing up signs in, too.
        user_logged_in.connect(keep_checked_boat)
