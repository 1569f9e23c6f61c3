from django.apps import AppConfig
from django.db.models.signals import post_migrate


class EventsConfig(AppConfig):
    name = "compliance.events"

    def ready(self) -> None:
        from boats.revisions import revision_added
        from compliance.events.corrections import reassess_after_migration
        from compliance.events.entering import follow_revision

        revision_added.connect(follow_revision)
        post_migrate.connect(reassess_after_migration, sender=self)
