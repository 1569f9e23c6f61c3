from django.apps import AppConfig


class EventsConfig(AppConfig):
    name = "compliance.events"

    def ready(self) -> None:
        from boats.revisions import revision_added
        from compliance.events.entering import follow_revision

        revision_added.connect(follow_revision)
