from django.apps import AppConfig
from django.db.models.signals import post_migrate


class EventsConfig(AppConfig):
    name = "compliance.events"

    def ready(self) -> None:
        from boats.revisions import revision_added
        from compliance.events.actions.entering import follow_revision
        from compliance.events.entries.corrections import reassess_after_migration

        revision_added.connect(follow_revision)
        post_migrate.connect(reassess_after_migration, sender=self)
